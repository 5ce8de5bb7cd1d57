import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { labels, needs, openSample, outline, parameters, pathOf, readTree } from "../harness/index.js";
import { WORKSPACE } from "../harness/workspace.js";
import { findLeaks, readAll, unzip } from "./playwright-files.js";

test("a page object drives Chromium, with a step and a mask from its interface", needs("chromium"), async () => {
  const project = openSample("playwright-shop");
  // With no variable set, only the interface says that the password is a secret.
  const run = await project.run({ env: { CHROMIUM_PATH: pathOf("chromium") } });
  expect(run.statuses, run.output).toEqual(["a plain test, which fails: failed", "greetsTheUser: passed"]);

  const greets = run.result("greetsTheUser");
  const [logIn] = greets.steps;
  expect(greets.fullName).toBe("login.spec.ts › LoginTests › greetsTheUser");
  expect([labels(greets, "feature"), labels(greets, "tag")]).toEqual([["Login"], ["smoke"]]);
  // `open` is not async.
  expect(outline(run.fixtures(greets).befores)).toMatch(
    /Fixture "page"\(Create page\), Fixture "loginPage", openPage\(Open the login page\(Navigate .*\/login"?\)\)$/,
  );
  expect(outline([logIn!])).toBe(
    `Log in as alice(Fill "alice" getByLabel('User'), Fill "******" getByLabel('Password'), ` +
      "Press getByRole('button')(Click getByRole('button')))",
  );
  expect(parameters(logIn!)).toEqual({ user: "alice", password: "******" });

  const [screenshot] = greets.attachments;
  expect(screenshot).toMatchObject({ name: "Screenshot", type: "image/png" });
  expect(run.bytes(screenshot!).readUInt32BE(16), "its width, from the class's `use`").toBe(800);

  const plain = run.result("a plain test, which fails");
  expect(outline(plain)).toMatch(/As a guest\(Log in as guest\(Fill.*See Hello, \*{6}:failed\(Expect/);
  expect(plain.statusDetails.message).toContain('"Hello, ******"');
  const files = await readAll(project, ["allure-results", "test-results", "playwright-report"]);
  expect(findLeaks(files, ["correct horse"])).toEqual([]);

  const trace = await unzip(run.bytes(plain.attachments.find(({ name }) => name === "trace")!));
  const lines = trace.get("test.trace")!.toString().trim().split("\n");
  const steps = lines.map((line) => JSON.parse(line)).filter(({ type }) => type === "before");
  const placeOf = (file: string, text: string) => ({
    file: expect.stringContaining(file),
    line:
      1 +
      project
        .read(file)
        .split("\n")
        .findIndex((line) => line.includes(text)),
  });
  expect(steps.find(({ title }) => title === "Log in as guest")).toMatchObject({
    params: { user: "guest", password: "******" },
    stack: [placeOf("tests/login.spec.ts", '.logIn("guest"')],
  });
  expect(steps.find(({ title }) => title.startsWith("Press")).stack).toMatchObject([
    placeOf("support/login-page.ts", "this.press("),
  ]);
  expect(steps.map(({ title }) => title).filter((title) => /allure/i.test(title))).toEqual([]);
});

test("a video is attached to its test, as Playwright recorded it", needs("chromium", "ffmpeg"), async () => {
  const project = openSample("playwright-shop");
  project.write("playwright.config.ts", project.read("playwright.config.ts").replace("use: {", 'use: { video: "on",'));
  // Where Playwright would have downloaded its own.
  const { browsers } = JSON.parse(readFileSync(join(WORKSPACE, "node_modules/playwright-core/browsers.json"), "utf8"));
  const folder = `browsers/ffmpeg-${browsers.find(({ name }) => name === "ffmpeg").revision}`;
  project.write(`${folder}/INSTALLATION_COMPLETE`, "");
  for (const name of ["ffmpeg-linux", "ffmpeg-mac"]) symlinkSync(pathOf("ffmpeg"), project.path(folder, name));

  const env = { CHROMIUM_PATH: pathOf("chromium"), PLAYWRIGHT_BROWSERS_PATH: project.path("browsers") };
  const run = await project.run({ env, args: ["-g", "greetsTheUser"] });
  const video = run.result("greetsTheUser").attachments.find(({ name }) => name === "video");
  expect(video, run.output).toMatchObject({ type: "video/webm", source: expect.stringMatching(/\.webm$/) });
  const [, recorded] = [...readTree(project.path("test-results"))].find(([path]) => path.endsWith(".webm"))!;
  expect([recorded.toString("hex", 0, 4), run.bytes(video!).equals(recorded)]).toEqual(["1a45dfa3", true]);
});
