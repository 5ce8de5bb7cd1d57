// An Allure adapter for node:test. Test files import describe, test, before and after from here.
import { once } from "node:events";
import * as runner from "node:test";
import { allure } from "allure-attributes";
import { type AllureContext, AllureLifecycle, runTest, type TestDefinition } from "allure-attributes/sdk";

type Options = Omit<TestDefinition, "name"> & { skip?: string; timeout?: number };

const lifecycle = new AllureLifecycle({ framework: "node:test" });
let current = { suites: [] as string[], container: lifecycle.startContainer() };
const containers = [current.container];
let selected = 0;
const withoutTests = new Set<AllureContext>();
const notRun = new Set<() => void>();

export const describe = (name: string, declare: () => void) => {
  const outer = current;
  const container = lifecycle.startContainer(name, outer.container);
  containers.unshift(container);
  void runner.describe(name, () => {
    current = { suites: [...outer.suites, name], container };
    const selectedBefore = selected;
    declare();
    if (selected === selectedBefore) withoutTests.add(container);
    current = outer;
  });
};

export const test = (name: string, body: () => unknown, { skip, timeout, ...metadata }: Options = {}) => {
  const definition = { ...metadata, ...current, name };
  if (!lifecycle.isSelected(definition)) return;
  selected++;
  const reportSkipped = () => {
    const skipped = lifecycle.scheduleTest(definition, definition.container);
    lifecycle.stopTest(skipped, { status: "skipped", statusDetails: { message: skip ?? "The runner left it out." } });
    void lifecycle.writeTest(skipped);
  };
  notRun.add(reportSkipped);
  void runner.test(name, { skip, timeout }, async ({ signal }) => {
    notRun.delete(reportSkipped);
    const stopped = once(signal, "abort").then(() => Promise.reject(new Error("The runner stopped the test.")));
    await runTest({ ...definition, lifecycle }, () => Promise.race([stopped, (async () => body())()]));
  });
};

const hook = (phase: "before" | "after") => (name: string, body: () => unknown) => {
  const { container } = current;
  runner[phase](async () => {
    if (!withoutTests.has(container)) await lifecycle.runInContext(container, () => allure[phase](name, body));
  });
};

export const before = hook("before");
export const after = hook("after");

// A hook that fails keeps later hooks from running, so this is none. Containers go last, and inner ones first.
process.on("exit", () => {
  for (const reportSkipped of notRun) reportSkipped();
  for (const container of containers) void lifecycle.writeContainer(container);
});
