// Decides from outlines alone, with no parse, that inheritance leads to nothing of ours. "Yes" only means "parse it".
import { isDeclarationFile, isInstalled, isTypeScript } from "../syntax/file-kinds.js";
import type { ImportedName } from "../syntax/outline.js";
import { isOurSpecifier, type Project } from "./project.js";
import type { Source } from "./source.js";

const isMarked = (project: Project, source: Source): boolean => {
  const { file, text } = source;
  if (source.mayHaveDocTags) return true;
  if (isDeclarationFile(file) || isInstalled(file)) return project.mayBeBuiltWithUs(file);
  return source.mayHaveDecorators || (!isTypeScript(file) && text.includes("allure-attributes"));
};

// A barrel's `export * from "./Name"` does not count.
const mentions = ({ text }: Source, name: string): boolean =>
  text.includes(name) && new RegExp(String.raw`(?<![\w$/-])${name.replace(/\W/g, ".")}(?![\w$])`).test(text);

const createScreen = (project: Project) => {
  const seen = new Set<string>();
  const isNew = (key: string): boolean => seen.size < seen.add(key).size;

  const viaImport = (importer: Source, { specifier, name }: ImportedName, isStar = false): boolean => {
    if (isOurSpecifier(specifier)) return true;
    const source = project.open(specifier, importer.file, isStar ? name : undefined);
    return source !== undefined && viaExport(source, name);
  };

  const viaHeritage = (source: Source): boolean => {
    if (!isNew(source.file)) return false;
    const { heritage, imports, aliases, hasDependencies } = source.outline;
    return heritage.some((dotted) => {
      if (project.linkedNames.has(dotted.at(-1)!)) return true;
      const imported = imports.get(dotted[0]!);
      if (imported)
        return viaImport(source, imported.name === "*" ? { ...imported, name: dotted[1] ?? "*" } : imported);
      return aliases.has(dotted[0]!) && (hasDependencies || mentionsLinkedName(source));
    });
  };

  const mentionsLinkedName = ({ text }: Source): boolean =>
    [...project.linkedNames].some((name) => text.includes(name));

  const viaExport = (source: Source, name: string): boolean => {
    if (!isNew(`${source.file}\0${name}`)) return false;
    const { shapes, aliases, reexports, stars, hasDependencies } = source.outline;
    const reexport = reexports.get(name);
    if (reexport) return viaImport(source, reexport);
    if (isMarked(project, source) || mentionsLinkedName(source)) return true;
    if (!hasDependencies) return false;
    if (shapes.has(name) && !aliases.has(name)) return viaHeritage(source);
    if (name === "*" || name === "default" || mentions(source, name)) return true;
    return stars.some((specifier) => viaImport(source, { specifier, name }, true));
  };

  return { viaHeritage, viaExport };
};

/** Whether what a file's classes and interfaces extend or implement may carry our metadata. */
export const mayInherit = (project: Project, source: Source): boolean => createScreen(project).viaHeritage(source);

/** Whether the type that a file exports under a name may carry our metadata. */
export const mayExportMetadata = (project: Project, source: Source, name: string): boolean =>
  createScreen(project).viaExport(source, name);
