import type { Label, Link } from "allure-js-commons";
import { addLabel, addLink } from "./labels.js";
import type { NameTemplate } from "../values/template.js";
import type { AnyClass, Entry } from "./entries.js";
import { declarationsOf, getLineage, implementersOf, type Lineage, memberChain } from "./lineage.js";
import { type Declaration, findDeclaration, type Member, type MemberKey, siteName } from "./store.js";
import { markOwnReader } from "./unread.js";

/** An entry, and where it is written. */
export interface Applied {
  entry: Entry;
  site: Declaration | Member;
}

/** What is known of a test before it runs. */
export interface StaticMetadata {
  labels: Label[];
  links: Link[];
  description?: string;
  descriptionHtml?: string;
  /** A method's display name, or a class's name in the suite tree. Placeholders are not filled in. */
  name?: NameTemplate;
  flaky: boolean;
  muted: boolean;
}

/** One piece of metadata, and the declaration that it came from. */
export interface MetadataSource {
  kind: "label" | "link" | "description" | "descriptionHtml" | "name" | "flag";
  /** A label's name or a link's type. */
  name?: string;
  value: string;
  /** `Class`, `Interface` or `Class.method`. */
  declaration: string;
}

export interface ResolvedMetadata extends StaticMetadata {
  /** In the order applied. Values that a later one replaced are left out. */
  sources: MetadataSource[];
}

const parentOf = (site: Declaration | Member): Declaration => ("parent" in site ? site.parent : site);

/** Lists the sites' entries. Only the last to have a hierarchy keeps it, but that of an interface always stays. */
const flatten = (sites: readonly (Declaration | Member)[], interfaces: readonly Declaration[] = []): Applied[] => {
  const all = sites.flatMap((site) => site.entries.map((entry) => ({ entry, site })));
  return all.filter(({ entry, site }) => {
    if (entry.kind !== "hierarchy" || interfaces.includes(parentOf(site))) return true;
    const last = all.findLast((other) => other.entry.kind === "hierarchy" && other.entry.group === entry.group);
    return last?.site === site;
  });
};

/**
 * The class-level entries that hold for a class, in order.
 * @param suites What `testOptions` says on each `describe` around the class, from the outermost.
 */
export const classEntries = (lineage: Lineage, suites: readonly Member[] = []): Applied[] => {
  const own = findDeclaration(lineage.owner);
  return flatten([...suites, ...declarationsOf(lineage)], lineage.interfaces).filter(
    ({ entry, site }) => entry.kind !== "name" || site === own,
  );
};

/**
 * The method-level entries that hold for a method of a class, in order.
 * @param row A row with decorators, which apply as an override's do.
 */
export const memberEntries = (lineage: Lineage, key: MemberKey, isStatic = false, row?: Member): Applied[] => {
  // An id or a name belongs to one body: the one that it is written on, or the first that implements its signature.
  const namesThisBody = (declaration: Declaration): boolean => {
    const bodies = implementersOf(lineage.owner, key, isStatic).map(findDeclaration);
    return bodies.length <= 1 || bodies.at(-1) === declaration;
  };
  const chain = memberChain(lineage, key, isStatic);
  return flatten(row ? [...chain, row] : chain, lineage.interfaces).filter(
    ({ entry, site }) => (entry.kind !== "id" && entry.kind !== "name") || namesThisBody(parentOf(site)),
  );
};

const labelsOf = (entry: Entry): readonly Label[] => {
  if (entry.kind === "label") return [entry.label];
  if (entry.kind === "id") return [{ name: "ALLURE_ID", value: entry.id }];
  return entry.kind === "hierarchy" ? entry.labels : [];
};

/** Applies entries in order. */
export const mergeMetadata = (applied: readonly Applied[]): StaticMetadata => {
  const metadata: StaticMetadata = { labels: [], links: [], flaky: false, muted: false };
  for (const { entry, site } of applied) {
    for (const label of labelsOf(entry)) addLabel(metadata.labels, label);
    if (entry.kind === "link") addLink(metadata.links, entry.link);
    else if (entry.kind === "flag") metadata[entry.flag] = true;
    else if (entry.kind === "name") metadata.name = entry.name;
    else if (entry.kind === "description") {
      const [before, text = ""] = [metadata[entry.field], entry.text ?? site.doc];
      const separator = entry.field === "description" ? "\n\n" : "";
      metadata[entry.field] = entry.append && before ? before + separator + text : text;
    }
  }
  return metadata;
};

/** A test's entries: its class's, then its method's. The class's name is never the test's. */
export const testEntries = (ofClass: readonly Applied[], ofMember: readonly Applied[]): Applied[] => [
  ...ofClass.filter(({ entry }) => entry.kind !== "name"),
  ...ofMember,
];

/** A plain test's entries. Each `describe` counts as a class that the next one extends, and the test as their method. */
export const plainTestEntries = (suites: readonly Member[], own: Member | undefined): Applied[] =>
  testEntries(flatten(suites), flatten(own ? [own] : []));

const findSources = (applied: readonly Applied[], metadata: StaticMetadata): MetadataSource[] =>
  applied.flatMap(({ entry, site }, index): MetadataSource[] => {
    const declaration = siteName(site);
    switch (entry.kind) {
      case "link":
        if (!metadata.links.includes(entry.link)) return [];
        return [{ kind: "link", name: entry.link.type, value: entry.link.url, declaration }];
      case "flag":
        return [{ kind: "flag", value: entry.flag, declaration }];
      case "name":
        return entry.name === metadata.name ? [{ kind: "name", value: String(entry.name), declaration }] : [];
      case "description": {
        const replaces = ({ entry: later }: Applied): boolean =>
          later.kind === "description" && later.field === entry.field && !later.append;
        if (applied.slice(index + 1).some(replaces)) return [];
        return [{ kind: entry.field, value: entry.text ?? site.doc ?? "", declaration }];
      }
      case "id":
        if (applied.slice(index + 1).some((later) => later.entry.kind === "id")) return [];
        return [{ kind: "label", name: "ALLURE_ID", value: entry.id, declaration }];
      default:
        return labelsOf(entry)
          .filter((label) => metadata.labels.includes(label))
          .map((label) => ({ kind: "label", ...label, declaration }));
    }
  });

/**
 * The metadata of a class, or of one of its methods as a test, with the declaration that each entry came from.
 * Interfaces apply first, then base classes, the class, the method on interfaces, overridden methods and the method.
 */
export const resolveMetadata = (owner: AnyClass, method?: string | symbol): ResolvedMetadata => {
  if (typeof owner !== "function") throw new TypeError(`resolveMetadata needs a class, and got ${typeof owner}.`);
  const lineage = getLineage(owner);
  if (method !== undefined && !(method in owner.prototype) && memberChain(lineage, method, false).length === 0) {
    throw new TypeError(`resolveMetadata: ${owner.name} has no method ${String(method)}.`);
  }
  if (method !== undefined) markOwnReader();
  const ofClass = classEntries(lineage);
  const applied = method === undefined ? ofClass : testEntries(ofClass, memberEntries(lineage, method));
  const metadata = mergeMetadata(applied);
  return {
    ...metadata,
    labels: metadata.labels.map((label) => ({ ...label })),
    links: metadata.links.map((link) => ({ ...link })),
    sources: findSources(applied, metadata),
  };
};
