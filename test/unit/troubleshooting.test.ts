// Each warning in the source has an entry in docs/troubleshooting.md, and each entry is a text in the source.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "../harness/workspace.js";

/**
 * The warnings that are worded elsewhere than in the call, by the file of the call and its argument. Each has the
 * heading of its entry, or none where the call only passes on the warnings of other calls.
 */
const WORDED_ELSEWHERE: Record<string, string[]> = {
  "src/adapters/guest/hosted-tests.ts: message": ["The Allure id … is on two unrelated tests"],
  "src/adapters/guest/settings.ts: message": [],
  "src/adapters/playwright/reporter/reporter.ts: problem": [
    "The Allure results in … are incomplete, as a write failed",
    "allure-attributes cannot keep secrets out of the reports of Playwright",
  ],
  "src/adapters/playwright/reporter/result-writer.ts: message": ["The Allure id … is on two unrelated tests"],
  "src/adapters/playwright/worker/relay.ts: message": [],
  "src/adapters/vitest/main/run.ts: scrub(conflict)": ["The Allure id … is on two unrelated tests"],
  "src/adapters/vitest/main/run.ts: this.createScrub()(message)": [],
  "src/adapters/vitest/main/run.ts: forEach": ["has tests that never run"],
  "src/adapters/webdriverio/launcher/run-review.ts: conflict": ["The Allure id … is on two unrelated tests"],
  "src/platform/portable.ts: line": [],
};

/** What stands for a value, in a heading and in the wording of a text. */
const GAP = "…";
const PREFIX = `allure-attributes: ${GAP}`;
const WARNS = /(^|\.)warn(Once\w*)?$/;

const wordingOf = (node: ts.Node): string => {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isTemplateExpression(node))
    return [node.head, ...node.templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join(GAP);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken)
    return wordingOf(node.left) + wordingOf(node.right);
  return GAP;
};

/** The wording of each text in a file and of each warning, and the warnings that are worded elsewhere. */
const scan = (file: string, code: string) => {
  const found = { texts: [] as string[], warnings: [] as string[], elsewhere: [] as string[] };
  const visit = (node: ts.Node): void => {
    if (wordingOf(node) !== GAP) found.texts.push(wordingOf(node));
    if (ts.isCallExpression(node) && node.arguments.length > 0) {
      const message = node.arguments.at(-1)!;
      if (WARNS.test(node.expression.getText())) {
        if (wordingOf(message) === GAP) found.elsewhere.push(`${file}: ${message.getText()}`);
        else if (wordingOf(message) !== PREFIX) found.warnings.push(wordingOf(message));
      } else if (node.expression.getText().endsWith(".forEach") && WARNS.test(message.getText())) {
        found.elsewhere.push(`${file}: forEach`);
      }
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true));
  return found;
};

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");

const scans = ["src", "transformer"]
  .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => `${folder}/${name}`))
  .filter((file) => file.endsWith(".ts"))
  .map((file) => scan(file.replaceAll("\\", "/"), read(file)));

const headings = [...read("docs/troubleshooting.md").matchAll(/^### (.*)/gm)].map(([, heading]) => heading!);

test("each warning has an entry, whose heading is some of its words", () => {
  const warnings = scans.flatMap(({ warnings }) => warnings);
  expect(warnings.length).toBeGreaterThan(20);
  expect(
    warnings.filter((warning) => !headings.some((heading) => warning.includes(heading))),
    `Give each an entry in docs/troubleshooting.md: "### " and its first words, with ${GAP} for a value`,
  ).toEqual([]);
});

test("so has each warning that is worded elsewhere than in its call", () => {
  const calls = new Set(scans.flatMap(({ elsewhere }) => elsewhere));
  expect([...calls].sort(), "List each in WORDED_ELSEWHERE").toEqual(Object.keys(WORDED_ELSEWHERE).sort());
  const named = Object.values(WORDED_ELSEWHERE).flat();
  expect(named.filter((words) => !headings.some((heading) => heading.includes(words)))).toEqual([]);
});

test("each heading is a text in the source, and long enough to tell one from another", () => {
  const texts = scans.flatMap(({ texts }) => texts);
  expect(headings.filter((heading) => heading.length < 20 || !texts.some((text) => text.includes(heading)))).toEqual(
    [],
  );
});

test("the scan finds a warning however it is given", () => {
  const code = `warn("One " + \`and \${two}.\`); this.warn(message); warnOnceInRun(folder, "Three"); list.forEach(warn);
    console.warn(\`allure-attributes: \${message}\`); other("Four");`;
  expect(scan("a.ts", code)).toMatchObject({
    warnings: ["One and ….", "Three"],
    elsewhere: ["a.ts: message", "a.ts: forEach"],
  });
});
