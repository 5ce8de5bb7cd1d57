// What one step costs the code that calls it.
import assert from "node:assert/strict";
import { type Contender, measure } from "../measure.js";
import { formatRounds, printTable } from "../print.js";
import { VITEST_CONFIGS } from "../suites/vitest.js";

const CALLS = 2000;
const BATCHES = 15;

const OURS = `import { AllureStep } from "allure-attributes";
class Cart {
  total = 0;
  @AllureStep("Add {item}") add(item: string, count: number) { this.total += count; }
  @AllureStep("Add {item}") async addLater(item: string, count: number) { this.total += count; }
}`;

const COMMONS = `import * as allure from "allure-js-commons";
import * as sync from "allure-js-commons/sync";
class Cart {
  total = 0;
  add(item: string, count: number) {
    sync.step(\`Add \${item}\`, (step) => {
      step.parameter("item", item);
      step.parameter("count", String(count));
      this.total += count;
    });
  }
  addLater(item: string, count: number) {
    return allure.step(\`Add \${item}\`, async (step) => {
      await step.parameter("item", item);
      await step.parameter("count", String(count));
      this.total += count;
    });
  }
}`;

/** Outside a test, each of its calls would print a warning and search for allure-playwright. This is its best case. */
const QUIET_COMMONS = `${COMMONS}
console.log = console.warn = () => {};
Object.assign(globalThis, { allureTestRuntime: () => undefined });`;

/** Times batches of calls, each of which `batch` runs, and keeps the median batch. */
const timing = (cart: string, batch: string): string => `${cart}
import { writeFileSync } from "node:fs";
const cart = new Cart();
const loops = {
  sync: () => { for (let call = 0; call < ${CALLS}; call++) cart.add("tea", 1); },
  async: async () => { for (let call = 0; call < ${CALLS}; call++) await cart.addLater("tea", 1); },
};
const figures: Record<string, number> = {};
for (const [kind, loop] of Object.entries(loops)) {
  const times: number[] = [];
  const time = async () => {
    const start = performance.now();
    await loop();
    times.push(((performance.now() - start) * 1000) / ${CALLS});
    figures[kind] = times.toSorted((a, b) => a - b)[times.length >> 1];
    writeFileSync("figures.json", JSON.stringify(figures));
  };
  for (let index = 0; index < ${BATCHES}; index++) ${batch};
}`;

const inside = (name: string, config: string, cart: string): Contender => ({
  name: `${name}, inside a test`,
  files: {
    "vitest.config.ts": config,
    "steps.test.ts": `import { test } from "vitest";\n${timing(cart, "test(`${kind} ${index}`, time)")}`,
  },
  tests: 2 * BATCHES,
  results: 2 * BATCHES,
  check: ({ steps }) => assert.equal(steps.length, CALLS),
});

const outside = (name: string, cart: string): Contender => ({
  name: `${name}, outside any`,
  files: {
    "steps.ts": `${timing(cart, "await time()")}
if (cart.total !== ${2 * BATCHES * CALLS}) throw new Error("Not every step has run.");`,
  },
  command: ["node", "--import=tsx", "steps.ts"],
  tests: 0,
  results: 0,
});

/**
 * A step with two parameters, and a name made from one. Writing the result is not part of it. A run times many
 * batches, so a third of the rounds is enough.
 */
export const stepCall = async (rounds: number): Promise<void> => {
  const runs = await measure(
    {
      oursInside: inside("AllureStep", VITEST_CONFIGS.ours, OURS),
      commonsInside: inside("allure-js-commons on allure-vitest", VITEST_CONFIGS.official, COMMONS),
      oursOutside: outside("AllureStep", OURS),
      commonsOutside: outside("allure-js-commons", QUIET_COMMONS),
    },
    Math.ceil(rounds / 3),
  );
  printTable(
    ["One step", "Sync, µs", "Async, µs"],
    Object.values(runs).map(({ name, figures }) => [name, formatRounds(figures.sync!), formatRounds(figures.async!)]),
  );
};
