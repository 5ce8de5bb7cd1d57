import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { labels, openSample, outline, parameters, readTree } from "../harness/index.js";

const onPath = (name: string) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));
const chromium = process.env.CHROMIUM_PATH || ["chromium", "chromium-browser"].flatMap(onPath).find(existsSync);

test("a page object drives Chromium, with Playwright's actions inside its steps", async ({ skip }) => {
  if (!chromium) return skip("There is no Chromium. Put `chromium` on PATH, or set CHROMIUM_PATH.");
  const project = openSample("playwright-shop");
  const run = await project.run({ env: { CHROMIUM_PATH: chromium, SHOP_PASSWORD: "hush-42" } });
  expect(run.statuses, run.output).toEqual(["a plain test, which fails: failed", "greetsTheUser: passed"]);

  const greets = run.result("greetsTheUser");
  const [before, logIn, see] = greets.steps;
  expect(greets.fullName).toBe("login.spec.ts › LoginTests › greetsTheUser");
  expect([labels(greets, "feature"), labels(greets, "tag")]).toEqual([["Login"], ["smoke"]]);
  // `open` is not async.
  expect(outline(before!)).toContain("openPage(Open the login page(Navigate");
  expect(outline([logIn!])).toMatch(
    /^Log in as alice\(Fill "alice".*, Fill "\*{6}".*, Press getByRole\('button'\)\(Click.*\)\)$/,
  );
  expect(parameters(logIn!.steps[2]!)).toEqual({ button: "getByRole('button')" });
  expect(parameters(see!).page).toMatch(/^Page\(http:\/\/127\.0\.0\.1:\d+\/login\)$/);

  const [screenshot] = greets.steps.flatMap(({ attachments }) => attachments);
  expect(screenshot).toMatchObject({ name: "Screenshot", type: "image/png" });
  expect(run.bytes(screenshot!).readUInt32BE(16), "its width").toBe(1280);

  const plain = run.result("a plain test, which fails");
  expect(outline(plain)).toMatch(/As a guest\(Log in as guest\(Fill.*See Hello, \*{6}:failed\(Expect/);
  expect(plain.statusDetails.message).toContain('"Hello, ******"');
  for (const [path, content] of readTree(run.resultsDir)) expect(content.includes("hush-42"), path).toBe(false);

  const placeOf = (file: string, text: string) => {
    const lines = project.read(file).split("\n");
    return `${file.split("/")[1]}:${lines.findIndex((line) => line.includes(text)) + 1}`;
  };
  expect(JSON.parse(project.read("steps.json"))).toEqual(
    expect.arrayContaining([
      { title: "Log in as alice", category: "test.step", place: placeOf("tests/login.spec.ts", '.logIn("alice"') },
      {
        title: "Press getByRole('button')",
        category: "test.step",
        place: placeOf("support/login-page.ts", "this.press("),
        parent: "Log in as alice",
      },
    ]),
  );
});
