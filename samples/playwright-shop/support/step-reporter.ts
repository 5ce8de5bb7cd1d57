import { writeFileSync } from "node:fs";
import { basename } from "node:path";
import type { Reporter, TestCase, TestResult, TestStep } from "@playwright/test/reporter";

/** Writes the steps as Playwright's own reporters get them. */
export default class StepReporter implements Reporter {
  private readonly steps: object[] = [];

  onStepEnd(_test: TestCase, _result: TestResult, { title, category, location, parent }: TestStep) {
    const place = location && `${basename(location.file)}:${location.line}`;
    this.steps.push({ title, category, place, parent: parent?.title });
  }

  onEnd() {
    writeFileSync("steps.json", JSON.stringify(this.steps));
  }

  printsToStdio() {
    return false;
  }
}
