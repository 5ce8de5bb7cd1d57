// The commands of Allure 3 that drive a test run, or judge it.
import { describe, expect, test } from "vitest";
import { generateReport, openSample, Report, runAllure } from "../harness/index.js";
import { findBin } from "../harness/workspace.js";

/** Runs an Allure command around Vitest. */
const around = (project, allureArgs: string[], vitestArgs: string[] = [], env = {}) =>
  runAllure(3, [...allureArgs, "--", "node", findBin("vitest"), "run", ...vitestArgs], project.folder, env);

describe("test plans", () => {
  test("allure run --rerun runs only the failed tests again, and shows the first attempt as a retry", async () => {
    const project = openSample("ci");
    const { output } = await around(project, ["run", "--rerun", "1"]);
    const report = new Report(3, project.path("allure-report"));
    expect(report.counts, output).toEqual({ total: 8, passed: 6, failed: 1, skipped: 1 });
    expect(report.tests.filter(({ retries }) => retries.length > 0)).toMatchObject([
      { name: "reads prices", status: "passed", retries: ["broken"] },
      { name: "findsTea", status: "passed", retries: ["failed"] },
      { name: "ignoresCase", status: "failed", retries: ["failed"] },
    ]);
  });

  test("a plan selects by AllureId, and by a selector, which stands for all the rows of a method", async () => {
    const project = openSample("ci");
    const { resultsDir } = await project.run({ env: { ALLURE_TESTPLAN_PATH: "testplan.json" } });
    const { tests } = await generateReport(3, resultsDir);
    expect(tests.map(({ name }) => name)).toEqual(["acceptsCard", "acceptsCard", "charges"]);
  });
});

describe("a quality gate on critical tests", () => {
  const gate = (project) => runAllure(3, ["quality-gate", "allure-results"], project.folder);

  test("lets other tests fail", async () => {
    const project = openSample("ci");
    expect(await around(project, ["run"])).toMatchObject({ exitCode: 0 });
    expect(project.results().statuses).toContain("ignoresCase: failed");
    expect(await gate(project)).toMatchObject({ exitCode: 0 });
  });

  test("stops a run at the first critical failure, and fails on its results", async () => {
    const project = openSample("ci");
    // With the gateway down, "charges" fails and "settles" waits for two minutes.
    const exit = await around(project, ["run"], ["payments"], { GATEWAY: "down" });
    const refusal = { exitCode: 1, output: expect.stringContaining("critical/maxFailures") };
    expect(exit).toMatchObject(refusal);
    expect(project.results().all("acceptsCard")).toEqual([]);
    expect(new Report(3, project.path("allure-report")).test("charges").status).toBe("failed");
    expect(await gate(project)).toMatchObject(refusal);
  });
});

test("allure agent checks expectations on tests, labels, steps and attachments", async () => {
  const project = openSample("ci");
  const env = { ALLURE_AGENT_STATE_DIR: project.path("agent-state") };
  const expecting = (output, { count, feature, step, attachment }) =>
    Object.entries({
      "--output": output,
      "--report": "off",
      "--goal": "A card is charged the total",
      "--expect-tests": count,
      "--expect-test": "ci:payments.test.ts#PaymentTests charges",
      "--expect-label": `feature=${feature}`,
      "--expect-step-containing": step,
      "--expect-attachment": attachment,
    }).flat();
  const verdict = (output) => {
    const findings = project.read(`${output}/manifest/findings.jsonl`).split("\n").filter(Boolean);
    const { status } = JSON.parse(project.read(`${output}/manifest/run.json`)).expectation_result;
    return [status, findings.map((line) => JSON.parse(line).check_id).sort()];
  };

  const right = { count: "1", feature: "Payments", step: "Charge 16", attachment: "Receipt" };
  await around(project, ["agent", ...expecting("right", right)], ["payments", "-t", "charges"], env);
  expect(verdict("right")).toEqual(["matched", []]);

  const wrong = { count: "2", feature: "Search", step: "Refund", attachment: "Invoice" };
  await runAllure(3, ["agent", "inspect", ...expecting("wrong", wrong), "allure-results"], project.folder, env);
  expect(verdict("wrong")).toEqual([
    "failed",
    expect.arrayContaining([
      "expected-count-mismatch",
      "expected-label-missing",
      "expected-step-containing-missing",
      "missing-expected-attachment",
    ]),
  ]);
});
