import type { Label, Link, ParameterMode, ParameterOptions, Severity, TestResult } from "allure-js-commons";
import { addLabel, addLink, removeLabels, toLabels, toLinks } from "../metadata/labels.js";
import { createParameter } from "../values/arguments.js";
import { formatValue } from "../values/format.js";
import { currentFrame } from "./context.js";
import type { Frame, TestChange } from "./scope.js";

/** A value that may be missing, like that of an environment variable. A missing one is skipped. */
export type Optional<T> = T | null | undefined;

/** A severity as allure-js-commons' enum has it, or as text. */
export type SeverityLevel = `${Severity}`;

/** Callers in JavaScript can pass anything, and a result must hold text. */
export const toText = (value: unknown): string => (typeof value === "string" ? value : formatValue(value));

const changeTests = (change: TestChange): void => currentFrame()?.scope.changeTests(change);

type TextField = { [Key in keyof TestResult]-?: string extends TestResult[Key] ? Key : never }[keyof TestResult];

/** A function that sets a text of the running test. */
export const textSetter =
  (field: TextField) =>
  (text: Optional<string>): void => {
    if (text === null || text === undefined || !currentFrame()) return;
    const value = toText(text);
    changeTests(({ result }) => {
      result[field] = value;
    });
  };

const labels = (...given: Label[]): void => {
  const valid = given.flatMap(({ name, value }) => toLabels(name, value));
  changeTests(({ result }) => valid.forEach((label) => addLabel(result.labels, label)));
};

const links = (...given: Link[]): void => {
  const valid = given.flatMap(({ url, name, type }) => toLinks(url, name, type));
  changeTests(({ result }) => valid.forEach((link) => addLink(result.links, link)));
};

const label = (name: string, value: Optional<string | number>): void => labels(...toLabels(name, value));
const link = (url: Optional<string | number>, name?: string, type?: string): void => links(...toLinks(url, name, type));

const labelSetter =
  (name: string) =>
  (value: Optional<string>): void =>
    label(name, value);

const nearest = (kind: Frame["kind"]): Frame | undefined => {
  let frame = currentFrame();
  while (frame && frame.kind !== kind) frame = frame.parent;
  return frame;
};

const rename = (frame: Frame | undefined, name: string): void => {
  if (frame?.item) frame.item.name = toText(name);
};

/** What the body of a step or a fixture can do to it. */
export interface StepContext {
  displayName(name: string): void;
  parameter(name: string, value: unknown, mode?: ParameterMode): void;
}

export const createStepContext = (frame: Frame | undefined): StepContext => ({
  displayName: (name) => rename(frame, name),
  parameter: (name, value, mode) => {
    const scope = (frame ?? currentFrame())?.scope;
    const parameter = scope && createParameter(toText(name), value, { mode }, scope.policy);
    if (parameter) frame?.item?.parameters.push(parameter);
  },
});

/** The part of `allure` that describes the running test. In a before-all hook it describes each test of the suite. */
export const metadataApi = {
  /** Adds a label. An owner, a severity or an id replaces the earlier one. */
  label,
  /** Adds several labels. */
  labels,
  /** Makes this the only value of a label, in place of those from decorators, defaults and settings. */
  setLabel: (name: string, value: Optional<string | number>): void => {
    for (const replacement of toLabels(name, value)) {
      changeTests(({ result, replacedLabels }) => {
        replacedLabels.add(name);
        removeLabels(result.labels, name);
        result.labels.push(replacement);
      });
    }
  },
  /** Adds the `epic` label. */
  epic: labelSetter("epic"),
  /** Adds the `feature` label. */
  feature: labelSetter("feature"),
  /** Adds the `story` label. */
  story: labelSetter("story"),
  /** Adds the `parentSuite` label, and discards the default suites. */
  parentSuite: labelSetter("parentSuite"),
  /** Adds the `suite` label, and discards the default suites. */
  suite: labelSetter("suite"),
  /** Adds the `subSuite` label, and discards the default suites. */
  subSuite: labelSetter("subSuite"),
  /** Adds the `layer` label. */
  layer: labelSetter("layer"),
  /** Sets the owner. */
  owner: labelSetter("owner"),
  /** Sets the severity. */
  severity: (level: Optional<SeverityLevel>): void => label("severity", level),
  /** Adds a tag. */
  tag: labelSetter("tag"),
  /** Adds several tags. */
  tags: (...tags: Optional<string>[]): void => labels(...tags.flatMap((tag) => toLabels("tag", tag))),
  /** Sets the `ALLURE_ID` label. A test plan can select only by an id that is known before the test runs. */
  allureId: (id: Optional<string | number>): void => label("ALLURE_ID", id),
  /** Adds a link: an address, or an id for the template of its type. */
  link,
  /** Adds several links. */
  links,
  /** Adds a link of type `issue`. */
  issue: (id: Optional<string | number>, name?: string): void => link(id, name, "issue"),
  /** Adds a link of type `tms`. */
  tms: (id: Optional<string | number>, name?: string): void => link(id, name, "tms"),
  /** Sets the description, in Markdown. */
  description: textSetter("description"),
  /** Sets the description, in HTML. */
  descriptionHtml: textSetter("descriptionHtml"),
  /** Renames the test, also when called in a hook. Its identity stays. */
  displayName: textSetter("name"),
  /** Adds a parameter to the test. A masked or hidden value is a secret from here on. */
  parameter: (name: string, value: unknown, options?: ParameterOptions): void => {
    const scope = currentFrame()?.scope;
    if (!scope) return;
    const parameter = createParameter(
      toText(name),
      value,
      { mode: options?.mode, excluded: options?.excluded },
      scope.policy,
    );
    scope.changeTests(({ result }) => result.parameters.push(parameter));
  },
  /** Renames the running fixture. */
  fixtureName: (name: string): void => rename(nearest("fixture"), name),
  /** Renames the running step. */
  stepName: (name: string): void => rename(nearest("step"), name),
  /** Adds a parameter to the running step, or else to the running fixture. */
  stepParameter: (name: string, value: unknown, mode?: ParameterMode): void =>
    createStepContext(nearest("step") ?? nearest("fixture")).parameter(name, value, mode),
};
