// The other two layouts, CommonJS and tsyringe, need no install of their own: they are samples that the rows run.
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { labels, outline, readTree, type SampleRun } from "../harness/results.js";
import { TOOLCHAINS } from "../harness/toolchains.js";
import { copySample, type Folder } from "./outside.js";

const { vitest, typescript, "ts-patch": tsPatch } = TOOLCHAINS.project.packages;
const PACKAGES = `vitest@${vitest} typescript@${typescript} ts-patch@${tsPatch} @types/node@20 ./allure-attributes.tgz`;

const NPM = `npm install --save-dev --no-audit --no-fund ${PACKAGES}`;
// With no hoisting, a package can load only what it declares.
const PNPM = `npx --yes pnpm@10 add --save-dev --config.hoist=false --strict-peer-dependencies ${PACKAGES}`;

const textOf = (run: SampleRun) => [...readTree(run.resultsDir).values()].join();

/** Runs the sample `interfaces` through the plugin and through tspc. */
const checkInterfaces = async (project: Folder) => {
  for (const script of ["npx vitest run --dir src", "npx tspc && npx vitest run --dir out"]) {
    // One of its tests fails on purpose.
    const output = await project.sh(`rm -rf allure-results; ${script} 2>&1 || true`);
    const run = project.results();
    expect(run.statuses, output).toEqual(expect.arrayContaining(["addsItem: passed", "usesPages: passed"]));
    expect(labels(run.result("addsItem"), "tag").slice(0, 4)).toEqual(["shop", "cart", "payment", "audit"]);
    expect(run.result("usesPages").steps[0]!.parameters.map(({ value }) => value)).toEqual(["alice", "******"]);
    expect(textOf(run)).not.toContain("correct horse");
  }
};

test("pnpm's strict layout", async () => {
  const project = copySample("interfaces", "tspc-esm");
  await project.sh(PNPM);
  expect(existsSync(project.path("node_modules/.pnpm/node_modules/vite"))).toBe(false);
  await checkInterfaces(project);
});

test("a path with spaces and non-Latin letters", async () => {
  const project = copySample("interfaces", "tspc-esm", "мои тесты (商店) café");
  await project.sh(NPM);
  await checkInterfaces(project);
});

test.each([
  ["npm", NPM],
  ["pnpm", `${PNPM} --workspace-root && npx --yes pnpm@10 install --config.hoist=false`],
])("a monorepo with the decorators in shared packages, under %s", async (_, install) => {
  const project = copySample("monorepo", "standard");
  await project.sh(`${install}\nnpx tsc --project packages/test-kit\nnpx vitest run`);
  const run = project.results();
  const result = run.result("pays");
  expect(["epic", "layer", "tag", "severity"].flatMap((name) => labels(result, name))).toEqual([
    "Storefront",
    "web",
    "smoke",
    "critical",
  ]);
  expect(outline(run.fixtures(result).befores)).toBe("openSession(Log in as alice)");
  expect(outline(result)).toBe("Pay with ******");
  expect(textOf(run)).not.toMatch(/correct horse|4111 1111/);
});
