// The package installs beside any version of a runner, and says so where it cannot work with one.
import { join } from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { outline, readTree } from "../harness/results.js";
import { copySample, createFolder, type Folder } from "./outside.js";

const INSTALL = "npm install --save-dev --no-audit --no-fund";
const tarball = `"${inject("tarball")}"`;

const failureOf = (project: Folder, script: string) =>
  project.sh(script).then(
    (output) => `It passed: ${output}`,
    (error: Error) => error.message,
  );

test.for(["0.0.1", "99.0.0-beta.1"])("it installs beside version %s of each peer", async (version) => {
  const project = createFolder();
  await project.sh(`tar -xzf ${tarball} package/package.json`);
  const { peerDependencies, peerDependenciesMeta } = project.json("package/package.json");
  const peers = Object.keys(peerDependencies);
  expect(peers.filter((name) => !peerDependenciesMeta[name]?.optional)).toEqual([]);
  for (const name of peers) project.write(`peers/${name}/package.json`, JSON.stringify({ name, version }));
  await project.sh(`${INSTALL} --package-lock-only ${tarball} ${peers.map((name) => `./peers/${name}`).join(" ")}`);
  const { packages } = project.json("package-lock.json");
  expect(Object.keys(packages)).toEqual(expect.arrayContaining(["node_modules/allure-attributes", "peers/vitest"]));
});

describe("beside versions that are too old", () => {
  const project = createFolder();
  const testClass = (runner: string) =>
    `import { Test, TestClass } from "allure-attributes/${runner}"; @TestClass class CartTests { @Test adds() {} }`;
  beforeAll(async () => {
    await project.sh(`${INSTALL} ${tarball} vitest@2.1.9 @playwright/test@1.55.0 mocha@7.2.0 typescript@4.7.4`);
    project.write("tsconfig.json", '{ "compilerOptions": { "experimentalDecorators": true } }');
  });

  test("Vitest's plugin names the versions that work", async () => {
    project.write(
      "plugin.config.mjs",
      'import { allureAttributes } from "allure-attributes/vitest-plugin"; export default { plugins: [allureAttributes()] };',
    );
    expect(await failureOf(project, "npx vitest run --config plugin.config.mjs")).toContain(
      "cannot work with Vitest 2.1.9. It works with Vitest 3.2 to 5",
    );
  });

  test("so do its test classes", async () => {
    project.write("cart.test.ts", testClass("vitest"));
    expect(await failureOf(project, "npx vitest run")).toContain("It works with Vitest 3.2 to 5");
  });

  test("Playwright's withAllure does", async () => {
    project.write(
      "playwright.config.js",
      'module.exports = require("allure-attributes/playwright-config").withAllure({});',
    );
    expect(await failureOf(project, "npx playwright test")).toMatch(
      /Playwright 1\.55\.0.* works with Playwright 1\.62/,
    );
  });

  test("Mocha's test classes do", async () => {
    project.write("mocha/cart.ts", testClass("mocha"));
    expect(await failureOf(project, "npx mocha --require allure-attributes/register mocha/cart.ts")).toContain(
      "It works with Mocha 10 to 12",
    );
  });

  test("the transformer does", async () => {
    project.write(
      "compile.cjs",
      'require("allure-attributes/transformer").factory({ configSet: { compilerModule: require("typescript") } });',
    );
    expect(await failureOf(project, "node compile.cjs")).toContain(
      "cannot work with TypeScript 4.7.4. It works with TypeScript 5 and 6",
    );
  });
});

const filesWith = (text: string, project: Folder) =>
  [...readTree(project.path("allure-results"))].flatMap(([path, bytes]) => (bytes.includes(text) ? path : []));

test("Cucumber 13, whose workers are threads, keeps their secrets out of Gherkin's text", async () => {
  const project = copySample("guest-adapters", "cucumber");
  await project.sh(`${INSTALL} ${tarball} @cucumber/cucumber@13.3.0 allure-cucumberjs@3.12.2 node@24`);
  const node = join("node_modules", "node", "bin", "node");
  const output = await failureOf(project, `TOKEN=hush-token ${node} node_modules/.bin/cucumber-js --parallel 2`);
  expect(output).toContain("5 scenarios");
  expect(outline(project.results().result("mallory logs in"))).toContain('"******":broken(Log in as mallory:broken)');
  expect(filesWith("hush", project)).toEqual([]);
});

test("Bun reports each file's steps, and has no secret in its errors", async () => {
  const project = copySample("bun", "standard");
  project.write("allureConfig.json", '{ "secrets": { "env": ["TOKEN"] } }');
  project.write(
    "other.test.ts",
    `import { test } from "bun:test";
     import { allure } from "allure-attributes";
     test("calls nothing", () => { throw new Error("Refused " + process.env.TOKEN); });
     test("attaches", () => allure.step("Save", () => allure.attachment("Token", process.env.TOKEN)));`,
  );
  await project.sh(`${INSTALL} ${tarball} bun@1.5.0 allure-bun@3.12.2`);
  await failureOf(project, "TOKEN=hush-token npx bun test");
  const run = project.results();
  expect(run.statuses).toEqual(["attaches: passed", "calls nothing: broken", "greets: passed"]);
  expect(outline(run.result("greets"))).toBe("Log in as alice");
  expect(run.text(run.result("attaches").steps[0]!.attachments[0]!)).toBe("******");
  expect([...filesWith("hush", project), ...filesWith("correct horse", project)]).toEqual([]);
});
