// One suite, written in several styles: each test has 4 labels and async steps with 2 parameters.
import assert from "node:assert/strict";
import type { TestResult } from "allure-js-commons";
import type { Contender } from "../measure.js";

export interface Size {
  files: number;
  /** In each file. */
  tests: number;
  /** In each test. */
  steps: number;
}

export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** How a suite is written. */
export interface Style {
  cart: string;
  /** @param runner The package that `test` and `expect` come from. */
  file(name: string, tests: string[], runner: string): string;
  test(index: number, body: string): string;
}

const IMPORT_CART = `import { Cart } from "./cart.js";`;

/** Plain tests that tell no reporter of anything. */
export const UNREPORTED: Style = {
  cart: `export class Cart {
  total = 0;
  async add(item: string, count: number) {
    this.total += count;
  }
}`,
  file: (name, tests, runner) => `import { expect, test } from "${runner}";
${IMPORT_CART}
test.describe("${name}", () => {
${tests.join("\n")}
});`,
  test: (index, body) => `  test("test${index}", async () => {${body}\n  });`,
};

/** Plain tests that call allure-js-commons, as the official adapters document it. */
export const RUNTIME_API: Style = {
  cart: `import * as allure from "allure-js-commons";
export class Cart {
  total = 0;
  add(item: string, count: number) {
    return allure.step(\`Add \${item}\`, async (step) => {
      await step.parameter("item", item);
      await step.parameter("count", String(count));
      this.total += count;
    });
  }
}`,
  file: (...args) => `import * as allure from "allure-js-commons";\n${UNREPORTED.file(...args)}`,
  test: (index, body) =>
    UNREPORTED.test(
      index,
      `
    await allure.epic("Shop");
    await allure.feature("Cart");
    await allure.story("Story ${index}");
    await allure.owner("web-team");${body}`,
    ),
};

/** Test classes, with the decorators of these two modules. */
export const decorated = (decorators: string, testClasses: string): Style => ({
  cart: `import { AllureStep } from "${decorators}";
${UNREPORTED.cart.replace("  async add", '  @AllureStep("Add {item}")\n$&')}`,
  file: (name, tests, runner) => `import { AllureEpic, AllureFeature, AllureOwner, AllureStory } from "${decorators}";
import { Test, TestClass } from "${testClasses}";
import { expect } from "${runner}";
${IMPORT_CART}
@TestClass()
class ${name} {
${tests.join("\n")}
}`,
  test: (index, body) => `  @Test()
  @AllureEpic("Shop")
  @AllureFeature("Cart")
  @AllureStory("Story ${index}")
  @AllureOwner("web-team")
  async test${index}() {${body}
  }`,
});

/** A runner with one way to report. */
export interface Setup {
  /** The package that `test` and `expect` come from. */
  runner: string;
  command: string[];
  /** The config, by its path. */
  files: Record<string, string>;
  writesResults: boolean;
}

const checkResult = ({ name, labels, steps }: TestResult, size: Size): void => {
  const values = ["epic", "feature", "story", "owner"].map(
    (each) => labels.find((label) => label.name === each)?.value,
  );
  assert.deepEqual(values, ["Shop", "Cart", `Story ${name!.slice("test".length)}`, "web-team"]);
  // On Playwright, hooks and assertions are steps too.
  const own = steps.filter((step) => step.name!.startsWith("Add "));
  assert.deepEqual(
    own.map((step) => `${step.name} ${step.status} ${step.parameters.map(({ value }) => value)}`),
    times(size.steps, (index) => `Add item ${index} passed item ${index},1`),
  );
};

/** The suite as a project. Each test counts the steps that it ran, and each result has to show them all. */
export const createSuite = (name: string, style: Style, setup: Setup, size: Size): Contender => {
  const body = `
    const cart = new Cart();
    for (let index = 0; index < ${size.steps}; index++) await cart.add(\`item \${index}\`, 1);
    expect(cart.total).toBe(${size.steps});`;
  const texts = times(size.tests, (index) => style.test(index, body));
  const files = times(size.files, (index) => [
    `suite${index}.test.ts`,
    style.file(`Suite${index}`, texts, setup.runner),
  ]);
  const tests = size.files * size.tests;
  return {
    name,
    command: setup.command,
    files: { ...setup.files, "cart.ts": style.cart, ...Object.fromEntries(files) },
    tests,
    results: setup.writesResults ? tests : 0,
    check: (result) => checkResult(result, size),
  };
};
