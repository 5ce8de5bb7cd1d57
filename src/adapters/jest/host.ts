import { shared } from "../../platform/shared.js";
import { currentFrame } from "../../runtime/context.js";
import { outcomeOfError } from "../../runtime/failures.js";
import { failSoftly } from "../../runtime/steps.js";
import { delaying, type ReporterAccess } from "../guest/reporter-access.js";
import { ReporterHost } from "../guest/reporter-host.js";
import { warnOfSelection } from "../guest/test-plan.js";
import { separateConcurrentTests } from "./concurrent.js";
import { type AllureEnvironment, announcedTitle, findAllureEnvironment, getEventHandlers } from "./internals.js";
import { identifyCaller, runningIn, watchSuppressedErrors } from "./internals.js";

const hosts = shared("allure-jest", () => new WeakMap<AllureEnvironment, ReporterHost>());

/** A snapshot that does not match throws nothing. Jest keeps its error for the end of the test. */
const failRunningSteps = (error: unknown): void => {
  const frame = currentFrame();
  if (frame) failSoftly(frame, outcomeOfError(error, frame.scope));
};

/** Jest 29 starts the body of a concurrent test long before it announces the test, so that goes by its title till then. */
const followEarlyBodies = (environment: AllureEnvironment): Pick<ReporterAccess, "running" | "earlierId"> => ({
  running: () => {
    const title = identifyCaller();
    return typeof title === "string" ? { uuid: title, isHook: false } : runningIn(environment);
  },
  earlierId: announcedTitle,
});

const createHost = (environment: AllureEnvironment): ReporterHost => {
  const handlers = getEventHandlers();
  if (handlers) separateConcurrentTests(environment, handlers);
  else warnOfSelection();
  return new ReporterHost({
    runtime: environment.runtime,
    ...(handlers ? { running: () => runningIn(environment) } : followEarlyBodies(environment)),
    delayEnd: delaying(environment, "teardown"),
    isHookOfNextResult: (name) => /^(before|after)Each/.test(name),
    observer: { onStart: () => watchSuppressedErrors(failRunningSteps) },
  });
};

/** allure-jest, if it runs this file. */
export const findJestHost = (): ReporterHost | undefined => {
  const environment = findAllureEnvironment();
  if (environment && !hosts.has(environment)) hosts.set(environment, createHost(environment));
  return environment && hosts.get(environment);
};
