import { posix } from "node:path";
import { createProblem, type Problem, type Report } from "../problem.js";
import { isInstalled, isScript, toJavaScriptName } from "../syntax/file-kinds.js";
import type { Module } from "../syntax/module.js";
import type { Host } from "./host.js";
import type { Source, SourceCache } from "./source.js";

/** Whether a specifier names this package or one of its entry points. */
export const isOurSpecifier = (specifier: string): boolean => /^allure-attributes(?:\/|$)/.test(specifier);

/** The import by which the analysed file's own project reaches into a package. */
export interface PackageEntry {
  readonly specifier: string;
  readonly source: Source;
}

/** The files around one analysed file, with a record of which were consulted and what was wrong in them. */
export class Project {
  /** The files whose content the outcome depends on. */
  readonly dependencies = new Set<string>();
  readonly problems: Problem[] = [];
  readonly #entries = new Map<string, PackageEntry>();

  constructor(
    readonly root: Source,
    readonly linkedNames: ReadonlySet<string>,
    private readonly host: Host,
    private readonly cache: SourceCache,
  ) {}

  /**
   * The file that an import leads to. With `wanted`, a file that cannot export that name is passed over, and is no
   * dependency: otherwise each user of a barrel would depend on all that is in it.
   */
  open(specifier: string, importer: string, wanted?: string): Source | undefined {
    const resolution = this.host.resolve(specifier, importer);
    if (!resolution || !isScript(resolution.file)) return undefined;
    const { file, isPackage } = resolution;
    if (file === this.root.file) return this.root;
    const text = this.host.readFile(file);
    if (text === undefined) return undefined;
    const source = this.cache(file, text);
    if (wanted !== undefined && !text.includes(wanted) && source.outline.stars.length === 0) return undefined;

    this.dependencies.add(file);
    const entry = this.#entries.get(importer) ?? (isPackage ? { specifier, source } : undefined);
    if (entry && !this.#entries.has(file)) this.#entries.set(file, entry);
    return source;
  }

  /** How the file was reached, if that was through a package. */
  getPackageEntry(file: string): PackageEntry | undefined {
    return this.#entries.get(file);
  }

  /** Parses a file. One that does not parse is reported if it concerns us, and else left to the compiler. */
  parse(source: Source): Module | undefined {
    const { parsed } = source;
    if (!(parsed instanceof SyntaxError)) return parsed;
    if (source.mayHaveDocTags || (source.mayHaveDecorators && source.text.includes("allure-attributes"))) {
      const reason = parsed.message.replace(/\.? \(\d+:\d+\)$/, "");
      const message = `${reason}. Allure metadata cannot be read from this file until the syntax is corrected.`;
      this.reportIn(source)((parsed as { pos?: number }).pos ?? 0, message);
    }
    return undefined;
  }

  /** Records problems at offsets into a file. */
  reportIn(source: { file: string; text: string }): Report {
    return (offset, message) => {
      this.problems.push(createProblem(source, offset, message));
    };
  }

  /** Compiled code shows no decorators. It may have had ours if its package depends on this one. */
  mayBeBuiltWithUs(file: string): boolean {
    if (!isInstalled(file) && this.host.readFile(toJavaScriptName(file)) === undefined) return false;
    for (let folder = posix.dirname(file); folder !== posix.dirname(folder); folder = posix.dirname(folder)) {
      const manifest = this.host.readFile(`${folder}/package.json`);
      if (manifest !== undefined && /"allure-attributes"\s*:/.test(manifest)) return true;
      // A manifest with no name only sets the module format of a folder inside the package.
      if (manifest?.includes('"name"') || folder.endsWith("/node_modules")) break;
    }
    return false;
  }
}
