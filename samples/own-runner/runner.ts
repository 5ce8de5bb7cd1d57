// A small test runner that reports to Allure. Test files import describe, test, before, after and run from here.
import { once } from "node:events";
import { allure } from "allure-attributes";
import { type AllureContext, AllureLifecycle, runTest, type TestDefinition } from "allure-attributes/sdk";

type Body = () => unknown;
type Container = AllureContext<"container">;
type Options = Omit<TestDefinition, "name"> & { skip?: string; timeout?: number };
type Test = { definition: TestDefinition; body: Body; skip?: string; timeout: number };
type Suite = { path: string[]; members: (Suite | Test)[]; before: [string, Body][]; after: [string, Body][] };

const lifecycle = new AllureLifecycle({ framework: "own-runner" });
const counts = { passed: 0, failed: 0, skipped: 0 };
let current: Suite = { path: [], members: [], before: [], after: [] };

export const describe = (name: string, declare: () => void) => {
  const outer = current;
  current = { path: [...outer.path, name], members: [], before: [], after: [] };
  declare();
  if (current.members.length > 0) outer.members.push(current);
  current = outer;
};

export const test = (name: string, body: Body, { skip, timeout = 5000, ...metadata }: Options = {}) => {
  const definition = { ...metadata, suites: current.path, name };
  if (lifecycle.isSelected(definition)) current.members.push({ definition, body, skip, timeout });
};

export const before = (name: string, body: Body) => current.before.push([name, body]);
export const after = (name: string, body: Body) => current.after.push([name, body]);

const runHooks = async (suite: Suite, phase: "before" | "after", container: Container) => {
  try {
    for (const [name, body] of suite[phase]) await lifecycle.runInContext(container, () => allure[phase](name, body));
    return true;
  } catch {
    process.exitCode = 1;
    return false;
  }
};

const execute = async ({ definition, body, timeout }: Test, container: Container) => {
  const timedOut = once(AbortSignal.timeout(timeout), "abort").then(() => Promise.reject(new Error("Timed out")));
  try {
    await runTest({ ...definition, lifecycle, container }, () => Promise.race([timedOut, (async () => body())()]));
    counts.passed++;
  } catch {
    counts.failed++;
    process.exitCode = 1;
  }
};

const reportSkipped = async ({ definition, skip = "A before hook failed." }: Test, container: Container) => {
  const skipped = lifecycle.scheduleTest(definition, container);
  lifecycle.stopTest(skipped, { status: "skipped", statusDetails: { message: skip } });
  await lifecycle.writeTest(skipped);
  counts.skipped++;
};

const runSuite = async (suite: Suite, parent?: Container, isOuterSetUp = true) => {
  const container = lifecycle.startContainer(suite.path.at(-1), parent);
  const isSetUp = isOuterSetUp && (await runHooks(suite, "before", container));
  for (const member of suite.members) {
    if ("members" in member) await runSuite(member, container, isSetUp);
    else if (isSetUp && !member.skip) await execute(member, container);
    else await reportSkipped(member, container);
  }
  if (isOuterSetUp) await runHooks(suite, "after", container);
  await lifecycle.writeContainer(container);
};

export const run = async () => {
  await runSuite(current);
  for (const [outcome, count] of Object.entries(counts)) console.log(`  ${count} ${outcome}`);
};
