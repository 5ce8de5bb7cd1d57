import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { loadSettings } from "../../src/config/load.js";

const root = mkdtempSync(join(tmpdir(), "config-"));
const [configPath, planPath] = [join(root, "allureConfig.json"), join(root, "plan.json")];
afterAll(() => rmSync(root, { recursive: true }));
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(configPath, { force: true });
});

const load = (options = {}) => {
  const warnings = [];
  return { ...loadSettings(options, root, (message) => warnings.push(message)), warnings };
};
const loadConfig = (content) => {
  writeFileSync(configPath, content);
  return load();
};
const loadPlan = (content) => {
  writeFileSync(planPath, content);
  vi.stubEnv("ALLURE_TESTPLAN_PATH", planPath);
  return load();
};

const utf16 = (text) => Buffer.from(text, "utf16le");
const SAVED_AS = {
  "UTF-8": (text) => text,
  "UTF-8 with a BOM": (text) => `\uFEFF${text}`,
  "UTF-16": (text) => utf16(`\uFEFF${text}`),
  "UTF-16 without a BOM": utf16,
  "big-endian UTF-16": (text) => utf16(`\uFEFF${text}`).swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "commented JSON": (text) => `// About\n${text.replace("\n", " /* this */\n")}`,
  "JSON with trailing commas": (text) => text.replace(/\n(\s*[\]}])/g, ",\n$1"),
  "keys in upper case": (text) => text.replace(/"\w+":/g, (key) => key.toUpperCase()),
};

const CONFIG = { directory: "résultats", title: "夜間", links: ["https://example.org/{issue}"], failExceptions: ["A"] };
const SETTINGS = {
  resultsDir: join(root, "résultats"),
  title: "夜間",
  links: { issue: { urlTemplate: "https://example.org/%s" } },
  failExceptions: ["A"],
  warnings: [],
};
const PLAN = { version: "1.0", tests: [{ id: "1" }, { id: 2, selector: "a#é" }] };

describe.each(Object.entries(SAVED_AS))("saved as %s", (_, save) => {
  test("a config file is read, with or without its wrapper", () => {
    expect(loadConfig(save(JSON.stringify({ allure: CONFIG }, null, 2)))).toMatchObject(SETTINGS);
    expect(loadConfig(save(JSON.stringify(CONFIG, null, 2)))).toMatchObject(SETTINGS);
  });

  test("a test plan is read", () => {
    expect(loadPlan(save(JSON.stringify(PLAN, null, 2))).testPlan).toEqual({ ids: ["1", "2"], selectors: ["a#é"] });
  });
});

test.each([
  ['{\n"title": "a"\n"clean": true }', ", line 3: not valid JSON (comma expected)."],
  ["", ", line 1: not valid JSON (value expected)."],
  [
    Buffer.from('{\n"title": "caf\xe9" }', "latin1"),
    ", line 2: the text is neither UTF-8 nor UTF-16. Save the file as UTF-8.",
  ],
  ["[]", ": the content must be an object, and is []."],
  ['{ "allure": { "clean": "yes" } }', ': "allure.clean" must be true or false, and is "yes".'],
  ['{ "failExceptions": ["A", 2] }', ': "failExceptions[1]" must be a text, and is 2.'],
  ['{ "links": ["https://example.org"] }', ': "links[0]" must be an address with the link type in braces'],
  ['{ "title": "a", "Title": "b" }', ': "Title" is set twice. Keep one.'],
])("the config %j is refused with its place", (content, message) => {
  expect(() => loadConfig(content)).toThrow(`The config file ${configPath}${message}`);
});

test("an unknown key warns and suggests the nearest, in the file and in options", () => {
  expect(loadConfig('{ "allure": { "directroy": "x", "secrets": { "name": [] } } }').warnings).toEqual([
    `The config file ${configPath}: "allure.directroy" is not a setting. Did you mean "directory"?`,
    `The config file ${configPath}: "allure.secrets.name" is not a setting. Did you mean "names"?`,
  ]);
  expect(load({ resultDir: "x" }).warnings.at(-1)).toBe(
    'The Allure options: "resultDir" is not a setting. Did you mean "resultsDir"?',
  );
});

test("ALLURE_CONFIG names another file, which has to exist", () => {
  const other = join(root, "other.json");
  vi.stubEnv("ALLURE_CONFIG", other);
  expect(load).toThrow(`The config file ${other} (ALLURE_CONFIG) does not exist.`);
  writeFileSync(other, '{ "title": "Other" }');
  expect(loadConfig('{ "title": "Default" }').title).toBe("Other");
});

test.each([
  ['{ "version": "2.0", "tests": [] }', '"version" must be "1.0", and is "2.0"'],
  ['{ "version": "1.0", "test": [] }', 'must be an object with a list "tests"'],
  ['{ "tests": {} }', '"tests" must be a list'],
  ['{ "tests": [{ "id": 1 }, { "name": "a" }] }', '"tests[1]" must be an object with "id" or "selector"'],
])("the test plan %s is refused", (content, message) => expect(() => loadPlan(content)).toThrow(message));

test("a missing test plan is refused, and an empty one says that everything runs", () => {
  expect(loadPlan('{ "version": 1, "tests": [] }')).toMatchObject({
    testPlan: undefined,
    warnings: [expect.stringContaining("every test runs")],
  });
  rmSync(planPath);
  expect(load).toThrow(`The test plan ${planPath} (ALLURE_TESTPLAN_PATH) does not exist.`);
});

test("files over their limit are refused, with the limit", () => {
  loadPlan(JSON.stringify(PLAN));
  truncateSync(planPath, 64 * 1024 * 1024 + 1);
  expect(load).toThrow(`${planPath} (ALLURE_TESTPLAN_PATH) is larger than the limit of 64 MB.`);
  expect(() => loadConfig(`{}${" ".repeat(1024 * 1024)}`)).toThrow(`${configPath} is larger than the limit of 1 MB.`);
});
