import type { Label } from "allure-js-commons";
import { BDD_LABELS, SUITE_LABELS, toLabels } from "../metadata/labels.js";
import type { Optional, SeverityLevel } from "../runtime/metadata-api.js";
import { checkOptions, checkText, expectArgument } from "./argument-checks.js";
import { called, CLASS_OR_METHOD, defineDecorator } from "./define.js";
import type { MetadataDecorator, OnInstanceMethod } from "./types.js";

type Text = Optional<string>;

const SEVERITIES = ["blocker", "critical", "normal", "minor", "trivial"];

const checkedLabels = (name: Text, value: Optional<string | number>): Label[] => {
  const isSeverity = name !== "severity" || value === null || value === undefined || SEVERITIES.includes(`${value}`);
  expectArgument(isSeverity, `one of ${SEVERITIES.join(", ")}`, value);
  return toLabels(checkText(name, "the label's name"), checkText(value, "its value"));
};

const labelling = (name: string, labels: () => Label[]): MetadataDecorator =>
  defineDecorator({
    name,
    positions: CLASS_OR_METHOD,
    entries: () => labels().map((label) => ({ kind: "label", label })),
  });

const forLabel = <Value extends string = string>(
  name: string,
  label: string,
): ((value: Optional<Value>) => MetadataDecorator) =>
  called(name, (value) => labelling(name, () => checkedLabels(label, value)));

/** Adds any label. Labels from interfaces, base classes and overridden methods accumulate. */
export const AllureLabel = called("AllureLabel", (name: Text, value: Optional<string | number>): MetadataDecorator =>
  labelling("AllureLabel", () => checkedLabels(name, value)),
);

/** Adds the `epic` label. Epics from interfaces, base classes and overridden methods accumulate. */
export const AllureEpic = forLabel("AllureEpic", "epic");

/** Adds the `feature` label. Features accumulate. */
export const AllureFeature = forLabel("AllureFeature", "feature");

/** Adds the `story` label. Stories accumulate. */
export const AllureStory = forLabel("AllureStory", "story");

/** Adds the `parentSuite` label, and discards the default suites. */
export const AllureParentSuite = forLabel("AllureParentSuite", "parentSuite");

/** Adds the `suite` label, and discards the default suites. */
export const AllureSuite = forLabel("AllureSuite", "suite");

/** Adds the `subSuite` label, and discards the default suites. */
export const AllureSubSuite = forLabel("AllureSubSuite", "subSuite");

/** Adds the `layer` label, such as `unit` or `e2e`. */
export const AllureLayer = forLabel("AllureLayer", "layer");

/** Sets the owner. A method's replaces its class's, and a subclass's its base class's. */
export const AllureOwner = forLabel("AllureOwner", "owner");

/** Sets the severity. A method's replaces its class's, and a subclass's its base class's. */
export const AllureSeverity = forLabel<SeverityLevel>("AllureSeverity", "severity");

/** Adds one `tag` label for each value. Missing and empty values are skipped. */
export const AllureTag = called("AllureTag", (...tags: Text[]): MetadataDecorator =>
  labelling("AllureTag", () => tags.flatMap((tag) => checkedLabels("tag", tag))),
);

/** Sets the test's `ALLURE_ID`, by which a test plan can select it. An override does not inherit it. */
export const AllureId = called("AllureId", (id: Optional<string | number>): OnInstanceMethod =>
  defineDecorator({
    name: "AllureId",
    positions: ["method"],
    remedy: "An id names one test, so put it on a test method.",
    entries: () => checkedLabels("ALLURE_ID", id).map(({ value }) => ({ kind: "id", id: value })),
  }),
);

/** With one value it is the middle level; with more they start from the top. */
const hierarchy = (name: string, group: "bdd" | "suite", levels: readonly string[]) =>
  called(name, (...args: unknown[]): MetadataDecorator => {
    const labels = (): Label[] => {
      expectArgument(args.length >= 1 && args.length <= 3, "one to three names", args);
      const [first] = args;
      const isObject = typeof first === "object" && first !== null;
      const byLevel = isObject ? checkOptions(first as Record<string, Text>, levels) : undefined;
      const values = (args.length === 1 ? [undefined, first] : args) as Text[];
      return levels.flatMap((level, index) => checkedLabels(level, byLevel ? byLevel[level] : values[index]));
    };
    return defineDecorator({
      name,
      positions: CLASS_OR_METHOD,
      entries: () => [{ kind: "hierarchy", group, labels: labels() }],
    });
  });

/** Sets epic, feature and story at once. A subclass's, or an override's, replaces the inherited one as a whole. */
export const AllureBddHierarchy: {
  (feature: Text): MetadataDecorator;
  (epic: Text, feature: Text, story?: Text): MetadataDecorator;
  (levels: { epic?: Text; feature?: Text; story?: Text }): MetadataDecorator;
} = hierarchy("AllureBddHierarchy", "bdd", BDD_LABELS);

/** Sets the three suite levels at once. A subclass's, or an override's, replaces the inherited one as a whole. */
export const AllureSuiteHierarchy: {
  (suite: Text): MetadataDecorator;
  (parentSuite: Text, suite: Text, subSuite?: Text): MetadataDecorator;
  (levels: { parentSuite?: Text; suite?: Text; subSuite?: Text }): MetadataDecorator;
} = hierarchy("AllureSuiteHierarchy", "suite", SUITE_LABELS);
