// One suite, written for each contender: each test has 4 labels and async steps with 2 parameters.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { TestResult } from "allure-js-commons";
import { transformSync } from "esbuild";
import type { Contender } from "./measure.js";

export interface Size {
  files: number;
  /** In each file. */
  tests: number;
  /** In each test. */
  steps: number;
}

/** The Vitest config of each way to report. */
export const CONFIGS = {
  bare: `export default {};`,
  allureVitest: `export default {
  test: { reporters: ["default", ["allure-vitest/reporter", { reportMatchers: false }]] },
};`,
  ours: `import { allureAttributes } from "allure-attributes/vitest-plugin";
export default { plugins: [allureAttributes()] };`,
};

export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** How a suite is written. */
interface Style {
  cart: string;
  file(name: string, tests: string[]): string;
  test(index: number, body: string): string;
}

const IMPORT_CART = `import { Cart } from "./cart.js";`;

const UNREPORTED: Style = {
  cart: `export class Cart {
  total = 0;
  async add(item: string, count: number) {
    this.total += count;
  }
}`,
  file: (name, tests) => `import { describe, expect, test } from "vitest";
${IMPORT_CART}
describe("${name}", () => {
${tests.join("\n")}
});`,
  test: (index, body) => `  test("test${index}", async () => {${body}\n  });`,
};

const RUNTIME_API: Style = {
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
  file: (name, tests) => `import * as allure from "allure-js-commons";\n${UNREPORTED.file(name, tests)}`,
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

const RECORDER = "minimal-recorder";

const RECORDER_CALLS: Style = {
  cart: `import { step } from "${RECORDER}";
export class Cart {
  total = 0;
  add(item: string, count: number) {
    const parameters = [{ name: "item", value: item }, { name: "count", value: String(count) }];
    return step(\`Add \${item}\`, parameters, async () => {
      this.total += count;
    });
  }
}`,
  file: (name, tests) => `import { record } from "${RECORDER}";\n${UNREPORTED.file(name, tests)}`,
  test: (index, body) => `  test("test${index}", () => record("test${index}", [
    { name: "epic", value: "Shop" },
    { name: "feature", value: "Cart" },
    { name: "story", value: "Story ${index}" },
    { name: "owner", value: "web-team" },
  ], async () => {${body}
  }));`,
};

const decorated = (decorators: string, testClasses: string): Style => ({
  cart: `import { AllureStep } from "${decorators}";
${UNREPORTED.cart.replace("  async add", '  @AllureStep("Add {item}")\n$&')}`,
  file: (name, tests) => `import { AllureEpic, AllureFeature, AllureOwner, AllureStory } from "${decorators}";
import { Test, TestClass } from "${testClasses}";
import { expect } from "vitest";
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

const DECORATED = decorated("allure-attributes", "allure-attributes/vitest");

const write = (style: Style, config: string, { files, tests, steps }: Size): Contender["files"] => {
  const body = `
    const cart = new Cart();
    for (let index = 0; index < ${steps}; index++) await cart.add(\`item \${index}\`, 1);
    expect(cart.total).toBe(${steps});`;
  const texts = times(tests, (index) => style.test(index, body));
  const testFiles = times(files, (index) => [`suite${index}.test.ts`, style.file(`Suite${index}`, texts)]);
  return { "vitest.config.ts": config, "cart.ts": style.cart, ...Object.fromEntries(testFiles) };
};

const checkResult = ({ name, labels, steps }: TestResult, size: Size): void => {
  const values = ["epic", "feature", "story", "owner"].map(
    (each) => labels.find((label) => label.name === each)?.value,
  );
  assert.deepEqual(values, ["Shop", "Cart", `Story ${name!.slice("test".length)}`, "web-team"]);
  assert.deepEqual(
    steps.map((step) => `${step.name} ${step.status} ${step.parameters.map(({ value }) => value)}`),
    times(size.steps, (index) => `Add item ${index} passed item ${index},1`),
  );
};

const reported = (name: string, style: Style, config: string, size: Size): Contender => ({
  name,
  files: write(style, config, size),
  results: size.files * size.tests,
  check: (result) => checkResult(result, size),
});

export const bare = (size: Size): Contender => ({
  name: "Vitest, no reporting",
  files: write(UNREPORTED, CONFIGS.bare, size),
  results: 0,
});

export const allureVitest = (size: Size): Contender =>
  reported("allure-vitest", RUNTIME_API, CONFIGS.allureVitest, size);

export const plain = (size: Size): Contender =>
  reported("Ours, allure-vitest's tests", RUNTIME_API, CONFIGS.ours, size);

export const standard = (size: Size): Contender => reported("Ours, standard decorators", DECORATED, CONFIGS.ours, size);

export const legacy = (size: Size): Contender => ({
  ...reported("Ours, legacy decorators", DECORATED, CONFIGS.ours, size),
  compilerOptions: { experimentalDecorators: true },
});

/** The recorder is an installed package, so that Node loads it as it loads the other contenders, and Vite does not. */
const recorded = (name: string, style: Style, size: Size): Contender => {
  const contender = reported(name, style, CONFIGS.bare, size);
  const source = readFileSync(join(import.meta.dirname, `${RECORDER}.ts`), "utf8");
  const installed = {
    [`node_modules/${RECORDER}/package.json`]: JSON.stringify({ type: "module", exports: "./index.js" }),
    [`node_modules/${RECORDER}/index.js`]: transformSync(source, { loader: "ts" }).code,
  };
  return { ...contender, files: { ...contender.files, ...installed } };
};

export const recorderCalls = (size: Size): Contender => recorded("Minimal recorder, calls", RECORDER_CALLS, size);

export const recorderDecorators = (size: Size): Contender => ({
  ...recorded("Minimal recorder, decorators", decorated(RECORDER, RECORDER), size),
  compilerOptions: { experimentalDecorators: true },
});
