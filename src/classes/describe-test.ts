import type { Parameter } from "allure-js-commons";
import { createNameTest, type RecordingSettings } from "../runtime/settings.js";
import { type Argument, type Call, describeCall } from "../values/arguments.js";
import { cutText } from "../values/format.js";
import { createScrub, secretsFromEnvironment } from "../values/secrets.js";
import { type NameTemplate, renderName } from "../values/template.js";
import type { PlannedTest } from "./plan.js";

const MAX_TITLE_ARGUMENT_LENGTH = 40;

/** A test of a class as the runner and the report show it. */
export interface DescribedTest {
  /** For the runner. It tells rows apart, and holds no secret and no excluded value of its row. */
  title: string;
  /** For the report. */
  name: string;
  parameters: Parameter[];
  secrets: string[];
}

const isExcluded = ({ rule }: Argument): boolean => rule?.excluded === true;

/** An excluded argument can differ from one process to the next, and a runner finds a test by its title. */
const renderTitle = (template: NameTemplate | undefined, call: Call): string | undefined => {
  // A function would see the value.
  if (typeof template !== "string") return undefined;
  const asWritten = (each: Argument): Argument => ({ ...each, text: `{${each.name}}`, isConcealed: true });
  return renderName(template, {
    ...call,
    arguments: call.arguments.map((each) => (isExcluded(each) ? asWritten(each) : each)),
  });
};

/** Formats a test's row, before anything runs and can change it. */
export const describeTest = (test: PlannedTest, settings: RecordingSettings | undefined): DescribedTest => {
  const secrets = secretsFromEnvironment(settings?.secrets.env ?? []);
  const call = describeCall(test.behavior, undefined, test.args, {
    keepMaskedValues: settings?.keepMaskedValues,
    isSecretName: settings && createNameTest(settings),
    onSecret: (text) => secrets.add(text),
  });
  const scrub = createScrub(secrets) ?? String;
  const template = test.metadata.name;
  const name = renderName(template, call);
  const named = call.arguments.some(isExcluded) ? renderTitle(template, call) : template && name;
  const shown = call.arguments.filter((each) => !each.rule?.ignore && !isExcluded(each));
  const row = shown.map(({ text }) => cutText(scrub(text), MAX_TITLE_ARGUMENT_LENGTH)).join(", ");
  let title = named === undefined ? call.signature.method : scrub(named);
  if (shown.length > 0 && named === undefined) title += `(${row})`;
  else if (shown.length > 0 && named === template) title += ` (${row})`;
  return { title, name, parameters: call.parameters, secrets: [...secrets.texts] };
};
