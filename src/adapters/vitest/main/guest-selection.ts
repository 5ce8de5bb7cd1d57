// ALLURE_SELECT where allure-vitest reports, and so only the tests of classes can be left out.
import { extractMetadataFromString } from "allure-js-commons/sdk";
import type { Reporter, TestCase, TestModule, TestRunEndReason, Vitest } from "vitest/node";
import type { Settings } from "../../../config/options.js";
import { describeEmptySelection } from "../../../config/selection.js";
import { isInSelection } from "../../../config/test-plan.js";
import type { Warn } from "../../../platform/warnings.js";
import { SELECTED_KEY } from "../protocol.js";

/** Fails a run with no match, and tells of plain tests that ran without being selected. */
export class SelectionCheck implements Reporter {
  readonly isSelectionCheck = true;
  /** A later run in watch mode has only some of the files. */
  private hasChecked = false;

  constructor(
    private readonly vitest: Vitest,
    private readonly settings: Settings,
    private readonly warn: Warn,
  ) {}

  onTestRunEnd(modules: readonly TestModule[], _errors: unknown, reason: TestRunEndReason): void {
    const { selection, testPlan } = this.settings;
    if (!selection || this.hasChecked || reason === "interrupted" || modules.length === 0) return;
    this.hasChecked = true;
    const tests = modules.flatMap((module) => [...module.children.allTests()]);
    if (tests.some((test) => !this.isSelected(test) && test.result().state !== "skipped")) {
      this.warn("ALLURE_SELECT leaves out no plain test under allure-vitest. Have the plugin write the results.");
    }
    if (this.vitest.config.shard || tests.some((test) => this.isSelected(test))) return;
    this.vitest.logger.error(`allure-attributes: ${describeEmptySelection(selection, testPlan !== undefined)}`);
    process.exitCode = 1;
  }

  private isSelected(test: TestCase): boolean {
    const ofClass: boolean | undefined = Reflect.get(test.meta(), SELECTED_KEY);
    return ofClass ?? isInSelection(this.settings, extractMetadataFromString(test.name).labels);
  }
}
