import { expect, test } from "vitest";
import { describeSample, labels, openSample, readTree, type SampleRun, when } from "../harness/index.js";
import { toolchain } from "../harness/workspace.js";

const namesIn = (run: SampleRun) => run.results.map(({ name }) => name).sort();

describeSample("test-options", (run, variant) => {
  const isVitest = variant === "vitest";
  const isOwnWriter = isVitest || variant === "playwright";
  const open = () => openSample("test-options", variant);
  const labelsOf = (name: string, ...wanted: string[]) =>
    wanted.map((label) => labels(run.result(name), label).sort().join());
  const suitesOf = (name: string) => labelsOf(name, "parentSuite", "suite", "subSuite").join(" ");
  const warnings = () => run.output.match(/(?<=allure-attributes: ).*/g) ?? [];

  test("a test has its own metadata and metas, after those of its describe", () => {
    expect(labelsOf("Adds an item", "epic", "tag", "owner", "severity", "layer", "ALLURE_ID")).toEqual([
      "Shop",
      "cart,smoke",
      "own",
      "critical",
      "api",
      "7",
    ]);
    const { description, descriptionHtml, links, fullName, statusDetails } = run.result("Adds an item");
    expect([description, descriptionHtml]).toEqual(["Outer.\n\nOwn.", "<b>Own</b>"]);
    expect(links.map(({ url }) => url)).toEqual(["https://bugs.example.org/1", "https://example.org/spec"]);
    expect(links[1]!.name).toBe("Spec");
    expect(fullName).toMatch(/Cart( | › )adds$/);
    if (isOwnWriter) expect(statusDetails.flaky).toBe(true);
  });

  test("a describe acts as a base class does, and reaches no test outside it", () => {
    const wanted = ["epic", "feature", "owner", "tag"];
    expect(labelsOf("inherits", ...wanted)).toEqual(["Shop", "Cart", "outer", "cart"]);
    expect(labelsOf("is nested", ...wanted)).toEqual(["Store", "Totals", "inner", "cart"]);
    expect(labelsOf("isInAClass", ...wanted)).toEqual(["Depot", "Stock", "class", "cart"]);
    expect(run.result("isInAClass").description).toBe("Outer.\n\nClass.");
    expect(labelsOf("has none", ...wanted)).toEqual(["", "", "", ""]);
  });

  test("AllureName on a describe renames it in the suite tree", () => {
    expect(suitesOf("is nested")).toMatch(/The cart\W+Between\W+Inner/);
    expect(suitesOf("isInAClass")).toMatch(/The cart\W+StockTests/);
  });

  test("a test that never runs has its metadata", () => {
    const skipped = run.result("is skipped");
    expect([skipped.status, ...labelsOf("is skipped", "epic", "ALLURE_ID")]).toEqual(["skipped", "Shop", "8"]);
    expect(skipped.links.map(({ url }) => url)).toEqual(["https://bugs.example.org/1", "https://bugs.example.org/2"]);
    expect(labelsOf("is behind a failed hook", "epic", "ALLURE_ID")).toEqual(["Hooks", "9"]);
  });

  test("nothing of how it travels shows", () =>
    expect(run.results.flatMap(({ steps }) => steps).filter(({ name }) => name?.includes("_allure"))).toEqual([]));

  test("options that a key of the user's has replaced are warned of, and nothing else is", () =>
    expect(warnings()).toEqual([expect.stringMatching(/testOptions\(\.\.\.\) .*forms\.test\.ts.* reached no test/)]));

  test("a test plan finds its id", async () => {
    const project = open();
    project.write("plan.json", JSON.stringify({ version: "1.0", tests: [{ id: 7 }, { id: 8 }] }));
    const planned = await project.run({ env: { ALLURE_TESTPLAN_PATH: "plan.json" } });
    expect(namesIn(planned)).toEqual(["Adds an item", "is skipped"]);
  });

  test("ALLURE_SELECT goes by its labels", async () => {
    const selected = await open().run({ env: { ALLURE_SELECT: "tag=cart,owner!=outer|own" } });
    if (variant !== "allure-playwright-alone") expect(namesIn(selected)).toEqual(["is nested", "isInAClass"]);
    else expect(selected.output).toContain("ALLURE_SELECT has no effect, and every test runs.");
  });

  when(!isVitest || toolchain !== "vitest3").test("the runner's filter finds its tags", async () => {
    const filtered = await open().run({ args: isVitest ? ["--tags-filter", "smoke"] : ["--grep", "@smoke"] });
    expect(namesIn(filtered)).toEqual(["Adds an item", "is skipped", "own tags"]);
  });

  when(isOwnWriter).test("what cannot apply is refused, with the remedy", async () => {
    const project = open();
    const cases = {
      'describe("Cart", testOptions(AllureId(1)), () => { test("a", () => {}); })':
        'testOptions(...) on the describe "Cart" cannot take AllureId. An id names one test, so put it on a test.',
      'testOptions(AllureMeta(AllureStep("a")))':
        "testOptions(...) cannot take AllureStep. It takes only metadata. Put this on a function, by decorate(fn, ...).",
      "testOptions(Skip)": "testOptions(...) cannot take Skip. It takes only metadata. Use test.skip.",
    };
    const imports = `import { AllureId, AllureMeta, AllureStep } from "allure-attributes";
      import { describe, Skip, test, testOptions } from "#runner";`;
    Object.keys(cases).forEach((code, index) => project.write(`tests/refused-${index}.test.ts`, imports + code));
    const refused = await project.run({ args: ["refused"] });
    expect(refused.exitCode).toBe(1);
    for (const message of Object.values(cases)) expect(refused.output).toContain(message);
  });

  test("it holds in each form of test and describe", () => {
    const forms = run.results.filter((result) => labels(result, "epic").join() === "Forms");
    const ofVitest = [
      "each 1",
      "each 2",
      "extended for 1",
      "for 1",
      "for 2",
      "in describe.each",
      "in describe.for",
      "own meta",
      "spread",
    ];
    const ofPlaywright = ["fails", "loop 1", "loop 2", "own annotation", "retried", "retried", "unnamed"];
    const passed = ["extended", "own tags", ...(isVitest ? ofVitest : ofPlaywright)].sort();
    expect(forms.flatMap(({ name, status }) => (status === "skipped" ? [] : name)).sort()).toEqual(passed);
    expect(
      forms
        .filter(({ name, status }) => status !== "passed" && name !== "retried")
        .map(({ name }) => name)
        .sort(),
    ).toEqual(["in describe.skip", "to do"]);
  });

  when(isVitest).describe("on Vitest", () => {
    const logged = (name: string) =>
      run
        .all(name)
        .map(({ attachments }) => Object.fromEntries(attachments.map((each) => [each.name, run.text(each)])));

    test("the modifiers of a class hold with an extended test", () =>
      expect(
        run
          .all("extendedRow")
          .map(({ status, parameters }) => `${parameters[0]!.value}: ${status}`)
          .sort(),
      ).toEqual(["fails: passed", "retried: failed", "retried: passed", "skipped: skipped"]));

    test("a title's tag goes before a describe's options", () =>
      expect(labelsOf("in describe.skip", "owner")).toEqual(["title"]));

    test("attachConsole attaches what a test and its hooks log, and still prints it", () => {
      expect(logged("logs")).toEqual([
        {
          stdout: 'ann has 5%, with ****** {"token":"******","page":2} undefined\nred\nafter\n',
          stderr: expect.stringMatching(/^careful\nError: Not \*{6}\n +at .*console\.test\.ts:15/),
        },
      ]);
      expect(run.output).toContain("careful");
      expect([...readTree(run.resultsDir).values()].join()).not.toMatch(/hush-|of no test/);
    });

    test("attachConsole works in a vm pool, whose console is not the worker's", async () => {
      const inVm = await open().run({ args: ["--pool=vmThreads", "console"] });
      expect(inVm.result("logs at once: left").attachments.map((each) => inVm.text(each))).toEqual([
        "left 1\nleft 2\n",
      ]);
    });

    test("attachConsole tells concurrent tests and attempts apart, and leaves a mock alone", () => {
      expect(logged("logs at once: left")).toEqual([{ stdout: "left 1\nleft 2\n" }]);
      expect(logged("logs at once: right")).toEqual([{ stdout: "right 1\nright 2\n" }]);
      expect(logged("logs each attempt")).toEqual([{ stdout: "attempt 1\n" }, { stdout: "attempt 2\n" }]);
      expect([run.result("mocks the console").status, logged("mocks the console")]).toEqual(["passed", [{}]]);
    });
  });
});
