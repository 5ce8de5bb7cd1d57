// Vitest can fail a run outside any test that a worker runs. The harness checks that each such report is red.
import { describe, expect, test } from "vitest";
import { openSample, parameters, SampleRun, shownTests } from "../harness/index.js";
import { vitestVersion } from "../harness/workspace.js";

const projectWith = (testOptions: string, files: Record<string, string> = {}, options = "") => {
  const project = openSample("one-test");
  project.write(
    "vitest.config.ts",
    `import { allureAttributes } from "allure-attributes/vitest-plugin";
    export default { plugins: [allureAttributes(${options})], test: { ${testOptions} } };`,
  );
  for (const [path, content] of Object.entries(files)) project.write(path, content);
  return project;
};

const errorsOf = (run) => run.globals.errors.map(({ message }) => message);

test("type tests have results, with the compiler's messages", async () => {
  const run = await projectWith(
    'typecheck: { enabled: true, ignoreSourceErrors: true, include: ["*.test-d.ts", "one.test.ts"] }',
    {
      "types.test-d.ts": `import { describe, expectTypeOf, test } from "vitest";
      describe("Types", () => {
        test("is wrong @allure.id:3", () => { expectTypeOf(1).toBeString(); });
        test("is right", () => { expectTypeOf(1).toBeNumber(); });
        test.skip("is skipped", () => {});
      });
      export const outside: string = 1;`,
    },
  ).run();
  expect(run.statuses, run.output).toEqual([
    "is right: passed",
    "is skipped: skipped",
    "is wrong: failed",
    "passes: passed",
    "passes: passed",
  ]);
  expect(run.result("is wrong")).toMatchObject({
    fullName: "one-test:types.test-d.ts#Types is wrong",
    labels: expect.arrayContaining([{ name: "ALLURE_ID", value: "3" }]),
    statusDetails: {
      message: expect.stringContaining("not callable"),
      trace: expect.stringContaining("types.test-d.ts:3"),
    },
  });
  expect(errorsOf(run)).toEqual([expect.stringMatching(/^types.test-d.ts: Type 'number' is not assignable/)]);
});

describe("a global error, without secrets, tells of", () => {
  const run = (setUp: string) =>
    projectWith('globalSetup: "./set-up.ts"', { "set-up.ts": setUp }, '{ secrets: { env: ["TOKEN"] } }').run({
      env: { TOKEN: "hush-token" },
    });

  test("a global set-up that throws", async () => {
    const failed = await run('export default () => { throw new Error("Refused " + process.env.TOKEN); };');
    expect(errorsOf(failed), failed.output).toEqual(["The global set-up failed: Refused ******"]);
  });

  test("the root's global set-up, where each project has a config file without the plugin", async () => {
    const failed = await projectWith('globalSetup: "./set-up.ts", projects: ["own"]', {
      "set-up.ts": 'export default () => { throw new Error("Refused"); };',
      "own/vitest.config.ts": "export default {};",
      "own/own.test.ts": "",
    }).run();
    expect(errorsOf(failed), failed.output).toEqual(["The global set-up failed: Refused"]);
  });

  test("a global teardown that throws", async () => {
    const failed = await run('export default () => () => { throw new Error("Kept " + process.env.TOKEN); };');
    expect([failed.statuses, errorsOf(failed)], failed.output).toEqual([
      ["passes: passed"],
      ["The global teardown failed: Kept ******"],
    ]);
  });

  test("a global teardown that exits the process", async () => {
    const failed = await run("export default () => () => process.exit(3);");
    expect(errorsOf(failed), failed.output).toEqual([expect.stringContaining("exit code 3, although no test failed")]);
  });

  test("a failed project that is not reported, in the folder of each project that is", async () => {
    const config = (options?: string) => `import { allureAttributes } from "allure-attributes/vitest-plugin";
      export default { plugins: [${options ? `allureAttributes(${options})` : ""}], test: { globals: true } };`;
    const project = projectWith("", {
      "vitest.config.ts": 'export default { test: { projects: ["a", "b", "c"] } };',
      "a/vitest.config.ts": config('{ resultsDir: "other-results" }'),
      "b/vitest.config.ts": config("{}"),
      "c/vitest.config.ts": config(),
      "b/b.test.ts": 'test("passes", () => {});',
      "c/c.test.ts": 'test("fails", () => expect(1).toBe(2));',
    });
    const failed = await project.run({ disagrees: "One project has no plugin." });
    const errors = [expect.stringContaining('The project "c" has failed')];
    expect([failed, new SampleRun(project.path("other-results"))].map(errorsOf), failed.output).toEqual([
      errors,
      errors,
    ]);
  });

  test("any other failure of the run, such as a coverage threshold", async () => {
    const coverage = 'coverage: { enabled: true, include: ["unused.ts"], thresholds: { lines: 100 } }';
    const failed = await projectWith(coverage, { "unused.ts": "export const unused = () => 1;" }).run();
    expect(errorsOf(failed), failed.output).toEqual([expect.stringContaining("exit code 1, although no test failed")]);
  });
});

test("a testCaseId that tests share hides no failure in a file, and is a global error across files", async () => {
  const source = (tests: string) => `import { parameter, testCaseId } from "allure-js-commons";
    import { expect, test } from "vitest";
    const check = (name, id, n) => test(name, async () => {
      await testCaseId(id);
      await parameter("n", n);
      expect(name).not.toBe("fails");
    });
    ${tests}`;
  const run = await projectWith("", {
    "a.test.ts": source('check("fails", "x", "1"); check("copy", "x", "1"); check("here", "y", "1");'),
    "b.test.ts": source('check("other row", "x", "2"); check("there", "y", "1");'),
  }).run({ disagrees: "Two files give one testCaseId, which only a global error can tell." });
  for (const version of [3, 2] as const) {
    const shown = shownTests(version, run.results).filter(({ testCaseId }) => testCaseId === "x");
    expect(shown.map(({ name }) => name).sort(), run.output).toEqual(["copy", "fails", "other row"]);
  }
  expect(errorsOf(run)).toEqual([expect.stringMatching(/id y \(a testCaseId\) is on two .*#here.*#there/)]);
});

test("one job for each project gives the tests that one job for all gives", async () => {
  const project = projectWith(
    `projects: [
      "./second.vitest/vitest.config.ts",
      { test: { name: "first", include: ["shared/*.test.ts"], env: { FAIL: "yes" } } },
    ]`,
    {
      "second.vitest/vitest.config.ts":
        'export default { test: { name: "second", dir: import.meta.dirname + "/.." } };',
      "shared/shared.test.ts": `import { expect, test } from "vitest";
        test("shared", () => expect(process.env.FAIL).toBeUndefined());`,
    },
  );
  const together = await project.run();
  project.remove("allure-results");
  await project.run({ args: ["--project", "first"] });
  const apart = await project.run({ args: ["--project", "second"] });
  const summary = ({ results }) =>
    shownTests(3, results).map((each) => `${each.name} ${parameters(each).project} ${each.status} ${each.historyId}`);
  expect(summary(apart).sort(), apart.output).toEqual(summary(together).sort());
  expect(
    summary(apart)
      .sort()
      .map((line) => line.replace(/ \S+$/, "")),
  ).toEqual(["passes undefined passed", "shared second passed", "shared undefined failed"]);
});

test("the root's plugin compiles each project with no config file, and names one whose file lacks it", async () => {
  const decorated = (name: string) => `import { Test, TestClass } from "allure-attributes/vitest";
    @TestClass class Tests { @Test ${name}() {} }`;
  const run = await projectWith(
    `projects: ["packages/*", "!packages/left-out", "tools", async () => ({ test: { include: ["made.test.ts"] } })]`,
    {
      "packages/cart/package.json": '{ "name": "@shop/cart", "type": "module" }',
      "packages/cart/a.test.ts": decorated("inCart"),
      "packages/plain (old)/a.test.ts": decorated("inPlain"),
      "packages/left-out/a.test.ts": decorated("inLeftOut"),
      "packages/own/vitest.config.ts": "export default {};",
      "packages/own/a.test.ts": decorated("inOwn"),
      "tools/a.test.ts": decorated("inTools"),
      "made.test.ts": decorated("inMade"),
    },
  ).run({ args: ["--reporter=verbose"] });
  // Vite 7 lowers standard decorators itself.
  const compilesItself = run.all("inOwn").length > 0;
  expect(
    run.statuses.filter((each) => !each.startsWith("inOwn")),
    run.output,
  ).toEqual(["inCart", "inMade", "inPlain", "inTools"].map((name) => `${name}: passed`));
  for (const name of ["@shop/cart", "plain (old)", "tools"]) expect(run.output).toContain(`|${name}|`);
  expect(/The project "own" has a config file.*Add allureAttributes\(\)/.test(run.output)).toBe(!compilesItself);
  expect(run.output).not.toContain("multiple times");
});

test("merging blob reports says where the results are, and leaves them", async () => {
  const project = projectWith("", {}, "{ clean: true }");
  const { files } = await project.run({ args: ["--reporter=blob"] });
  const { output } = await project.start(["vitest", "run", "--merge-reports"]).exited;
  expect(output.match(/^allure-attributes: .*/gm), output).toEqual([
    expect.stringMatching(/Each shard .* allure-results/),
  ]);
  expect(project.results().files).toEqual(files);
});

test("a benchmark writes and removes nothing", async () => {
  const measure =
    vitestVersion() >= 5
      ? 'test("measures", ({ bench }) => bench("adds", add).run({ time: 10, warmup: false }));'
      : 'vitest.bench("adds", add, { time: 10 });';
  const project = projectWith(
    "",
    {
      "allure-results/00000000-0000-4000-8000-000000000000-result.json": "{}",
      "cart.bench.ts": `import { AllureStep } from "allure-attributes";
        import * as vitest from "vitest";
        class Cart { @AllureStep add() {} }
        const { test } = vitest;
        const add = () => new Cart().add();
        ${measure}`,
    },
    "{ clean: true }",
  );
  const { exitCode, output } = await project.start(["vitest", "bench", "--run"]).exited;
  expect([exitCode, output]).toEqual([0, expect.stringContaining("adds")]);
  expect(project.results().files).toEqual(["00000000-0000-4000-8000-000000000000-result.json"]);
});
