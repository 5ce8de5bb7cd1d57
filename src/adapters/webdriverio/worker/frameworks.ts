// What the Jasmine and the Cucumber framework need in their options.
import { currentFrame } from "../../../runtime/context.js";
import { FAILED } from "../../../runtime/model.js";
import { failSoftly } from "../../../runtime/steps.js";
import { setup } from "../state.js";

type ExpectationHandler = (this: unknown, passed: boolean, data: { message?: string }) => void;

/** The part of a worker's config that is read and changed here. */
export interface FrameworkConfig {
  framework?: string;
  jasmineOpts?: { expectationResultHandler?: ExpectationHandler };
  cucumberOpts?: { name?: unknown };
}

/** Jasmine's `expect` does not throw, and the step around it would pass. */
const failStepsOnExpectations = (config: FrameworkConfig): void => {
  const own = config.jasmineOpts?.expectationResultHandler;
  const expectationResultHandler: ExpectationHandler = function (passed, data) {
    const frame = passed ? undefined : currentFrame();
    if (frame) failSoftly(frame, { status: FAILED, details: { message: data.message } });
    own?.call(this, passed, data);
  };
  config.jasmineOpts = { ...config.jasmineOpts, expectationResultHandler };
};

/** Each name that the scenario of a selector can have. The feature's name comes first, up to some space or dot. */
const toScenarioNames = (selector: string): string[] =>
  [...selector.matchAll(/^|[ .#]/g)].map(({ index, 0: before }) => selector.slice(index + before.length));

/** The reporter hides the scenarios that a test plan leaves out, but they would still run. */
const selectScenarios = (config: FrameworkConfig): void => {
  const selectors = setup.settings!.testPlan?.selectors ?? [];
  if (selectors.length === 0 || [config.cucumberOpts?.name ?? []].flat().length > 0) return;
  const patterns = selectors.flatMap(toScenarioNames).map((name) => `^${name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}$`);
  config.cucumberOpts = { ...config.cucumberOpts, name: patterns };
};

/** To be called before the framework is started. */
export const adaptFramework = (config: FrameworkConfig): void => {
  if (config.framework === "jasmine") failStepsOnExpectations(config);
  if (config.framework === "cucumber") selectScenarios(config);
};
