import type { Label, Link, Parameter } from "allure-js-commons";

/** A test as an adapter knows it before it runs. Spread the outcome of `resolveMetadata` into it, before `name`. */
export interface TestDefinition {
  name: string;
  /** The path of the test's file. The running script by default. */
  file?: string;
  /** The enclosing suites, outermost first. They give the default suite labels. */
  suites?: readonly string[];
  /** What history and test plans hang on. `<package>:<file>#<suites and name>` by default. */
  fullName?: string;
  labels?: readonly Label[];
  links?: readonly Link[];
  /** Values are formatted and masked as a step's arguments are. */
  parameters?: readonly (Omit<Parameter, "value"> & { value: unknown })[];
  description?: string;
  descriptionHtml?: string;
  flaky?: boolean;
  muted?: boolean;
}

export const checkDefinition = (test: TestDefinition, action: string): void => {
  if (typeof test?.name !== "string") throw new TypeError(`${action} needs a test with a name, like { name: "adds" }.`);
  for (const key of ["suites", "labels", "links", "parameters"] as const) {
    if (!Array.isArray(test[key] ?? [])) throw new TypeError(`${action}: "${key}" of "${test.name}" has to be a list.`);
  }
};
