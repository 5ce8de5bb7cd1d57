// Under an official adapter too, a test's mocks and its compiler do not switch secrets off.
import { beforeAll, describe, expect, test } from "vitest";
import { whyExcluded } from "../harness/exclusions.js";
import { labels, openSample, outline, parameters, readTree, type SampleRun } from "../harness/index.js";

const env = { TOKEN: "hush-token" };
const leaks = (folder: string) =>
  [...readTree(folder)].flatMap(([path, bytes]) => (bytes.includes("hush") ? path : []));

describe.skipIf(whyExcluded("isolation-hosts", "jest"))("Jest", () => {
  let run: SampleRun;
  beforeAll(async () => {
    run = await openSample("isolation-hosts", "jest").run({ env });
  });

  test("no secret is in any file", () => {
    expect(run.results, run.output).toHaveLength(11);
    expect(leaks(run.resultsDir)).toEqual([]);
  });

  test("with fs and path mocked, the config is read and holds from the file's first test", () => {
    expect(run.result("fails before any call of ours").statusDetails.message).toBe("Refused ******");
    const { status, attachments } = run.result("attaches with fs mocked");
    expect(status).toBe("passed");
    expect(attachments.map((each) => run.text(each))).toEqual(["******", expect.stringContaining('"secrets"')]);
  });

  test("with crypto mocked, steps are scrubbed and attachments stay apart", () => {
    const result = run.result("names a step with crypto mocked");
    expect(outline(result)).toBe("Log in with ******");
    expect([result.steps[0]!, result].map(({ attachments }) => run.text(attachments[0]!))).toEqual(["1", "2"]);
    expect(run.output).not.toContain("is incomplete");
  });

  test("each concurrent test has its own steps, labels, status and secrets", () => {
    const summary = (name: string) => {
      const result = run.result(name);
      return [result.status, outline(result), labels(result, "tag"), result.statusDetails.message];
    };
    expect(summary("concurrent that throws")).toEqual(["broken", "Of the first", ["first"], "Refused ******"]);
    expect(summary("concurrent that passes")).toEqual(["passed", "Of the second", ["second"], undefined]);
    expect(summary("after the concurrent ones")).toEqual(["passed", "Of the third", [], undefined]);
  });

  test("testContext() describes the running test, beside what a hook has put there", () => {
    const contexts = run.all("knowsItself").map(({ attachments }) => JSON.parse(run.text(attachments[0]!)));
    const file = expect.stringMatching(/jest.context\.test\.ts$/);
    const about = { shop: "Corner", name: "knowsItself", fullName: "ContextTests knowsItself", file };
    expect(contexts.sort((a, b) => a.retry - b.retry)).toEqual([0, 1].map((retry) => ({ ...about, retry })));
  });

  test("a snapshot that does not match fails its steps", () => {
    const result = run.result("mismatches a snapshot");
    expect(outline(result)).toBe("Outer:failed(Compare:failed), Next");
    expect(result.steps[0]!.steps[0]!.statusDetails.message).toContain("toMatchInlineSnapshot");
  });

  test("names that a compiler moved are found, and masked", () => {
    const [step] = run.result("logs in, compiled for ES2016").steps;
    expect([step!.name, parameters(step!)]).toEqual(["Log in as ann", { user: "ann", password: "******" }]);
    const [, unlock] = run.result("logs in, compiled by preset-env").steps;
    expect(parameters(unlock!)).toEqual({ user: "bob", password: "******" });
  });

  test("where the names are lost, no value is shown and one warning says why", () => {
    const [logIn] = run.result("logs in, compiled by preset-env").steps;
    expect(Object.values(parameters(logIn!))).toEqual(["******", "******"]);
    expect(run.output.match(/The names of the parameters of \w+ were lost/g)).toEqual([
      "The names of the parameters of logIn were lost",
    ]);
  });
});

test("Mocha: the run's first step can come under a mocked disk, in another folder", async () => {
  const project = openSample("isolation-hosts", "mocha");
  // allure-mocha itself would follow the test into the other folder.
  const run = await project.run({ env, args: ["--reporter-option", `resultsDir=${project.path("allure-results")}`] });
  expect(run.exitCode, run.output).toBe(0);
  const result = run.result("makes the run's first step under a mocked disk");
  expect(outline(result)).toBe("Send ******");
  expect([...run.bytes(result.steps[0]!.attachments[0]!)]).toEqual([0, 1]);
});

test("Cucumber: outside a test of the SDK, allure-js-commons reaches the adapter again", async () => {
  const run = await openSample("isolation-hosts", "cucumber").run();
  expect(outline(run.result("Inner"))).toBe("Inside ours");
  expect(outline(run.result("Runs a test of its own"))).toBe("When a test is run through the SDK(After ours)");
  expect(outline(run.result("Comes later"))).toBe("When a step is made through allure-js-commons(Later)");
});
