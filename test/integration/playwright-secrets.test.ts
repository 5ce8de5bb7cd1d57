import { createRequire } from "node:module";
import { beforeAll, describe, expect, test } from "vitest";
import { needs, openSample, outline, parameters, pathOf, type Project, type SampleRun } from "../harness/index.js";
import { findLeaks, readAll } from "./playwright-files.js";

/** Each has a part that no encoding changes. */
const SECRETS = {
  SHOP_PASSWORD: 'env"pä&ss-ZQX1',
  SHOP_PIN: "73915428",
  AT_TOP: "top-ZQX2",
  OF_WORKER: "worker-ZQX3",
  MASKED: "mask ed/ZQX4",
  LATE: "late-ZQX5",
};
const EARLY = ["ZQX1", "ZQX2", "ZQX3", "ZQX4", SECRETS.SHOP_PIN, btoa(`ann:${SECRETS.SHOP_PASSWORD}`).slice(8, 20)];
const ALL = [...EARLY, "ZQX5", "written-in-source"];
const FOLDERS = ["allure-results", "test-results", "playwright-report", "reports", "blob-report"];

const env = { ...SECRETS, CHROMIUM_PATH: pathOf("chromium") };

const named = (item: { attachments: { name: string; source: string }[] }, name: string) =>
  item.attachments.find((each) => each.name === name)!;

describe("withAllure", needs("chromium"), () => {
  let project: Project;
  let run: SampleRun;
  let files: [string, string][];
  beforeAll(async () => {
    project = openSample("playwright-secrets");
    run = await project.run({ env });
    files = await readAll(project, FOLDERS);
  });

  test("no secret is in any file that the run leaves, or in what it prints", () => {
    expect(run.results, run.output).toHaveLength(7);
    const withMask = files.filter(([, text]) => text.includes("******")).map(([name]) => name);
    for (const place of [
      /^allure-results.*zip!.*\.network$/,
      /^test-results.*trace\.zip!.*\d-trace\.trace$/,
      /^test-results.*trace\.zip!(attachments|resources).\w+!trace\.network$/,
      /^test-results.*error-context\.md$/,
      /^playwright-report.index\.html!base64!/,
      /^playwright-report.data.*zip!test\.trace$/,
      /^reports.report\.json$/,
      /^reports.junit\.xml$/,
      /^blob-report.*!report\.jsonl$/,
      /^blob-report.*!resources.*zip!test\.trace$/,
    ]) {
      expect(withMask, "the search reaches it").toContainEqual(expect.stringMatching(place));
    }
    expect(findLeaks([...files, ["the output", run.output]], EARLY)).toEqual([]);
  });

  test("nor is one that is marked after it was used in any file", () => {
    expect(findLeaks(files, ALL)).toEqual([]);
    expect(outline(run.result("marks late"))).toContain(`Type ******(Fill "******" getByLabel('Password'))`);
  });

  test("results that are merged from the blob have none either", async () => {
    const command = ["playwright", "merge-reports", "blob-report", "--config", "playwright.config.ts"];
    const { output } = await project.start([...command, "--reporter", "dot"], { env: { ALLURE_RESULTS_DIR: "merged" } })
      .exited;
    const merged = project.results("merged");
    expect(merged.statuses, output).toEqual(run.statuses);
    expect(findLeaks(await readAll(project, ["merged"]), ALL)).toEqual([]);
    expect(merged.text(named(merged.result("marks late"), "body"))).toBe("is ******");
  });

  test("a file that imports nothing of ours is scrubbed from its title on", () => {
    const result = run.result("types ******");
    expect(outline(result)).toMatch(/^login: \*{6}, Navigate.*, Fill "\*{6}" getByLabel\('Password'\), Click/);
    expect(result.attachments.slice(0, 4).map(({ name }) => name)).toEqual([
      "screenshot",
      "error-context",
      "trace",
      "stdout",
    ]);
    expect(named(result, "trace")).toMatchObject({ type: "application/vnd.allure.playwright-trace" });
  });

  test("whatever a test attaches is scrubbed, and its own file is left as it is", () => {
    const result = run.result("masks");
    expect(
      ["as a body", "as a copy", "named ******", "as a path"].map((name) => run.text(named(result, name))),
    ).toEqual(Array(4).fill("is ******"));
    expect(parameters(result)).toEqual({ typed: "******" });
    expect(project.read("own.log")).toBe(`is ${SECRETS.MASKED}`);
  });

  test("Playwright's objects show as a few words", () => {
    const { parameters: shown } = run.result("masks").steps.find(({ name }) => name === "inspect")!;
    expect(shown.map(({ value }) => value.replace(/:\d+/, ""))).toEqual([
      "APIResponse(200 /api/login)",
      "TestInfo(masks)",
      "BrowserContext(1 page)",
      "Frame(http://127.0.0.1/login)",
      "Page(http://127.0.0.1/login)",
      "Keyboard",
      "APIRequestContext",
      "FrameLocator(locator('iframe'))",
    ]);
  });

  test("a method that only hands back a locator is no step", () => {
    expect(outline(run.result("masks"))).toContain(`logIn(Fill "******" getByLabel('Password'))`);
    expect(outline(run.result("masks"))).not.toContain("field");
    expect(project.read("reports/report.json")).not.toContain('"title": "field"');
  });

  test("a locator's timeout gives the test, the step and the action one status", () => {
    const result = run.result("fails on the worker's secret");
    expect(result.status).toBe("broken");
    expect(outline(result)).toContain("pressMissing:broken(Click getByTestId('******'):broken)");
    expect(result.statusDetails.message).toContain("waiting for getByTestId('******')");
  });

  test("a trace that cannot be scrubbed is left out, with a message", () => {
    expect(run.result("has a trace that cannot be read").attachments.map(({ name }) => name)).not.toContain(
      "own trace",
    );
    expect(project.read("reports/report.json")).toMatch(/The trace .*own-trace\.zip is left out of the reports/);
  });

  test("a scrubbed trace opens in Playwright's viewer", async () => {
    const trace = project.path("allure-results", named(run.result("masks"), "trace").source);
    const viewer = project.start(["playwright", "show-trace", "--host", "127.0.0.1", "--port", "0", trace]);
    await viewer.waitFor(/http:\/\/\S+\n/);
    const browser = await createRequire(project.path("package.json"))("@playwright/test").chromium.launch({
      executablePath: env.CHROMIUM_PATH,
      args: ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
    });
    try {
      const page = await browser.newPage();
      await page.goto(/http:\/\/\S+/.exec(viewer.output())![0]);
      await page.getByRole("treeitem", { name: /^Click/ }).click();
      await page.getByRole("tab", { name: "Before" }).click();
      const snapshot = page.frameLocator("iframe.snapshot-visible[name=snapshot]");
      await expect.poll(() => snapshot.getByLabel("Password").inputValue(), { timeout: 30_000 }).toBe("******");
    } finally {
      await browser.close();
    }
  });
});

describe.for([
  ["in the config", []],
  ["on the command line, where ours comes last", ["--reporter=blob,html,json,junit"]],
] as const)("with the reporters %s", ([, args]) => {
  let project: Project;
  let run: SampleRun;
  beforeAll(async () => {
    project = openSample("playwright-secrets");
    const outputs = { PLAYWRIGHT_JSON_OUTPUT_FILE: "reports/r.json", PLAYWRIGHT_JUNIT_OUTPUT_FILE: "reports/r.xml" };
    run = await project.run({
      env: { ...SECRETS, ...outputs },
      args: ["--config=pipeline/playwright.config.ts", ...args],
    });
  });

  test("no report has a secret of the config, a server, a teardown or a set-up project, or a late one", async () => {
    expect(findLeaks(await readAll(project, FOLDERS), ALL), run.output).toEqual([]);
    expect(JSON.parse(project.read("reports/r.json")).config.projects[1].metadata).toEqual({ pin: "******" });
    const blob = (await readAll(project, ["blob-report"])).join();
    for (const text of ["The server has ******", "The teardown has ******", '"in pieces: ******', "is called ******"])
      expect(blob).toContain(text);
  });

  test("tests and the teardown still get the config's values", () => {
    expect(run.statuses, run.output).toEqual([
      "is called ******: passed",
      "logs in: passed",
      "readsTheConfig: passed",
      "uses the session: passed",
    ]);
    expect(run.globals.errors).toMatchObject([{ message: "Error: The teardown has ******, unchanged" }]);
  });

  test("what only the blob needs is in no other report", async () => {
    expect(findLeaks(await readAll(project, ["reports", "playwright-report"]), ["_allure-attributes"])).toEqual([]);
  });
});

describe("where allure-playwright writes", needs("chromium"), () => {
  test("what a worker sends and its traces are scrubbed, with no other set-up", async () => {
    const project = openSample("playwright-secrets");
    const run = await project.run({ env: { ...env, SETUP: "allure-playwright" }, args: ["marked"] });
    expect(findLeaks(await readAll(project, FOLDERS), EARLY), run.output).toEqual([]);
    expect(outline(run.result("masks"))).toMatch(/logIn\(Fill "\*{6}"/);
    expect(parameters(run.result("masks"))).toEqual({ typed: "******" });
    const failed = run.result("fails on the worker's secret");
    expect(failed.status).toBe("failed");
    expect(outline(failed)).toMatch(/pressMissing:failed\(Click[^,]*:failed\)/);
  });

  test("with withAllure too, so is a file that imports nothing of ours, and each test has one result", async () => {
    const project = openSample("playwright-secrets");
    const run = await project.run({ env: { ...env, SETUP: "withAllure, allure-playwright" }, args: ["bare"] });
    expect(run.statuses, run.output).toEqual(["types ******: failed"]);
    expect(outline(run.results[0]!)).toContain("Before Hooks");
    expect(findLeaks(await readAll(project, FOLDERS), EARLY)).toEqual([]);
  });
});
