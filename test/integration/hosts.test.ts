// What takes a run of its own under an official adapter: selection, and each runner's peculiarities.
import { describe, expect, test } from "vitest";
import { whyExcluded } from "../harness/exclusions.js";
import { labels, openSample, outline, type Project } from "../harness/index.js";

const lineOf = (project: Project, file: string, text: string) =>
  project
    .read(file)
    .split("\n")
    .findIndex((line) => line.includes(text)) + 1;

const start = async (project: Project, ...command: string[]) => ({
  ...(await project.start(command).exited),
  results: project.results(),
});

const MOCHA = ["mocha", "--node-option", "import=tsx"];

describe.for([
  ["playwright", "tests/classes.test.ts › LoginTests › "],
  ["jest", "every-runner:tests/classes.test.ts#LoginTests "],
  ["mocha-tsx-legacy", "every-runner:tests/classes.test.ts: LoginTests > "],
  ["allure-vitest", "every-runner:tests/classes.test.ts#LoginTests "],
] as const)("on %s", ([variant, prefix]) => {
  test("a test plan selects by AllureId and by full name, and the other classes' hooks do not run", async () => {
    const project = openSample("every-runner", variant);
    for (const file of ["plain", "modifiers"]) project.remove(`tests/${file}.test.ts`);
    const tests = [{ id: 7 }, { id: "8" }, { selector: `${prefix}locksAfter(bob, 5)` }];
    project.write("plan.json", JSON.stringify({ version: "1.0", tests }));
    const run = await project.run({ env: { ALLURE_TESTPLAN_PATH: "plan.json" } });
    expect(run.statuses, run.output).toEqual([
      "Opens the account: passed",
      "locksAfter: passed",
      "resetsPassword: skipped",
    ]);
    expect(run.exitCode, run.output).toBe(0);
    expect(run.globals.errors).toEqual([]);
    expect(run.result("Opens the account").fullName).toBe(`${prefix}Opens the account`);
    expect(labels(run.result("Opens the account"), "ALLURE_ID")).toEqual(["7"]);
  });
});

const FOCUSED = `import { AllureStep } from "allure-attributes";
import { Only, Test, TestClass } from "#runner";

@TestClass
class FocusedTests {
  @Test @Only focused() { this.look({ toString() { throw process.exitCode = 9; } }); }
  @Test other() { throw new Error("It ran."); }
  @AllureStep look(value: object) {}
}
`;

describe("Playwright", () => {
  const file = "tests/classes.test.ts";
  const list = async (project: Project, ...args: string[]) => {
    const { output } = await start(project, "playwright", "test", "--list", "--reporter=list", ...args);
    return output.match(/tests\/\S+ › .*/g);
  };

  test("a test stands at its method, an inherited one at its class, and a file and a tag select them", async () => {
    const project = openSample("every-runner", "playwright");
    const at = (text: string) => `${file}:${lineOf(project, file, text)}`;
    const listed = await list(project, "classes.test.ts", "--grep", "(isUp|Opens|reset).*@smoke|finds");
    expect(listed).toEqual([
      `${at("class LoginTests")}:7 › LoginTests › isUp`,
      `${at("opensAccount()")}:9 › LoginTests › Opens the account`,
      `${at("resetsPassword()")}:3 › LoginTests › resetsPassword`,
      `${at("finds(word")}:3 › SearchTests › finds(pen)`,
    ]);
    expect(await list(project, at("refunds()"))).toEqual([`${at("refunds()")}:3 › PaymentTests › refunds`]);
  });

  test("Only marks a test as focused", async () => {
    const project = openSample("every-runner", "playwright");
    project.write("tests/focused.test.ts", FOCUSED);
    const { output } = await start(project, "playwright", "test", "focused", "--forbid-only", "--reporter=list");
    expect(output.match(/focused with '\.only'.*/g)).toEqual([expect.stringContaining("FocusedTests focused")]);
  });

  test("it runs what tspc compiled with experimentalDecorators, at the place in the source", async ({ skip }) => {
    const withoutTspc = whyExcluded("every-runner", "mocha-tspc");
    if (withoutTspc) skip(withoutTspc);
    const project = openSample("every-runner", "playwright");
    project.write(
      "package.json",
      project.read("package.json").replace("runners/playwright.ts", "out/runners/playwright.js"),
    );
    const compiled = await start(project, "tspc", "--experimentalDecorators");
    expect(compiled.output).toBe("");
    project.write("playwright.config.ts", project.read("playwright.config.ts").replace("workers: 1", 'testDir: "out"'));
    const { results, output } = await start(project, "playwright", "test", "--grep", "Opens");
    const result = results.result("Opens the account");
    expect([result.status, labels(result, "feature"), labels(result, "layer")]).toEqual(["passed", ["Login"], ["api"]]);
    expect(output).toContain(`${file}:${lineOf(project, file, "opensAccount()")}:9 › LoginTests`);
  });
});

test("under allure-vitest, the plugin's options apply", async () => {
  const project = openSample("every-runner", "allure-vitest-with-plugin");
  const config = "allure-vitest-with-plugin.config.ts";
  const options = `{
    secrets: { env: ["SHOP_PIN"] },
    links: { wiki: { urlTemplate: "https://wiki.example.org/%s" }, chat: { urlTemplate: (id) => id } },
  }`;
  project.write(config, project.read(config).replace("allureAttributes()", `allureAttributes(${options})`));
  project.write(
    "tests/options.test.ts",
    `import { allure } from "allure-attributes";
    import { test } from "vitest";
    test("pays", () => {
      allure.step("Type " + process.env.SHOP_PIN);
      allure.link("Paying", undefined, "wiki");
    });`,
  );
  const run = await project.run({ args: ["options"], env: { SHOP_PIN: "hush-pin-42" } });
  expect(outline(run.result("pays")), run.output).toBe("Type ******");
  expect(run.result("pays").links.map(({ url }) => url)).toEqual(["https://wiki.example.org/Paying"]);
});

describe("Jest", () => {
  test("without the transformer, a plain test has its steps, with parameters by name and masked", async () => {
    const project = openSample("every-runner", "jest");
    const config = project.read("jest.config.cjs").replace(/\{ astTransformers: .*\] \} \}/, "{}");
    expect(config).not.toContain("transformer");
    project.write("jest.config.cjs", config);
    const run = await project.run({ args: ["plain"] });
    expect(outline(run.result("sync stays sync"))).toBe("Add 2 and 3, put(count)");
    expect(outline(run.result("secrets"))).toBe("Log in as alice with ******(Type ******), connect, refuse:failed");
    expect(run.result("secrets").attachments.map(({ name }) => name)).toEqual(["Receipt", "shop.txt"]);
  });

  test("without allure-jest, classes run, Only selects, and nothing is formatted or written", async () => {
    const project = openSample("every-runner", "jest");
    project.write("tests/focused.test.ts", FOCUSED);
    const run = await project.run({ args: ["focused", "--env=node", "--injectGlobals=false"] });
    expect(run.output).toContain("1 skipped, 1 passed");
    expect([run.exitCode, run.files]).toEqual([0, []]);
  });
});

describe("Mocha", () => {
  test("through tsx, standard decorators work too", async () => {
    const project = openSample("every-runner", "mocha-tsx-legacy");
    project.write("tsconfig.json", JSON.stringify({ compilerOptions: { target: "ES2022" } }));
    const { results } = await start(project, ...MOCHA, "tests/classes.test.ts");
    const result = results.result("Opens the account");
    expect(["epic", "feature", "owner"].flatMap((name) => labels(result, name))).toEqual(["Shop", "Login", "web-team"]);
    expect(outline(result)).toBe("Log in as alice with ******(Type ******)");
  });

  test("without allure-mocha, classes run, Only selects, and nothing is formatted or written", async () => {
    const project = openSample("every-runner", "mocha-tsx-legacy");
    project.write("focused.ts", FOCUSED);
    const { output, exitCode, results } = await start(project, ...MOCHA, "--reporter=dot", "--ui=tdd", "focused.ts");
    expect(output).toContain("1 passing");
    expect([exitCode, results.files]).toEqual([0, []]);
  });

  test("a callback from a step, a skip from inside and a slow stream leave every result whole", async () => {
    const project = openSample("every-runner", "mocha-tsx-legacy");
    project.write(
      "edges.ts",
      `import { PassThrough } from "node:stream";
      import { allure, AllureTag } from "allure-attributes";
      import { BeforeEach, Test, test, TestClass, testContext } from "#runner";

      test("calls back", (done) => allure.step("Call", () => void setTimeout(done, 1)));
      test("comes next", () => allure.step("Next"));

      @TestClass @AllureTag("kept")
      class SkippingTests {
        @BeforeEach check() { testContext().skip(); }
        @Test skips() { throw new Error("It ran."); }
      }

      @TestClass
      class StreamTests {
        @Test streams() {
          const stream = new PassThrough();
          allure.attachment("Log", stream);
          setTimeout(() => stream.end("late"), 200);
        }
      }`,
    );
    const { results, output } = await start(project, ...MOCHA, "--exit", "edges.ts");
    expect(results.statuses, output).toEqual([
      "calls back: passed",
      "comes next: passed",
      "skips: skipped",
      "streams: passed",
    ]);
    expect(outline(results.result("comes next"))).toBe("Next");
    expect(labels(results.result("skips"), "tag")).toEqual(["kept"]);
    expect(outline(results.fixtures("skips").befores)).toBe("check:skipped");
    expect(results.text(results.result("streams").attachments[0]!)).toBe("late");
  });

  test("fixtures are refused, as it has none", async () => {
    const project = openSample("every-runner", "mocha-tsx-legacy");
    project.write("focused.ts", FOCUSED.replace("@TestClass", '@TestClass({ fixtures: ["page"] })'));
    const { output } = await start(project, ...MOCHA, "focused.ts");
    expect(output).toMatch(/@TestClass on FocusedTests .* this runner has no fixtures\. Use create\./);
  });
});
