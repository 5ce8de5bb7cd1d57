import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import transformer, { factory } from "../../../transformer/index.js";
import { compile, createProject, type Files } from "./project.js";

const LINKED: Files = {
  "contract.ts":
    'import { AllureEpic } from "allure-attributes";\n@AllureEpic("Shop") export abstract class Contract {}',
  "shop.ts": '/** @AllureTag("from a comment") */ export interface Shop {}',
  "main.ts":
    'import type { Contract } from "./contract.js"; import type { Shop } from "./shop.js"; export class A implements Shop, Contract {}',
};

// As ts-jest does under `isolatedModules`: one file's text, and no program.
const transpile = (root: string, name: string): string =>
  ts.transpileModule(readFileSync(join(root, name), "utf8"), {
    fileName: join(root, name),
    compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 },
    transformers: { before: [factory({ configSet: { compilerModule: ts } })] },
  }).outputText;

test("the ts-jest entry finds other files with no program, and imports them without an extension", () => {
  const output = transpile(createProject(LINKED), "main.ts");
  expect(output).toContain('"from a comment"');
  expect(output).toContain('require("./contract")');
});

test("the ts-jest entry throws its problems", () => {
  const root = createProject({ ...LINKED, "shop.ts": "/** @AllureTeg */ export interface Shop {}" });
  expect(() => transpile(root, "main.ts")).toThrow("shop.ts:1:5: @AllureTeg is not an Allure tag.");
});

test("a file that is no module gets a require", () => {
  const root = createProject({ "main.ts": '/** @AllureTag("a") */ interface Shop {} class A implements Shop {}' });
  expect(transpile(root, "main.ts")).toMatch(/var \w+ = require\("allure-attributes\/emit"\)/);
});

test("ES module output imports a linked class in a way that Node can load", async () => {
  const root = createProject({ ...LINKED, "package.json": '{ "type": "module" }' });
  compile(root);
  expect(readFileSync(join(root, "out/main.js"), "utf8")).toContain('from "./contract.js"');
  const { A } = await import(pathToFileURL(join(root, "out/main.js")).href);
  expect(A.declared[0].implements[1]().name).toBe("Contract");
});

test("a faulty interface is one diagnostic, at its own place, however many files implement it", () => {
  const root = createProject({
    ...LINKED,
    "other.ts": LINKED["main.ts"]!,
    "shop.ts": "\uFEFF\r\n/** @AllureTeg */ export interface Shop {}",
  });
  const program = ts.createProgram([join(root, "main.ts"), join(root, "other.ts")], { types: [], noLib: true });
  const diagnostics: ts.Diagnostic[] = [];
  const before = [transformer(program, {}, { ts, diagnostics, addDiagnostic: (one) => diagnostics.push(one) })];
  program.emit(undefined, () => {}, undefined, false, { before });
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => root, getNewLine: () => "\n" };
  expect(ts.formatDiagnostics(diagnostics, host)).toMatch(
    /^shop\.ts\(2,5\): error TS\d+: @AllureTeg is not an Allure tag\.[^\n]*\n$/,
  );
});

test("wrong options and a missing compiler are refused with a remedy", () => {
  expect(() => transformer(undefined, { linkedNames: "Error" as never }, { ts })).toThrow(
    'is "Error". Give a list of interface names',
  );
  expect(() => transformer(undefined, {}, undefined as never)).toThrow("transformer(program, options, { ts })");
});

test.each([
  ["4.7.4", ts],
  ["7.0.0", {}],
])("TypeScript %s is refused, with the versions that work", (version, api) => {
  const compilerModule = { ...api, version } as typeof ts;
  expect(() => factory({ configSet: { compilerModule } })).toThrow(
    `cannot work with TypeScript ${version}. It works with TypeScript 5 and 6.`,
  );
});
