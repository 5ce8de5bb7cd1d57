import type { StepResult, TestResult } from "allure-js-commons";
import {
  getTestResultHistoryId,
  getTestResultTestCaseId,
  type LifecycleListener,
  type Writer,
} from "allure-js-commons/sdk/reporter";
import type { Settings } from "../config/options.js";
import type { Warn } from "../platform/warnings.js";
import { createScrub, secretsFromEnvironment } from "../values/secrets.js";
import { formatLink } from "./links.js";
import { RetryOrder } from "./retry-order.js";

/** Hands finished results to the listeners and the writer. */
export class Publisher {
  private readonly retries = new RetryOrder();

  constructor(
    private readonly settings: Settings,
    private readonly writer: Writer,
    private readonly warn: Warn,
  ) {}

  /** A listener that throws is reported, and stops nothing. */
  notify(event: keyof LifecycleListener, subject: TestResult | StepResult): void {
    for (const listener of this.settings.listeners) {
      try {
        listener[event]?.(subject as TestResult);
      } catch (error) {
        this.warn(`The listener ${event} threw: ${error}`);
      }
    }
  }

  /** Writes what describes the run as a whole. */
  publishRun(): void {
    const { environmentInfo, categories, secrets } = this.settings;
    const scrub = createScrub(secretsFromEnvironment(secrets.env)) ?? String;
    if (environmentInfo) {
      const entries = Object.entries(environmentInfo).map(([name, value = ""]) => [name, scrub(value)]);
      this.writer.writeEnvironmentInfo(Object.fromEntries(entries));
    }
    if (categories) this.writer.writeCategoriesDefinitions(categories);
  }

  /** Tells the listeners of the earlier life of a result that was recorded in another process. */
  replay(result: TestResult): void {
    if (this.settings.listeners.length === 0) return;
    const replaySteps = (steps: StepResult[]): void => {
      for (const step of steps) {
        replaySteps(step.steps);
        this.notify("beforeStepStop", step);
        this.notify("afterStepStop", step);
      }
    };
    this.notify("beforeTestResultStart", result);
    this.notify("afterTestResultStart", result);
    this.notify("beforeTestResultUpdate", result);
    replaySteps(result.steps);
    this.notify("afterTestResultUpdate", result);
  }

  /** Gives a scrubbed result its link addresses and its ids, and writes it. */
  publish(result: TestResult): void {
    result.links = result.links.map((link) => formatLink(link, this.settings.links, this.warn));
    this.notify("beforeTestResultStop", result);
    result.testCaseId ??= getTestResultTestCaseId(result);
    result.historyId ??= getTestResultHistoryId(result);
    this.retries.place(result);
    this.notify("afterTestResultStop", result);
    this.notify("beforeTestResultWrite", result);
    this.writer.writeResult(result);
    this.notify("afterTestResultWrite", result);
  }
}
