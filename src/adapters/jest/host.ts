import { shared } from "../../platform/shared.js";
import { currentFrame } from "../../runtime/context.js";
import { outcomeOfError } from "../../runtime/failures.js";
import { failSoftly } from "../../runtime/steps.js";
import { delaying } from "../guest/reporter-access.js";
import { ReporterHost } from "../guest/reporter-host.js";
import { type AllureEnvironment, findAllureEnvironment, runningIn, watchSuppressedErrors } from "./internals.js";

const hosts = shared("allure-jest", () => new WeakMap<AllureEnvironment, ReporterHost>());

/** A snapshot that does not match throws nothing. Jest keeps its error for the end of the test. */
const failRunningSteps = (error: unknown): void => {
  const frame = currentFrame();
  if (frame) failSoftly(frame, outcomeOfError(error, frame.scope));
};

const createHost = (environment: AllureEnvironment): ReporterHost =>
  new ReporterHost({
    runtime: environment.runtime,
    running: () => runningIn(environment),
    delayEnd: delaying(environment, "teardown"),
    isHookOfNextResult: (name) => /^(before|after)Each/.test(name),
    observer: { onStart: () => watchSuppressedErrors(failRunningSteps) },
  });

/** allure-jest, if it runs this file. */
export const findJestHost = (): ReporterHost | undefined => {
  const environment = findAllureEnvironment();
  if (environment && !hosts.has(environment)) hosts.set(environment, createHost(environment));
  return environment && hosts.get(environment);
};
