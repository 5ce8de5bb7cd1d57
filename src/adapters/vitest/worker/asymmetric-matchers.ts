import { shared } from "../../../platform/shared.js";
import { createNameTest } from "../../../runtime/settings.js";
import { addDescriber, formatValue } from "../../../values/format.js";
import { vitestLink } from "../class-tests.js";

interface AsymmetricMatcher {
  $$typeof?: unknown;
  sample?: unknown;
  precision?: unknown;
  inverse?: boolean;
}

const formatArgument = (value: unknown): string => {
  if (typeof value === "function") return value.name;
  if (typeof value === "string") return JSON.stringify(formatValue(value));
  const { settings } = vitestLink;
  return formatValue(value, { isSecretName: settings && createNameTest(settings), onSecret: () => {} });
};

const describeMatcher = (matcher: AsymmetricMatcher): string | undefined => {
  if (matcher.$$typeof !== Symbol.for("jest.asymmetricMatcher")) return undefined;
  const { sample, precision, inverse, constructor } = matcher;
  // One from `expect.extend` has its name as its text, and a list of its arguments.
  if (constructor.name === "CustomMatcher")
    return `expect.${matcher}(${(sample as unknown[]).map(formatArgument).join(", ")})`;
  const name = constructor.name.replace(/^./, (letter) => letter.toLowerCase());
  const args = [sample, precision].filter((each) => each !== undefined).map(formatArgument);
  return `expect.${inverse ? "not." : ""}${name}(${args.join(", ")})`;
};

/** Has `expect.any(String)` and its like shown as they are written. */
export const describeAsymmetricMatchers = (): void => {
  shared("asymmetric matchers", () => {
    addDescriber(describeMatcher);
    return true;
  });
};
