import { shared } from "../../platform/shared.js";
import { leaveFrame } from "../../runtime/context.js";
import { delaying } from "../guest/reporter-access.js";
import { ReporterHost } from "../guest/reporter-host.js";
import { embedding } from "./embedding.js";
import { type AllureReporter, findAllureReporter, isSkip, runningIn } from "./internals.js";

const hosts = shared("allure-mocha", () => new WeakMap<AllureReporter, ReporterHost>());

const createHost = (reporter: AllureReporter): ReporterHost => {
  // A `done` callback that is called inside a step makes Mocha go on in that step's context.
  for (const event of ["test", "hook"]) reporter.runner.on(event, leaveFrame);
  return new ReporterHost({
    runtime: reporter.runtime,
    running: () => runningIn(reporter),
    delayEnd: delaying(reporter, "done"),
    isHookOfNextResult: (name) => name.startsWith('"before each"'),
    skipReasonOf: (error) => (isSkip(error) ? "" : undefined),
  });
};

/** allure-mocha, once Mocha has made it, or the adapter of the runner that Mocha is inside. */
export const findMochaHost = (): ReporterHost | undefined => {
  if (embedding.current) return embedding.current.host;
  const reporter = findAllureReporter();
  if (reporter && !hosts.has(reporter)) hosts.set(reporter, createHost(reporter));
  return reporter && hosts.get(reporter);
};
