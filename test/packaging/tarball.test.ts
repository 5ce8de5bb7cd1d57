import { readdirSync, readFileSync } from "node:fs";
import { builtinModules } from "node:module";
import { join, relative } from "node:path";
import ts from "typescript";
import { beforeAll, expect, inject, test } from "vitest";
import { readTree } from "../harness/results.js";
import { findBin, ROOT } from "../harness/workspace.js";
import { createFolder } from "./outside.js";

const tarball = inject("tarball");
const INSTALL = "npm install --save-dev --no-audit --no-fund";
const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

const unpacked = createFolder();
let files: Map<string, string>;
beforeAll(async () => {
  await unpacked.sh(`tar -xzf "${tarball}" --strip-components 1`);
  files = new Map(
    [...readTree(unpacked.folder)].map(([path, bytes]) => [relative(unpacked.folder, path), String(bytes)]),
  );
});

/** A method named `require` is not the file's own: it loads from the place of the user's runner. */
const importsOf = (file: string) =>
  ts
    .preProcessFile(files.get(file)!.replaceAll(".require(", ".load("), true, true)
    .importedFiles.map(({ fileName }) => fileName);

/** These files, and all in the package that they load. */
const reachedFrom = (start: string[]) => {
  const reached = new Set(start);
  for (const file of reached) {
    for (const specifier of importsOf(file).filter((each) => each.startsWith("."))) {
      reached.add(join(file, "..", file.endsWith(".d.ts") ? specifier.replace(/\.js$/, ".d.ts") : specifier));
    }
  }
  return [...reached];
};

const packagesOf = (file: string) =>
  importsOf(file).flatMap((specifier) => /^(@[\w-]+\/)?[\w-]+(?=\/|$)/.exec(specifier)?.[0] ?? []);

test("publint finds nothing", async () => {
  expect(await unpacked.sh(`node "${findBin("publint", ROOT)}" run --strict "${tarball}"`)).toContain("All good!");
});

test("each entry point has the right types under node10, node16 and bundler resolution", async () => {
  const output = await unpacked.sh(
    `node "${findBin("attw", ROOT)}" --no-definitely-typed --profile strict "${tarball}"`,
  );
  expect(output).toContain("No problems found");
});

test("it holds the notices, the entry points and what those load, and nothing else", () => {
  const targets = JSON.stringify(manifest.exports).match(/dist\/[^"]+/g)!;
  const inWorker = ["runner.js", "core.cjs", "index.js", "emit.js", "vitest.js"].map((name) => `dist/worker/${name}`);
  const loadedByPath = [
    "dist/esm/vitest-global-setup.js",
    "dist/esm/vitest-browser.js",
    "dist/esm/node-hooks.js",
    "dist/cjs/playwright-reporter.js",
    ...inWorker,
  ];
  const needed = reachedFrom([...targets, ...loadedByPath]);
  const notices = ["LICENSE", "README.md", "dist/THIRD-PARTY-NOTICES.txt"];
  expect([...files.keys()].sort()).toEqual([...needed, ...notices, "package.json", "dist/cjs/package.json"].sort());
});

test("an entry point's declarations need no runner but its own, as the user may lack the others", () => {
  const own = {
    vitest: ["vitest"],
    playwright: ["@playwright/test"],
    transformer: ["typescript"],
    jest: ["jest"],
    mocha: ["mocha"],
  };
  const entries: string[] = JSON.stringify(manifest.exports).match(/dist\/[^"]+\.d\.ts/g)!;
  const needs = (entry: string) =>
    reachedFrom([entry])
      .flatMap(packagesOf)
      .filter((name) => !builtinModules.includes(name) && !(name in manifest.dependencies));
  expect(needs("dist/esm/playwright.d.ts")).toContain("@playwright/test");
  for (const entry of entries) {
    const allowed: string[] = own[/(\w+)[\w-]*\.d\.ts$/.exec(entry)![1]!] ?? [];
    expect(
      needs(entry).filter((name) => !allowed.includes(name)),
      entry,
    ).toEqual([]);
  }
});

test("it imports only what it declares, and names each dependency", () => {
  const code = [...files.keys()].filter((file) => /\.c?[jt]s$/.test(file));
  const imported = code.flatMap(packagesOf);
  const declared = [...Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }), ...builtinModules];
  expect(imported).toContain("reflect-metadata");
  expect(imported.filter((name) => !declared.includes(name))).toEqual([]);
  const isNamed = (name: string) => code.some((file) => files.get(file)!.includes(`"${name}"`));
  expect(Object.keys(manifest.dependencies).filter((name) => !isNamed(name))).toEqual([]);
});

test("installing it brings no runner and no compiler, and decorated code runs without them", async () => {
  const project = createFolder();
  await project.sh(`${INSTALL} "${tarball}"`);
  const installed = Object.keys(project.json("package-lock.json").packages);
  expect(installed).toContain("node_modules/allure-attributes");
  expect(installed.filter((path) => /vite|jest|mocha|playwright|typescript|ts-patch/.test(path))).toEqual([]);
  // The one command is that of @babel/parser.
  expect(readdirSync(project.path("node_modules/.bin"))).toEqual(["parser"]);
  const call = 'console.log(allure.step("Add", () => 1 + 1))';
  project.write("main.cjs", `const { allure } = require("allure-attributes"); ${call}`);
  project.write("main.mjs", `import { allure } from "allure-attributes"; ${call}`);
  expect(await project.sh("node main.cjs; node main.mjs")).toBe("2\n2");
});

test.each(["5.9", "7"])("a project's tsc stays TypeScript %s", async (version) => {
  const project = createFolder();
  // TypeScript 7's launcher is checked by where it leads, since it needs a newer Node than this may be.
  const locate = "realpath node_modules/.bin/tsc; npm ls --all --parseable --long typescript";
  await project.sh(`${INSTALL} typescript@${version}`);
  const before = await project.sh(locate);
  await project.sh(`${INSTALL} "${tarball}"`);
  expect(before).toContain(`typescript@${version}.`);
  expect(await project.sh(locate)).toBe(before);
});

test("a project's official adapter stays at its version", async () => {
  const project = createFolder();
  await project.sh(
    `${INSTALL} --package-lock-only allure-playwright@3.12.2\n${INSTALL} --package-lock-only "${tarball}"`,
  );
  expect(project.json("package-lock.json").packages["node_modules/allure-playwright"].version).toBe("3.12.2");
});

test("the declarations compile by themselves under node10 resolution, and take allure-js-commons' values", async () => {
  const project = createFolder();
  const commons = `allure-js-commons@${manifest.devDependencies["allure-js-commons"]}`;
  await project.sh(`${INSTALL} typescript@5.9 @types/node@20 "${commons}" "${tarball}"`);
  project.write(
    "main.ts",
    `import { allure, AllureSeverity } from "allure-attributes";
    import { AllureLifecycle } from "allure-attributes/sdk";
    import transformer from "allure-attributes/transformer";
    import { Severity, Status, type TestResult } from "allure-js-commons";
    AllureSeverity(Severity.BLOCKER);
    allure.startStep("Pay").update((step) => void (step.status = Status.FAILED));
    new AllureLifecycle({ listeners: [{ afterTestResultStop: (result: TestResult) => void result }] });
    // @ts-expect-error The types are there, and are not any.
    AllureSeverity("grave");
    // @ts-expect-error
    transformer();`,
  );
  const options = "--noEmit --strict --esModuleInterop --target es2022 --module commonjs --moduleResolution node10";
  expect(await project.sh(`npx tsc ${options} main.ts`)).toBe("");
});
