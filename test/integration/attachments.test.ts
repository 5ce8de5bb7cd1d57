import { extname } from "node:path";
import { expect, test } from "vitest";
import { describeSample, outline } from "../harness/index.js";

const PNG = Buffer.from("89504e470d0a1a0a00", "hex");

describeSample("attachments", (run) => {
  const listed = (item) =>
    Object.fromEntries(item.attachments.map((each) => [each.name, [each.type, extname(each.source), run.bytes(each)]]));

  test("attachments never change a test's outcome", () => expect(run.exitCode, run.output).toBe(0));

  test("each kind of return value gets its type and its bytes", () => {
    expect(listed(run.result("values"))).toEqual({
      text: ["text/plain", ".txt", Buffer.from("héllo")],
      bytes: ["image/png", ".png", PNG],
      blob: ["text/html", ".html", Buffer.from("<p>")],
      Table: ["text/csv", ".table", Buffer.from("a,b")],
      screenshot: ["image/png", ".png", PNG],
    });
  });

  test("another value is JSON, inside the method's step", () => {
    const [attachment] = run.result("values").steps[0].attachments;
    expect(attachment).toMatchObject({ name: "order", type: "application/json" });
    expect(JSON.parse(run.text(attachment))).toEqual({ id: "1", items: ["tea"], prices: { tea: 2 } });
  });

  test("a global attachment belongs to the run", () => {
    expect(run.globals.attachments.map((each) => [each.name, run.text(each)])).toEqual([["Server log", "started"]]);
  });

  test("streams are attached whether or not the caller reads them", () => {
    const result = run.result("streams");
    const texts = Object.fromEntries(result.attachments.map((each) => [each.name, run.text(each)]));
    expect(texts).toEqual({ read: "one two", unread: "never read", web: "from the web" });
    expect(outline(result)).toBe("Attach failing:broken");
    expect(result.steps[0].statusDetails.message).toContain("connection reset");
  });

  test("a file is attached as it was, and one that cannot be read is a broken step that says why", () => {
    const result = run.result("files");
    expect(listed(result)).toEqual({
      "page.html": ["text/html", ".html", Buffer.from("<h1>As it was</h1>")],
      "shot.png": ["image/png", ".png", PNG],
    });
    expect(result.steps.map(({ status, statusDetails }) => `${status} ${statusDetails.message}`)).toEqual([
      expect.stringMatching(/^broken .*"missing.txt" could not be read: ENOENT/),
      expect.stringMatching(/^broken .*is not a file/),
    ]);
  });

  test("screen diffs are numbered, in Allure's format", () => {
    const result = run.result("screenDiffs");
    const url = `data:image/png;base64,${PNG.toString("base64")}`;
    expect(result.attachments).toMatchObject([
      { name: "diff-1", type: "application/vnd.allure.image.diff" },
      { name: "diff-2" },
    ]);
    expect(JSON.parse(run.text(result.attachments[0]))).toEqual({
      expected: url,
      actual: url,
      diff: "data:image/png;base64,AA==",
    });
    expect(outline(result)).toBe("Attach diff-3:broken");
  });
});
