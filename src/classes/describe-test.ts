import type { Parameter } from "allure-js-commons";
import { createNameTest, type RecordingSettings } from "../runtime/settings.js";
import { type Argument, type Call, describeCall, type ValuePolicy } from "../values/arguments.js";
import { cutText } from "../values/format.js";
import { createScrub, secretsFromEnvironment } from "../values/secrets.js";
import { renderName } from "../values/template.js";
import type { PlannedTest } from "./plan.js";

const MAX_TITLE_ARGUMENT_LENGTH = 40;

/** A test of a class as the runner and the report show it. */
export interface DescribedTest {
  /** For the runner. It tells rows apart, and holds no secret and no excluded parameter of its row. */
  title: string;
  /** For the report. */
  name: string;
  parameters: Parameter[];
  secrets: string[];
}

const isExcluded = ({ rule }: Argument): boolean => rule?.excluded === true;

const hasExcludedMember = ({ destructured }: Argument): boolean =>
  destructured?.pattern.rules.some(({ rule }) => rule.excluded) === true;

/** An excluded value can differ from run to run and from process to process, so a title gets its placeholder. */
const withoutExcluded = (call: Call): Call => {
  const replace = (argument: Argument): Argument => {
    const placeholder = `{${argument.name}}`;
    return isExcluded(argument) ? { ...argument, value: placeholder, text: placeholder } : argument;
  };
  return { ...call, skipsExcluded: true, arguments: call.arguments.map(replace) };
};

/** Formats a test's row, before anything runs and can change it. */
export const describeTest = (test: PlannedTest, settings: RecordingSettings | undefined): DescribedTest => {
  const secrets = secretsFromEnvironment(settings?.secrets.env ?? []);
  const policy: ValuePolicy = {
    keepMaskedValues: settings?.keepMaskedValues,
    isSecretName: settings && createNameTest(settings),
    onSecret: (text) => secrets.add(text),
  };
  const call = describeCall(test.behavior, undefined, test.args, policy, true);
  const scrub = createScrub(secrets) ?? String;
  const name = renderName(test.metadata.name, call);
  const hasMember = call.arguments.some(hasExcludedMember);
  // A function would see the member's value.
  const template = hasMember && typeof test.metadata.name === "function" ? undefined : test.metadata.name;
  const stableName = hasMember || call.arguments.some(isExcluded) ? renderName(template, withoutExcluded(call)) : name;
  const shown = call.arguments.filter((argument) => !argument.rule?.ignore && !isExcluded(argument));
  const row = shown.map(({ text }) => cutText(scrub(text), MAX_TITLE_ARGUMENT_LENGTH)).join(", ");
  let title = template === undefined ? stableName : scrub(stableName);
  if (shown.length > 0 && template === undefined) title += `(${row})`;
  else if (shown.length > 0 && stableName === template) title += ` (${row})`;
  return { title, name, parameters: call.parameters, secrets: [...secrets.texts] };
};
