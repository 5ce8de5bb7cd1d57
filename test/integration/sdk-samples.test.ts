import { expect, test } from "vitest";
import { describeSample, labels, openSample, outline, readTree } from "../harness/index.js";

const runPlan = (sample, tests) => {
  const project = openSample(sample);
  project.write("plan.json", JSON.stringify({ version: "1.0", tests }));
  return project.run({ env: { ALLURE_TESTPLAN_PATH: "plan.json" } });
};

describeSample("own-runner", (run) => {
  test("each test of the runner has a result, and the runner still fails", () => {
    expect(run.statuses, run.output).toEqual([
      "adds prices: passed",
      "lists orders: skipped",
      "starts with a bonus: failed",
      "takes a gift card: skipped",
      "takes a voucher: broken",
      "waits for stock: broken",
    ]);
    expect(run.result("takes a gift card").statusDetails.message).toBe("Gift cards are not sold yet");
    expect(run.exitCode).toBe(1);
  });

  test("the file and the suites give the identity and the default labels", () => {
    const result = run.result("adds prices");
    expect(result).toMatchObject({
      fullName: "own-runner:cart.test.ts#Cart totals adds prices",
      titlePath: ["own-runner", "cart.test.ts", "Cart", "totals"],
    });
    expect(["parentSuite", "suite", "framework", "ALLURE_ID"].flatMap((name) => labels(result, name))).toEqual([
      "Cart",
      "totals",
      "own-runner",
      "7",
    ]);
  });

  test("decorated methods are steps, a timeout breaks the running one, and a masked value is in no file", () => {
    expect(outline(run.result("adds prices"))).toBe("Add tea, Add mug");
    expect(outline(run.result("waits for stock"))).toBe("Wait:broken");
    expect(run.result("takes a voucher").statusDetails.message).toBe("The voucher ****** has expired");
    expect([...readTree(run.resultsDir).values()].join()).not.toContain("SPRING-2291");
  });

  test("hooks are fixtures of their suite's tests, and describe those only", () => {
    const { befores, afters } = run.fixtures("adds prices");
    expect([outline(befores), outline(afters)]).toEqual(["Open the shop", "Close the shop"]);
    expect(run.text(afters[0].attachments[0])).toBe("closed");
    expect(outline(run.fixtures("lists orders").befores)).toBe("Connect:broken");
    expect(["adds prices", "lists orders"].map((name) => labels(run.result(name), "feature"))).toEqual([["Cart"], []]);
  });
});

test("the runner follows a test plan, and runs no hook of a suite that it leaves out", async () => {
  const run = await runPlan("own-runner", [{ id: 7 }, { selector: "own-runner:cart.test.ts#Cart takes a gift card" }]);
  expect(run.statuses).toEqual(["adds prices: passed", "takes a gift card: skipped"]);
  expect(outline(run.fixtures("adds prices").befores)).toBe("Open the shop");
  expect(run.exitCode, run.output).toBe(0);
});

describeSample("sdk-script", (run) => {
  test("a plain script reports its tests, named by its own path", () => {
    expect([run.exitCode, run.output]).toEqual([0, ""]);
    expect(run.results.map(({ fullName, status }) => `${fullName}: ${status}`).sort()).toEqual([
      "sdk-script:checks.ts#The manifest can be read: passed",
      "sdk-script:checks.ts#The package is an ES module: passed",
    ]);
    const result = run.result("The manifest can be read");
    expect(outline(result)).toBe("Read package.json");
    expect(JSON.parse(run.text(result.attachments[0])).name).toBe("sdk-script");
  });
});

test("a script that dies of a failed test has written it", async () => {
  const project = openSample("sdk-script");
  project.write("checks.ts", project.read("checks.ts").replace('type, "module"', 'type, "commonjs"'));
  const run = await project.run();
  expect([run.exitCode, run.result("The package is an ES module").status]).toEqual([1, "failed"]);
});

test("a script follows the test plan of its environment", async () => {
  const run = await runPlan("sdk-script", [{ selector: "sdk-script:checks.ts#The manifest can be read" }]);
  expect([run.exitCode, run.statuses]).toEqual([0, ["The manifest can be read: passed"]]);
});
