// Samples are type-checked and run, so an example that is an excerpt of one cannot go stale.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "../harness/workspace.js";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

const BLOCK = /(?:^<!-- sample: (\S+) -->\s+)?^ *```(\w*).*\n([^]*?)^ *```$/gm;
const SCRIPT = /^([cm]?[jt]sx?|typescript|javascript)$/;
const GAP = /\s*^ *\/\/ \.\.\.$\n*/m;

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");

/** Whether the parts between `// ...` lines are whole lines of the source, in order, and all indented alike. */
const isExcerpt = (code: string, source: string) =>
  ["", ...new Set(source.match(/^ +/gm))].some((indent) => {
    const text = `\n${source}`;
    let position = 0;
    const parts = code.trimEnd().split(GAP).filter(Boolean);
    const isFound = (part: string) => {
      const lines = `\n${part.replace(/^(?=.)/gm, indent)}`;
      const start = text.indexOf(`${lines}\n`, position);
      position = start + lines.length;
      return start >= 0;
    };
    return parts.length > 0 && parts.every(isFound);
  });

const exampleProblems = (markdown: string) =>
  [...markdown.matchAll(BLOCK)].flatMap(([, sample, language, code]) => {
    const example = `The example "${code!.split("\n")[0]}"`;
    if (!sample) return SCRIPT.test(language!) ? `${example} needs <!-- sample: samples/... --> before it.` : [];
    if (!sample.startsWith("samples/") || !existsSync(join(ROOT, sample))) return `${sample} is no sample.`;
    return isExcerpt(code!, read(sample)) ? [] : `${example} is no excerpt of ${sample}.`;
  });

/** As GitHub derives them from headings. */
const anchorsOf = (markdown: string) =>
  [...markdown.replace(BLOCK, "").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading!
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

const targetsOf = (markdown: string) =>
  [
    ...markdown
      .replace(BLOCK, "")
      .replace(/`.*?`/g, "")
      .matchAll(/\]\((?!\w+:)(.*?)\)/g),
  ].map(([, target]) => target!);

const brokenLinks = (page: string, markdown = read(page)) =>
  targetsOf(markdown).filter((target) => {
    const [file, anchor] = target.split("#");
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, path)) || (anchor !== undefined && !anchorsOf(read(path)).includes(anchor));
  });

describe.each(PAGES)("%s", (page) => {
  test("takes its examples from samples", () => expect(exampleProblems(read(page))).toEqual([]));
  test("has no broken link", () => expect(brokenLinks(page)).toEqual([]));
});

test("the README links to each page", () => {
  const linked = targetsOf(read("README.md")).map((target) => target.split("#")[0]);
  expect(PAGES.filter((page) => page !== "README.md" && !linked.includes(page))).toEqual([]);
});

describe("the checks", () => {
  test.each([
    ["b() {\n  c();\n}\n", true],
    ["class A {\n  // ...\n\n  d() {}\n}\n", true],
    ["b() {\nc();\n}\n", false],
    ["d() {}\n// ...\nb() {\n", false],
    ["class A {\n  d() {}\n}\n", false],
    ["class A\n", false],
    ["// ...\n", false],
  ])("take %j for an excerpt: %s", (code, expected) => {
    expect(isExcerpt(code, "class A {\n  b() {\n    c();\n  }\n\n  d() {}\n}\n")).toBe(expected);
  });

  test("find a script with no sample, a missing sample and changed JSON", () => {
    const block = (language: string, sample?: string) =>
      `${sample ? `<!-- sample: ${sample} -->\n\n` : ""}\`\`\`${language}\n[0]\n\`\`\`\n\n`;
    const markdown = [
      block("sh"),
      block("ts"),
      block("js", "samples/gone.js"),
      block("json", "samples/manual/allureConfig.json"),
    ];
    expect(exampleProblems(markdown.join(""))).toEqual([
      'The example "[0]" needs <!-- sample: samples/... --> before it.',
      "samples/gone.js is no sample.",
      'The example "[0]" is no excerpt of samples/manual/allureConfig.json.',
    ]);
  });

  test("find a missing file and a missing heading", () => {
    const markdown = "[a](gone.md) [b](../README.md#gone) [c](../README.md#set-up) [d](https://example.org)";
    expect(brokenLinks("docs/install.md", markdown)).toEqual(["gone.md", "../README.md#gone"]);
  });
});
