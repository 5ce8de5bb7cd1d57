import type { Label, Link, Parameter } from "allure-js-commons";
import { extractMetadataFromString } from "allure-js-commons/sdk";
import type { RunnerTask } from "vitest";
import type { PlainMetadata } from "../../classes/test-options.js";
import type { StaticMetadata } from "../../metadata/resolve.js";
import type { CaseNumbers, DeclaredCase } from "../../results/case-numbers.js";
import { findAllureId, getHeirParameters, type TestFile } from "../../results/identity.js";
import type { ClassTest } from "./class-tests.js";

/** What is read of a test or a suite. A task of Vitest is one. */
export interface TaskOutline {
  name: string;
  mode: RunnerTask["mode"];
  tags?: string[];
  suite?: TaskOutline;
}

/** What `testOptions` says of a test. */
export interface FromOptions {
  metadata: PlainMetadata;
  /** What `AllureName` calls each enclosing suite, from the innermost. */
  suiteNames: (string | undefined)[];
}

/** What is known of a test when it is declared. */
export interface DeclaredTest {
  name: string;
  /** The names of the enclosing suites, from the outermost. */
  suites: string[];
  /** Their names in the suite tree, where `testOptions` can have changed them. */
  shownSuites?: string[];
  /** The last part of the full name. */
  title: string;
  metadata: Partial<StaticMetadata> & { labels: Label[] };
  parameters: Parameter[];
  case: DeclaredCase;
  ofClass?: ClassTest;
  /** Set for a test that is skipped as it is written, not by a filter. */
  skip?: { reason?: string };
}

/** From the innermost. */
export const enclosingSuites = <Suite extends { suite?: Suite }>({ suite }: { suite?: Suite }): Suite[] =>
  suite ? [suite, ...enclosingSuites(suite)] : [];

/** As allure-vitest has it: the path ends at a suite with no name. */
const suitePath = (task: TaskOutline): string[] => {
  const names = enclosingSuites(task).map(({ name }) => name);
  return (names.includes("") ? names.slice(0, names.indexOf("")) : names).reverse();
};

/** A tag is a label, unless it is written as a title tag, like `allure.id:5`. */
export const readTag = (tag: string): { labels: Label[]; links: Link[] } => {
  const { labels, links } = extractMetadataFromString(tag);
  return labels.length + links.length > 0 ? { labels, links } : { labels: [{ name: "tag", value: tag }], links };
};

/** The values of the `tag` labels. */
export const tagsOf = (labels: readonly Label[]): string[] =>
  labels.flatMap(({ name, value }) => (name === "tag" ? value : []));

const skipOf = (task: TaskOutline, reason: string | undefined): DeclaredTest["skip"] => {
  const modes = new Set([task, ...enclosingSuites(task)].map(({ mode }) => mode));
  if (modes.has("todo")) return { reason: reason ?? "To do" };
  return modes.has("skip") ? { reason } : undefined;
};

/** Reads a task at the moment of its creation, before Vitest's filters change its mode. */
export const declareTest = (
  task: TaskOutline,
  ofClass: ClassTest | undefined,
  { cases, file }: { cases: CaseNumbers; file: TestFile },
  fromOptions?: FromOptions,
): DeclaredTest => {
  const suites = suitePath(task);
  // A row's values are in a class test's title, and must not be read as title tags.
  const fromTitle = ofClass ? undefined : extractMetadataFromString(task.name);
  const title = ofClass?.test.method ?? fromTitle!.cleanTitle;
  // A class's plan has what the suites around it say.
  const given = ofClass ? undefined : fromOptions?.metadata;
  const own = ofClass?.test.metadata ?? fromTitle!;
  const all = [...(given ? [given] : []), ...(task.tags ?? []).map(readTag), own];
  const labels = all.flatMap((each) => each.labels);
  const heir = ofClass?.test.id?.heir;
  const parameters = [...(ofClass?.parameters ?? []), ...(heir ? getHeirParameters(heir, file) : [])];
  return {
    name: ofClass?.name ?? given?.name ?? (title || task.name),
    suites,
    shownSuites: fromOptions && suites.map((name, index) => fromOptions.suiteNames[suites.length - 1 - index] ?? name),
    title,
    metadata: { ...(given ?? own), labels, links: all.flatMap(({ links }) => links) },
    parameters,
    case: cases.declare([...suites, title], parameters, findAllureId(labels.toReversed())),
    ofClass,
    skip: skipOf(task, ofClass?.test.skipReason),
  };
};
