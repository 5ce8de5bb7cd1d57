import type { StepResult } from "allure-js-commons";
import { expect, test } from "vitest";
import {
  describeSample,
  labels,
  openSample,
  outline,
  parameters,
  readTree,
  runSample,
  when,
} from "../harness/index.js";
import type { SampleRun } from "../harness/index.js";

const describeStep = ({ name, status, parameters, steps, attachments }: StepResult): unknown => ({
  name,
  status,
  parameters,
  steps: steps.map(describeStep),
  attachments: attachments.map((attachment) => [attachment.name, attachment.type]),
});

/** All that is reported, apart from times, ids and what is made from the path of the file that ran. */
const summarize = (run: SampleRun) =>
  Object.fromEntries(
    run.results.map((result) => [
      result.name,
      {
        result: describeStep(result),
        labels: result.labels.filter(({ name }) => !["package", "thread", "_fallbackTestCaseId"].includes(name)),
        links: result.links,
        description: result.description,
        befores: run.fixtures(result).befores.map(describeStep),
      },
    ]),
  );

describeSample("interfaces", (run, variant) => {
  test("metadata applies from interfaces down to the method, and the top of a diamond once", () => {
    const result = run.result("addsItem");
    expect(labels(result, "tag")).toEqual([
      "shop",
      "cart",
      "payment",
      "audit",
      "base",
      "class",
      "interface method",
      "base method",
      "method",
    ]);
    expect([labels(result, "epic"), labels(result, "owner"), labels(result, "severity")]).toEqual([
      ["Shop"],
      ["payments"],
      ["critical"],
    ]);
  });

  test("a decorated class is linked through a type-only import", () => {
    expect(run.result("addsItem").links).toEqual([{ url: "https://example.org/bugs/42", type: "issue" }]);
    expect(run.result("usesPages").steps.map(parameters).at(-1)).toEqual({ name: "bob", secret: "******" });
  });

  test("an interface makes steps of a class that knows nothing of us", () => {
    const result = run.result("usesPages");
    expect(outline(result)).toBe("Log in as alice, Reset the password, add, Sign as bob");
    expect(result.steps.slice(0, 3).map(parameters)).toEqual([
      { user: "alice", passphrase: "******" },
      { code: "******" },
      { item: "tea" },
    ]);
  });

  test("an undecorated override inherits its step, fixture, attachment and parameter rules", () => {
    const result = run.result("usesOverrides");
    expect(result.steps.map(({ name }) => name)).toEqual([
      "Pay 5",
      "Refund A-1",
      "Ping example.org",
      "Close with done",
    ]);
    expect(result.steps[0]!.steps).toEqual([]);
    expect(parameters(result.steps[0]!)).toEqual({ amount: "5", pan: "******" });
    expect(run.text(result.attachments[0]!)).toBe("paid");
    expect(outline(run.fixtures(result).befores)).toBe("Connect");
  });

  test("parameter names are exact under another library's wrapper", () => {
    expect(parameters(run.result("usesOverrides").steps[1]!)).toEqual({ order: "A-1" });
  });

  test("a class that its decorator replaces keeps its parameter names and its static state", () => {
    expect(run.result("opensTill").status).toBe("passed");
    expect(run.fixtures("opensTill").befores.map(parameters)).toEqual([{ cashier: "carol" }]);
  });

  test("a description with no text takes the doc comment", () => {
    expect(run.result("usesPages").description).toBe(
      "Tests of the shop.\n\nPages report **steps** that only their interfaces declare.",
    );
  });

  test("failExceptions can name an interface", () => {
    expect(run.result("breaksContract").status).toBe("failed");
  });

  test("no masked value is written", () => {
    expect([...readTree(run.resultsDir).values()].join()).not.toMatch(
      /correct horse|one-time code|private key|4111 1111/,
    );
  });

  when(variant !== "standard").test("the results are those of the plugin with standard decorators", async () => {
    expect(summarize(run)).toEqual(summarize(await runSample("interfaces", "standard")));
  });
});

test.each(["standard", "tspc-esm"] as const)("a BOM and CRLF give the same results (%s)", async (variant) => {
  const project = openSample("interfaces", variant);
  for (const [path, content] of readTree(project.path("src"))) {
    project.write(path.slice(project.folder.length), `\uFEFF${content.toString().replaceAll("\n", "\r\n")}`);
  }
  expect(summarize(await project.run())).toEqual(summarize(await runSample("interfaces", "standard")));
});

test.each([
  ["standard", "areas.ts:9:5: "],
  ["tspc-esm", "areas.ts(9,5): error TS990001: "],
] as const)("a misspelt tag fails the run with its place and remedy (%s)", async (variant, place) => {
  const project = openSample("interfaces", variant);
  const file = "src/contracts/areas.ts";
  project.write(file, project.read(file).replace('@AllureTag("cart")', '@AllureTeg("cart")'));
  const run = await project.run();
  expect(run.exitCode).not.toBe(0);
  expect(run.output).toContain(`${place}@AllureTeg is not an Allure tag. Did you mean @AllureTag?`);
});

test("parameter names survive a minifier", async () => {
  const project = openSample("interfaces", "tspc-esm");
  expect((await project.start(["tspc"]).exited).exitCode).toBe(0);
  const { transformSync } = await import("esbuild");
  project.write("out/pages.js", transformSync(project.read("out/pages.js"), { minify: true }).code);
  expect(project.read("out/pages.js")).not.toMatch(/logIn\(user/);
  await project.start(["vitest", "run", "--dir", "out"]).exited;
  expect(parameters(project.results().result("usesPages").steps[0]!)).toEqual({ user: "alice", passphrase: "******" });
});

test("a description that needs the transformer says so when plain tsc has compiled it", async () => {
  const project = openSample("interfaces", "tspc-esm");
  project.write(
    "src/alone.ts",
    `import { AllureDescription, AllureStep } from "allure-attributes";
    class Page { /** Text. */ @AllureDescription() @AllureStep() open() {} }
    (await import("allure-attributes/sdk")).runTest("opens", () => new Page().open());`,
  );
  expect((await project.start(["tsc"]).exited).exitCode).toBe(0);
  const { output } = await project.start(["node", "out/alone.js"]).exited;
  expect(output).toContain(
    "@AllureDescription() on Page.open takes its text from the doc comment, which needs the transformer",
  );
});

test("tspc's source maps stay on the user's lines", async () => {
  const project = openSample("interfaces", "tspc-esm");
  project.write(
    "src/alone.ts",
    'import type { Cart } from "@contracts";\nclass A implements Cart {\n  isEmpty = () => true;\n  add() { throw new Error("Full"); }\n}\nnew A().add();',
  );
  expect((await project.start(["tspc"]).exited).exitCode).toBe(0);
  const { output } = await project.start(["node", "--enable-source-maps", "out/alone.js"]).exited;
  expect(output).toMatch(/at A\.add \(.*src.alone\.ts:4:17\)/);
});
