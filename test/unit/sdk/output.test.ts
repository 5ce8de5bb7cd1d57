import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FileSystemWriter, InMemoryWriter } from "allure-js-commons/sdk/reporter";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { allure } from "../../../src/entries/index.js";
import { runTest } from "../../../src/entries/sdk.js";
import { labels, outline, SampleRun } from "../../harness/results.js";
import { openLifecycle, temporaryFolder } from "./open-lifecycle.js";

const RUN_FILES = { environmentInfo: { os: "linux" }, categories: [{ name: "Timeouts" }] };

const captureConsole = (method: "warn" | "error") => {
  const spy = vi.spyOn(console, method).mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return spy.mock.calls;
};

describe("listeners", () => {
  test("hear each event in order, and what they change is written", async () => {
    const heard: string[] = [];
    const events = ["TestResultStart", "TestResultUpdate", "StepStop", "TestResultStop", "TestResultWrite"].flatMap(
      (event) => [`before${event}`, `after${event}`],
    );
    const logger = Object.fromEntries(events.map((event) => [event, () => heard.push(event)]));
    const editor = { beforeTestResultWrite: (result) => result.labels.push({ name: "tag", value: result.status }) };
    const { lifecycle, written } = openLifecycle({ listeners: [logger, editor] });
    const context = lifecycle.startTest({ name: "adds" });
    lifecycle.updateTest(context, () => {});
    lifecycle.runInContext(context, () => allure.logStep("Add"));
    lifecycle.stopTest(context);
    await lifecycle.writeTest(context);
    expect([heard, labels(written().result("adds"), "tag")]).toEqual([events, ["passed"]]);
  });

  test("that throw are reported once, and stop nothing", () => {
    const warnings = captureConsole("warn");
    const { lifecycle, written } = openLifecycle({ listeners: [{ afterStepStop: () => JSON.parse("{") }] });
    runTest({ name: "adds", lifecycle }, () => ["a", "b"].forEach((name) => allure.logStep(name)));
    expect(outline(written().result("adds"))).toBe("a, b");
    expect(warnings).toEqual([[expect.stringContaining("The listener afterStepStop threw: SyntaxError")]]);
  });
});

describe("cleanResultsDirectory", () => {
  const withEarlierRun = (options) => {
    const { lifecycle, resultsDir } = openLifecycle();
    runTest({ name: "earlier", lifecycle }, () => allure.before("Open", () => allure.attachment("Log", "text")));
    writeFileSync(join(resultsDir, "executor.json"), "{}");
    mkdirSync(join(resultsDir, "history"));
    return openLifecycle({ ...options, resultsDir });
  };

  test("removes earlier results, and keeps other files and those that describe this run", () => {
    const { lifecycle, written } = withEarlierRun(RUN_FILES);
    expect(written().statuses).toEqual(["earlier: passed"]);
    lifecycle.cleanResultsDirectory();
    expect(written().files.sort()).toEqual(["categories.json", "environment.properties", "executor.json", "history"]);
  });

  test("is what the option clean does at the start", () => {
    expect(withEarlierRun({ clean: true }).written().files.sort()).toEqual(["executor.json", "history"]);
  });

  test("leaves the folder alone where a writer takes the results", () => {
    const { lifecycle, written } = withEarlierRun({ clean: true, writer: new InMemoryWriter() });
    lifecycle.cleanResultsDirectory();
    expect(written().statuses).toEqual(["earlier: passed"]);
  });
});

describe("a writer", () => {
  const report = (writer) => {
    const folder = temporaryFolder();
    const { lifecycle, resultsDir } = openLifecycle({ ...RUN_FILES, writer, resultsDir: join(folder, "unused") });
    writeFileSync(join(folder, "shot.png"), "pixels");
    runTest({ name: "adds", lifecycle }, () => {
      allure.before("Open", () => allure.secret("hunter2"));
      allure.attachment("Log", "Sent hunter2");
      allure.attachmentPath("Shot", join(folder, "shot.png"));
      allure.globalError(new Error("Cold cache"));
    });
    return resultsDir;
  };

  test("gets everything, scrubbed, and no folder is made", () => {
    const writer = new InMemoryWriter();
    expect(existsSync(report(writer))).toBe(false);
    const [{ uuid, attachments }] = writer.tests;
    expect(attachments.map(({ source }) => String(writer.attachments[source]))).toEqual(["Sent ******", "pixels"]);
    expect(writer).toMatchObject({
      groups: [{ children: [uuid], befores: [{ name: "Open" }] }],
      envInfo: RUN_FILES.environmentInfo,
      categories: RUN_FILES.categories,
    });
    expect(Object.values(writer.globals)).toMatchObject([{ errors: [{ message: "Cold cache" }] }]);
  });

  test("can be the FileSystemWriter of allure-js-commons", () => {
    const resultsDir = temporaryFolder();
    report(new FileSystemWriter({ resultsDir }));
    const run = new SampleRun(resultsDir);
    expect(run.result("adds").attachments.map((each) => run.text(each))).toEqual(["Sent ******", "pixels"]);
  });

  test("needs no method but writeResult", () => {
    const names: string[] = [];
    report({ writeResult: ({ name }) => names.push(name) });
    expect(names).toEqual(["adds"]);
    expect(() => report({})).toThrow("It has no writeResult method");
  });

  test("that throws is reported once, changes no test, and fails the process", () => {
    const errors = captureConsole("error");
    onTestFinished(() => void (process.exitCode = undefined));
    const writeResult = () => {
      throw new Error("Queue is full");
    };
    const { lifecycle } = openLifecycle({ writer: Object.assign(new InMemoryWriter(), { writeResult }) });
    expect(["a", "b"].map((name) => runTest({ name, lifecycle }, () => name))).toEqual(["a", "b"]);
    expect([errors, process.exitCode]).toEqual([[[expect.stringContaining("a write failed: Queue is full")]], 1]);
  });
});
