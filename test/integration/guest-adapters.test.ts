// Cucumber, Jasmine and playwright-bdd, set up as real projects are, and the projects that their pages start with.
import { mkdirSync, readdirSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { labels, openSample, outline, parameters, readTree, type SampleRun, when } from "../harness/index.js";
import { installLockedRunners, NODE_26 } from "../harness/locked.js";

const env = { TOKEN: "hush-token" };

const filesWith = (text: string, { resultsDir }: SampleRun) =>
  [...readTree(resultsDir)].flatMap(([path, bytes]) => (bytes.includes(text) ? `${path}: ${bytes}` : []));

beforeAll(installLockedRunners, 900_000);

test.for(["cucumber", "jasmine", "node-test", "playwright-bdd"] as const)("the sample %s", async (name) => {
  const run = await openSample(name).run(name === "node-test" ? { node: NODE_26 } : {});
  expect([run.exitCode, run.statuses], run.output).toEqual([0, ["greets: passed"]]);
  expect(outline(run.result("greets"))).toContain("Log in as alice");
  expect(labels(run.result("greets"), "epic")).toEqual(["Accounts"]);
  expect(filesWith("correct horse", run)).toEqual([]);
});

test.for(["cucumber", "jasmine"] as const)("%s says that it cannot follow ALLURE_SELECT", async (name) => {
  const run = await openSample(name).run({ env: { ALLURE_SELECT: "epic=Shop" } });
  expect(run.output.match(/ALLURE_SELECT has no effect/g)).toHaveLength(1);
  expect(run.statuses).toEqual(["greets: passed"]);
});

describe.each([[[]], [["--parallel", "2"]]])("Cucumber %j", (args) => {
  let project: ReturnType<typeof openSample>;
  let run: SampleRun;
  beforeAll(async () => {
    project = openSample("guest-adapters", "cucumber");
    mkdirSync(project.path("tmp"));
    run = await project.run({ args, env: { ...env, TMPDIR: project.path("tmp") } });
  });

  test("no secret is in Gherkin's steps, examples, errors or attachments", () => {
    expect(run.output).not.toContain("allure-attributes:");
    expect(filesWith("hush", run)).toEqual([]);
    const refused = run.result("mallory logs in");
    expect(outline(refused)).toBe(
      'When it calls back(Call back), When mallory logs in with "******":broken(Log in as mallory:broken)',
    );
    expect(refused.statusDetails.message).toContain("Wrong password ******");
  });

  test("secrets reach neither the other formatters nor the temporary folder", () => {
    expect(project.read("messages.ndjson")).not.toContain("hush-unused");
    expect(readdirSync(project.path("tmp"))).toEqual([]);
  });

  test("examples that differ only in a secret stay apart, and a retry stays one", () => {
    const identities = (name: string) => new Set(run.all(name).map(({ historyId }) => historyId)).size;
    expect([identities("ann logs in"), identities("flaky"), run.all("flaky").length]).toEqual([2, 1, 2]);
    expect(parameters(run.all("ann logs in")[0]!)).toMatchObject({ user: "ann", password: "******" });
  });

  test("hooks have their steps, and the World's attachment is kept", () => {
    const { befores, afters } = run.fixtures("hangs");
    expect(outline(befores)).toBe("Set up(Open)");
    expect(labels(run.result("hangs"), "epic")).toEqual(["Shop"]);
    const [log, close] = afters[0]!.steps;
    expect([run.text(log!.attachments[0]!), close!.name]).toEqual(["Session ****** with ******", "Close"]);
  });

  when(args.length === 0).test("a time-out shows the step that hangs", () => {
    expect(outline(run.result("hangs"))).toContain("When it hangs:broken(Hang:broken)");
  });
});

describe("Jasmine", () => {
  let run: SampleRun;
  beforeAll(async () => {
    run = await openSample("guest-adapters", "jasmine").run({ env });
  });

  test("specs whose titles differ only in a secret stay apart", () => {
    const results = run.all("takes ******");
    expect(results.map(({ status }) => status).sort(), run.output).toEqual(["failed", "passed"]);
    expect(results[0]!.historyId).not.toBe(results[1]!.historyId);
    expect(filesWith("hush", run)).toEqual([]);
  });

  test("a failed expectation, a time-out and pending() each reach their step", () => {
    const names = ["goes on after an expectation", "hangs", "calls back", "is pending"];
    expect(names.map((name) => outline(run.result(name)))).toEqual([
      "Compare:failed, Next",
      "Hang:broken",
      "Call back",
      "Ask:skipped",
    ]);
  });

  test("hooks have their steps, and describe their spec", () => {
    const { befores, afters } = run.fixtures("calls back");
    expect(outline(befores)).toContain("beforeEach(Open)");
    expect(outline(afters)).toBe("afterEach(Close)");
    expect(labels(run.result("calls back"), "epic")).toEqual(["Shop"]);
  });
});

test("playwright-bdd: each order of decorators gives a step, and Gherkin's text is scrubbed", async () => {
  const run = await openSample("guest-adapters", "playwright-bdd").run();
  expect(outline(run.result("each order")), run.output).toBe(
    'When above "******"(Above), And below "******"(Below), And ann implements "******"(Log in as ann), And whole "******"(redeem)',
  );
  expect(outline(run.result("is refused"))).toBe('When mallory logs in with "******":broken(Log in as mallory:broken)');
  expect(filesWith("hush", run)).toEqual([]);
});

describe("Jest 29", () => {
  let run: SampleRun;
  beforeAll(async () => {
    const project = openSample("isolation-hosts", "jest-29");
    project.write(
      "jest/class.test.ts",
      'import { Test, TestClass } from "allure-attributes/jest"; @TestClass class CartTests { @Test adds() {} }',
    );
    run = await project.run({ args: ["jest/concurrent", "jest/class"] });
  });

  test("each concurrent test has its own steps, labels and secrets", () => {
    const summary = (name: string) => {
      const result = run.result(name);
      return [result.status, outline(result), labels(result, "tag"), result.statusDetails.message];
    };
    expect(summary("concurrent that throws")).toEqual(["broken", "Of the first", ["first"], "Refused ******"]);
    expect(summary("concurrent that passes")).toEqual(["passed", "Of the second", ["second"], undefined]);
    expect(summary("after the concurrent ones")).toEqual(["passed", "Of the third", [], undefined]);
    expect(filesWith("hush", run)).toEqual([]);
  });

  test("a test class is refused with the version that it needs", () => {
    expect(run.output).toContain("CartTests is from allure-attributes/jest, which needs Jest 30 or later.");
  });
});
