// What the transformer costs on many source files.
import assert from "node:assert/strict";
import { type Contender, type Measured, measure } from "../measure.js";
import { formatRounds, formatSpread, printTable } from "../print.js";
import { ratioOf } from "../statistics.js";
import { PLAYWRIGHT_CONFIGS } from "../suites/playwright.js";
import { times } from "../suites/styles.js";
import { VITEST_CONFIGS } from "../suites/vitest.js";

const FILES = 500;

const service = (index: number, imports: string, heritage: string): string => `${imports}
/** Keeps the accounts of one kind of order. */
export class Service${index} ${heritage} {
  private readonly rates = new Map<string, number>();
${times(
  8,
  (method) => `
  /** @returns The price with the rate of its kind. */
  price${method}(kind: string, amount: number): number {
    return amount * (this.rates.get(kind) ?? ${method});
  }`,
).join("\n")}

  total(amounts: number[]): number {
    return amounts.reduce((sum, amount) => sum + amount, 0);
  }
}`;

const UNMARKED = `export interface Totals { total(amounts: number[]): number }
export class Base { readonly created = 0; }`;

/** A third extend a shared base, a third their neighbour, and a third implement an interface. */
const unmarkedService = (index: number): string => {
  const neighbour = `Service${index - 1}`;
  const [imports, heritage] = [
    [`import { Base } from "./shared.js";`, "extends Base"],
    [`import { ${neighbour} } from "./service${index - 1}.js";`, `extends ${neighbour}`],
    [`import type { Totals } from "./shared.js";`, "implements Totals"],
  ][index % 3]!;
  return service(index, imports!, heritage!);
};

/** The source files, and one test that calls each of them. */
const project = (runner: string, shared = UNMARKED, source = unmarkedService): Contender["files"] => ({
  "src/shared.ts": shared,
  ...Object.fromEntries(times(FILES, (index) => [`src/service${index}.ts`, source(index)])),
  "all.test.ts": `import assert from "node:assert/strict";
import { test } from "${runner}";
${times(FILES, (index) => `import { Service${index} } from "./src/service${index}.js";`).join("\n")}
test("loads", () => {
  const services = [${times(FILES, (index) => `new Service${index}()`)}];
  assert.equal(services.filter((service) => service.total([1, 2]) === 3).length, ${FILES});
});`,
});

const printPairs = (pairs: [without: Measured, withOurs: Measured][]): void =>
  printTable(
    [`${FILES} files that use nothing of ours`, "Without, s", "With, s", "Ratio"],
    pairs.map(([without, withOurs]) => [
      withOurs.name,
      formatRounds(without.seconds),
      formatRounds(withOurs.seconds),
      formatSpread(ratioOf(withOurs.seconds, without.seconds)),
    ]),
  );

const onPlaywright = (way: "bare" | "ours"): Contender => ({
  name: way === "ours" ? "withAllure, on Playwright" : "Playwright",
  command: ["playwright", "test"],
  files: { ...project("@playwright/test"), "playwright.config.ts": PLAYWRIGHT_CONFIGS[way] },
  tests: 1,
  results: way === "ours" ? 1 : 0,
});

const onNode = (name: string, imports: string[]): Contender => ({
  name,
  command: ["node", ...imports.map((each) => `--import=${each}`), "--test-reporter=tap", "all.test.ts"],
  files: project("node:test"),
  tests: 1,
  results: 0,
});

/** The Node loader: with the compiler's cache cold, as in CI, and warm, where the loader's share is largest. */
export const loader = async (rounds: number): Promise<void> => {
  const pairs: [Measured, Measured][] = [];
  for (const isWarm of [false, true]) {
    const cached = (contender: Contender): Contender => ({
      ...contender,
      name: `${contender.name}, ${isWarm ? "warm" : "cold"} cache`,
      isWarm,
    });
    const { playwright, withAllure, tsx, register } = await measure(
      {
        playwright: cached(onPlaywright("bare")),
        withAllure: cached(onPlaywright("ours")),
        tsx: cached(onNode("tsx", ["tsx"])),
        register: cached(onNode("register, beside tsx", ["tsx", "allure-attributes/register"])),
      },
      rounds,
    );
    pairs.push([playwright, withAllure], [tsx, register]);
  }
  printPairs(pairs);
};

const onVitest = (way: "bare" | "ours", files = project("vitest")): Contender => ({
  name: way === "ours" ? "The Vitest plugin" : "Vitest",
  files: { ...files, "vitest.config.ts": VITEST_CONFIGS[way] },
  tests: 1,
  results: way === "ours" ? 1 : 0,
});

/** The Vitest plugin. */
export const plugin = async (rounds: number): Promise<void> => {
  const { bare, ours } = await measure({ bare: onVitest("bare"), ours: onVitest("ours") }, rounds);
  printPairs([[bare, ours]]);
};

/** One tagged interface that each file implements. It counts parses, so one round is enough. */
export const sharedInterface = async (): Promise<void> => {
  const tagged = `export interface Totals {\n  /** @AllureStep("Add up") */\n  total(amounts: number[]): number;\n}`;
  const implementer = (index: number): string =>
    service(index, `import type { Totals } from "./shared.js";`, "implements Totals");
  const contender: Contender = {
    ...onVitest("ours", project("vitest", tagged, implementer)),
    check: ({ steps }) => assert.equal(steps.filter(({ name }) => name === "Add up").length, FILES),
  };
  const { implementers } = await measure({ implementers: contender }, 1);
  const parses = implementers.parsed.filter((file) => file.endsWith("shared.ts")).length;
  assert.ok(parses > 0, "The probe saw no parse.");
  console.log(`Parses of an interface that ${FILES} files implement: ${parses}\n`);
};
