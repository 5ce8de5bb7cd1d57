// The service that `withAllure` adds. Its hooks see the config as it is after other configs and the command line.
import { describeEmptySelection } from "../../config/selection.js";
import { warn } from "../../platform/warnings.js";
import { cleanFolder, prepareFolder } from "../../results/folder-writer.js";
import { RunReview } from "./launcher/run-review.js";
import { getReporterOptions, getResultsDir, withOurReporter } from "./reporters.js";
import { setup } from "./state.js";
import { adaptFramework, type FrameworkConfig } from "./worker/frameworks.js";

interface FinalConfig extends FrameworkConfig {
  reporters?: unknown[];
  shard?: { total: number };
}

/** Marks the service. It is no symbol, as configs are merged and copied. */
const MARK = "isAllureAttributes";

/** Whether an entry of `services` is this one. */
export const isOurService = (service: unknown): boolean => Object([service].flat()[0])[MARK] === true;

/** WebdriverIO only logs any other error of a service. */
const stopRun = (message: string): Error => Object.assign(new Error(message), { name: "SevereServiceError" });

const warnOfUnusedSelection = ({ framework = "mocha" }: FinalConfig): void => {
  const { selection, testPlan } = setup.settings!;
  if (framework === "mocha") return;
  if (selection) warn(`ALLURE_SELECT has no effect on WebdriverIO's ${framework} framework, so all tests run.`);
  if (testPlan?.ids.length && testPlan.selectors.length === 0)
    warn(
      `The test plan has only ids, and WebdriverIO's ${framework} framework selects by full name, so it matches no test.`,
    );
};

/** The first three hooks run in the launcher, and the others in each worker. */
export const createService = (): object => {
  let review: RunReview | undefined;
  return {
    [MARK]: true,
    onPrepare(config: FinalConfig): void {
      const folder = getResultsDir(getReporterOptions(config.reporters ?? []));
      try {
        prepareFolder(folder);
        if (setup.settings!.clean) cleanFolder(folder);
      } catch (error) {
        throw stopRun((error as Error).message);
      }
      warnOfUnusedSelection(config);
      review = new RunReview(folder);
    },
    onWorkerEnd(id: string, exitCode: number, specs: string[], retries: number): void {
      review?.onWorkerEnd({ id, exitCode, specs, willRetry: exitCode !== 0 && retries > 0 });
    },
    onComplete(exitCode: number, { shard }: FinalConfig): void {
      const { selection, testPlan } = setup.settings!;
      const isWholeRun = (shard?.total ?? 1) === 1;
      if (selection && isWholeRun && exitCode === 0 && review?.isEmpty)
        throw stopRun(describeEmptySelection(selection, testPlan !== undefined));
    },
    beforeSession(config: FinalConfig): void {
      config.reporters = withOurReporter(config.reporters ?? []);
      setup.framework = config.framework ?? setup.framework;
      adaptFramework(config);
    },
    after(result: unknown): void {
      if (result instanceof Error) setup.loadError = result;
    },
  };
};
