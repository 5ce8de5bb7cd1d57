import { type RunnerTestCase, TestRunner } from "vitest";

export default class extends TestRunner {
  override onAfterRunTask(test: RunnerTestCase) {
    console.log(`Custom runner saw ${test.name}`);
    return super.onAfterRunTask(test);
  }
}
