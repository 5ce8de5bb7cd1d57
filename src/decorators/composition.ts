import type { AnyClass, Entry } from "../metadata/entries.js";
import { declarationsOf, getLineage } from "../metadata/lineage.js";
import { classEntries } from "../metadata/resolve.js";
import { formatValue } from "../values/format.js";
import { runChecks } from "./checks.js";
import { BadArgument, CLASS_OR_METHOD, defineDecorator, standingFor } from "./define.js";
import { applyAll, isApplication, isClass } from "./dialects.js";
import type { MetadataDecorator, OnCallable, OnClass, OnInstanceMethod, OnMethod } from "./types.js";
import type { OnParameter, OnStaticMethod } from "./types.js";

const checkDecorated = (type: unknown): AnyClass => {
  if (!isClass(type)) throw new BadArgument(`needs a class, and got ${formatValue(type)}. Is there an import cycle?`);
  const declarations = declarationsOf(getLineage(type));
  if (declarations.length === 0) throw new BadArgument(`names ${type.name}, which has no Allure decorator.`);
  declarations.forEach(runChecks);
  return type;
};

/** Takes decorated classes as interfaces: their metadata, and that of their methods, applies before this class's. */
export const AllureImplements = (...classes: AnyClass[]): OnClass =>
  defineDecorator({
    name: "AllureImplements",
    positions: ["class"],
    remedy: "Put it on the class.",
    entries: () => [{ kind: "implements", classes: classes.map(checkDecorated) }],
  });

const COPIED_KINDS = new Set<Entry["kind"]>(["label", "hierarchy", "link", "description", "flag"]);

/** The decorator that a decorated class stands for in a meta. */
export const metadataOf = (type: AnyClass): MetadataDecorator =>
  defineDecorator({
    name: "AllureMeta",
    positions: CLASS_OR_METHOD,
    entries: () =>
      classEntries(getLineage(checkDecorated(type)))
        .filter(({ entry }) => COPIED_KINDS.has(entry.kind))
        .map(({ entry, site }) => (entry.kind === "description" ? { ...entry, text: entry.text ?? site.doc } : entry)),
  });

type Constructor = abstract new (...args: never[]) => unknown;

/** The decorator that a part of a meta stands for. */
type AsDecorator<Part> = Part extends null | undefined ? never : Part extends Constructor ? MetadataDecorator : Part;

/** Another library's decorator may stand anywhere as far as we can tell. */
type Ours<Part> = Part extends OnClass | OnInstanceMethod | OnStaticMethod | OnParameter ? Part : never;

type IfAll<Parts, On> = [Ours<AsDecorator<Parts>>] extends [On] ? On : unknown;

/** A meta can stand wherever each of its parts can. */
type Meta<Parts> = IfAll<Parts, OnClass> &
  IfAll<Parts, OnCallable> &
  IfAll<Parts, OnMethod> &
  IfAll<Parts, OnInstanceMethod> &
  IfAll<Parts, OnStaticMethod> &
  IfAll<Parts, OnParameter>;

/**
 * One decorator that applies all of these at its own position. Metas nest, and a decorated class stands for its
 * metadata. To give a meta arguments, return it from a function.
 */
export const AllureMeta = <Parts extends readonly (Function | null | undefined)[]>(
  ...parts: Parts
): Meta<Parts[number]> & (() => Meta<Parts[number]>) => {
  const decorators = parts.flatMap((part, index) => {
    if (part === null || part === undefined) return [];
    if (typeof part === "function") return isClass(part) ? metadataOf(part) : part;
    throw new TypeError(`AllureMeta takes decorators and classes, and argument ${index + 1} is ${formatValue(part)}.`);
  });
  const meta = (...args: unknown[]): unknown => {
    if (isApplication(args)) return applyAll(decorators, args);
    if (args.length === 0) return meta;
    throw new TypeError("A meta-decorator takes no arguments. Return it from a function that does.");
  };
  return standingFor(() => decorators, meta) as never;
};
