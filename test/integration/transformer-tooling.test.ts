import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { labels, openSample, outline, type Project, until, variantsOf } from "../harness/index.js";
import { toolchain, vitestVersion } from "../harness/workspace.js";

const configWith = (options: object): string => `import { allureAttributes } from "allure-attributes/vitest-plugin";
  export default { plugins: [allureAttributes()], test: ${JSON.stringify(options)} };`;

const edit = (project: Project, file: string, from: string, to: string): void =>
  project.write(file, project.read(file).replace(from, to));

const renameEpic = (project: Project, from: string, to: string): void =>
  edit(project, "shop.ts", `"${from}"`, `"${to}"`);

const makeOpenAStep = (project: Project): void =>
  project.write(
    "page.ts",
    `import { AllureStep } from "allure-attributes";\n${project.read("page.ts").replace("  open(", "  @AllureStep() open(")}`,
  );

const latest = (project: Project) => project.results().all("adds").at(-1)!;

describe.each(variantsOf("transformer-tooling"))("with %s decorators", (variant) => {
  test("in watch mode, an edit to an interface or a base class reruns the tests with the new metadata", async () => {
    const project = openSample("transformer-tooling", variant);
    const vitest = project.start(["vitest", "--watch"]);
    const finishedRuns = () =>
      vitest.output().match(/Watching for file changes|Waiting for file changes/g)?.length ?? 0;
    const afterEdit = async (change: () => void) => {
      const before = finishedRuns();
      change();
      await until(() => finishedRuns() > before, vitest.output);
    };
    await until(() => finishedRuns() > 0, vitest.output);
    expect([labels(latest(project), "epic"), outline(latest(project))]).toEqual([["Shop"], "Add tea"]);

    await afterEdit(() => renameEpic(project, "Shop", "Store"));
    expect(labels(latest(project), "epic")).toEqual(["Store"]);

    await afterEdit(() => makeOpenAStep(project));
    expect(outline(latest(project))).toBe("open, Add tea");

    await afterEdit(() => edit(project, "shop.ts", "@AllureEpic", "@AllureEpik"));
    expect(vitest.output()).toContain("Did you mean @AllureEpic?");
    await afterEdit(() => edit(project, "shop.ts", '@AllureEpik("Store")', '@AllureEpic("Market")'));
    expect(labels(latest(project), "epic")).toEqual(["Market"]);
  });

  test("stack traces stay on the user's lines", async () => {
    const { trace } = (await openSample("transformer-tooling", variant).run()).result("pays").statusDetails;
    expect(trace).toMatch(/cart\.ts:17:11[^]*cart\.test\.ts:16:16/);
  });

  test("coverage counts the user's functions and lines, and none of ours", async () => {
    const project = openSample("transformer-tooling", variant);
    const run = await project.run({
      args: ["--coverage", "--coverage.reporter=lcovonly", "--coverage.reportOnFailure"],
    });
    const records = project.read("coverage/lcov.info").split("end_of_record");
    expect(
      records.flatMap((record) => /^SF:(.*)/m.exec(record)?.[1] ?? []).filter((file) => !/^[\w-]+\.ts$/.test(file)),
      run.output,
    ).toEqual([]);
    const cart = records.find((record) => record.includes("SF:cart.ts"))!;
    const hits = Object.fromEntries(
      [...cart.matchAll(/^DA:(\d+),(\d+)/gm)].map(([, line, count]) => [line, Number(count)]),
    );
    expect(hits).toMatchObject({ 7: 1, 12: 0, 17: 1 });
    expect(Object.keys(hits).filter((line) => hits[line] === 0)).toEqual(
      expect.toSatisfy((lines: string[]) => lines.every((line) => ["11", "12", "13"].includes(line))),
    );
    expect(cart).toContain("FNF:3\nFNH:2\n");
  });

  test("classes in vi.mock and vi.hoisted, which run before the imports, still work", async () => {
    const project = openSample("transformer-tooling", variant);
    project.write(
      "mocks.test.ts",
      `import { expect, test, vi } from "vitest";
      import { Page } from "./page.js";
      /** @AllureSteps */ interface Opens { open(url: string): string }
      const { Early } = vi.hoisted(() => {
        class Early implements Opens { accessor calls = 0; open(url: string) { return url; } }
        return { Early };
      });
      vi.mock("./page.js", () => ({ Page: class implements Opens { open(url: string) { return new Early().open(url); } } }));
      test("mocks", () => expect(new Page().open("/")).toBe("/"));`,
    );
    const result = (await project.run({ args: ["mocks"] })).result("mocks");
    expect([result.status, outline(result)]).toEqual(["passed", "open"]);
  });
});

test("under standard decorators, a misused one is reported at its own line, and errors name the class", async () => {
  const project = openSample("transformer-tooling", "standard");
  project.write(
    "getter.test.ts",
    `import { AllureStep } from "allure-attributes";

    class Cart {
      add() {}
      @AllureStep()
      get total() { return 0; }
    }`,
  );
  project.write(
    "foreign.test.ts",
    `const refuses = () => { throw new Error("Refused"); };
    class Cart {
      @refuses add() {}
    }`,
  );
  project.write(
    "name.test.ts",
    `import { AllureEpic } from "allure-attributes";
    @AllureEpic("Shop") class Cart { static open() { Cart.missing(); } }
    Cart.open();`,
  );
  project.write("vitest.config.ts", configWith({ include: ["{getter,foreign,name}.test.ts"] }));
  const { output } = await project.run();
  const linesIn = (file: string) =>
    new Set(Array.from(output.matchAll(new RegExp(`${file}:(\\d+)`, "g")), ([, line]) => line));
  expect(output).toContain("@AllureStep on Cart.total cannot stand on an accessor");
  expect(linesIn("getter.test.ts")).toEqual(new Set(["5"]));
  expect(linesIn("foreign.test.ts")).toEqual(new Set(["1", "3"]));
  expect(output).toContain("Cart.missing is not a function");
  expect(output).not.toMatch(/\0|__decoration/);
});

test("another library's standard decorators behave as under tsc", async () => {
  const project = openSample("transformer-tooling", "standard");
  project.write(
    "foreign.test.ts",
    `import { expect, test } from "vitest";
    const registry = { names: [] as unknown[], add(_: unknown, { name }: DecoratorContext) { this.names.push(name); } };
    const sealed = (Class: object) => void Object.seal(Class);
    @sealed class A { @registry.add m() {} }
    test("registers", () => expect([registry.names, Object.isSealed(A)]).toEqual([["m"], true]));`,
  );
  project.write("vitest.config.ts", configWith({ include: ["foreign.test.ts"] }));
  const run = await project.run();
  expect(run.statuses, run.output).toEqual(["registers: passed"]);
});

test("under standard decorators, accessors and ignore hints leave coverage whole", async () => {
  const project = openSample("transformer-tooling", "standard");
  project.write(
    "stock.ts",
    `import { AllureEpic, AllureStep } from "allure-attributes";
    const mark = () => {};
    export class Stock {
      @mark accessor count = 1;
      @mark unset?: string;
      @AllureStep() open() {}
      /* v8 ignore next 2 -- @preserve */
      @AllureStep()
      close() { return "never called"; }
    }
    /* v8 ignore next 4 -- @preserve */
    @AllureEpic("Shop")
    export class Unused {
      close() { return "never called"; }
    }`.replaceAll(/ignore next \d/g, (hint) => (vitestVersion() < 4 ? hint : "ignore next")),
  );
  project.write(
    "stock.test.ts",
    `import { test } from "vitest";
    import { Stock } from "./stock.js";
    test("opens", () => new Stock().open());`,
  );
  const args = ["stock", "--coverage", "--coverage.reporter=json-summary", "--coverage.include=stock.ts"];
  const { output } = await project.run({ args });
  const { lines, statements, functions } = JSON.parse(project.read("coverage/coverage-summary.json")).total;
  expect(lines.total, output).toBeGreaterThan(0);
  expect([lines.pct, statements.pct, functions.pct]).toEqual([100, 100, 100]);
});

test("with lowerDecorators off, standard decorators are left as they are, and tags still work", async () => {
  const project = openSample("transformer-tooling", "standard");
  edit(project, "vitest.config.ts", "allureAttributes()", "allureAttributes({ lowerDecorators: false })");
  project.write(
    "tags.test.ts",
    `import { test } from "vitest";
    /** @AllureSteps */ interface Opens { open(): void }
    class Page implements Opens { open() {} }
    test("opens", () => new Page().open());`,
  );
  const run = await project.run();
  expect(outline(run.result("opens"))).toBe("open");
  // Vite 7 compiles them by itself, and Vite 8 cannot.
  if (toolchain === "vitest3") expect(outline(run.result("adds"))).toBe("Add tea");
  else expect(run.output).toMatch(/cart\.test\.ts[^]*SyntaxError/);
});

test("Vitest's module cache never serves metadata that has since been edited", async ({ skip }) => {
  const project = openSample("transformer-tooling");
  const cache = { fsModuleCache: true, fsModuleCachePath: project.path("cache") };
  const { output } = await project.start(["vitest", "--version"]).exited;
  skip(output.startsWith("vitest/3"), "Vitest 3 has no module cache.");
  project.write("vitest.config.ts", configWith(output.startsWith("vitest/4") ? { experimental: cache } : cache));
  await project.run();
  expect(readdirSync(project.path("cache")).length).toBeGreaterThan(1);

  renameEpic(project, "Shop", "Store");
  makeOpenAStep(project);
  await project.run();
  expect([labels(latest(project), "epic"), outline(latest(project))]).toEqual([["Store"], "open, Add tea"]);
});
