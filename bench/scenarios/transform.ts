// What the plugin's transform costs on source files.
import assert from "node:assert/strict";
import { type Contender, measure } from "../measure.js";
import { printRuns, type Target } from "../print.js";
import { timeRatio } from "../statistics.js";
import { CONFIGS, times } from "../suites.js";

const FILES = 500;

/** One test that loads each source file. */
const project = (config: string, shared: string, source: (index: number) => string): Contender["files"] => ({
  "vitest.config.ts": config,
  "src/shared.ts": shared,
  ...Object.fromEntries(times(FILES, (index) => [`src/service${index}.ts`, source(index)])),
  "all.test.ts": `import { expect, test } from "vitest";
${times(FILES, (index) => `import { Service${index} } from "./src/service${index}.js";`).join("\n")}
test("loads", () => {
  const services = [${times(FILES, (index) => `new Service${index}()`)}];
  expect(services.map((service) => service.total([]))).toHaveLength(${FILES});
});`,
});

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

/** 500 source files that use none of our features. */
export const untouched = async (rounds: number): Promise<Target[]> => {
  const runs = await measure(
    {
      bare: { name: "Vitest, no plugin", files: project(CONFIGS.bare, UNMARKED, unmarkedService), results: 0 },
      ours: { name: "With our plugin", files: project(CONFIGS.ours, UNMARKED, unmarkedService), results: 1 },
    },
    rounds * 3,
  );
  printRuns(runs);
  return [["A run on 500 files with none of our features, against no plugin", timeRatio(runs.ours, runs.bare), 1.1]];
};

/** One tagged interface that 500 files implement. */
export const sharedInterface = async (): Promise<Target[]> => {
  const tagged = `export interface Totals {\n  /** @AllureStep("Add up") */\n  total(amounts: number[]): number;\n}`;
  const implementer = (index: number): string =>
    service(index, `import type { Totals } from "./shared.js";`, "implements Totals");
  const contender: Contender = {
    name: "500 implementers",
    files: project(CONFIGS.ours, tagged, implementer),
    results: 1,
    check: ({ steps }) => assert.equal(steps.filter(({ name }) => name === "Add up").length, FILES),
  };
  const runs = await measure({ implementers: contender }, 1);
  printRuns(runs);
  const parses = runs.implementers.parsed.filter((file) => file.endsWith("shared.ts")).length;
  assert.ok(parses > 0, "The probe saw no parse.");
  return [["Parses of an interface that 500 files implement", parses, 1]];
};
