// The least that any reporter has to do for the benchmark's suite, as a lower bound on the cost of reporting. It handles
// only async tests and steps that pass, and legacy decorators, which Vite lowers without a plugin.
import { AsyncLocalStorage } from "node:async_hooks";
import { randomUUID } from "node:crypto";
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { describe, test } from "vitest";

interface Pair {
  name: string;
  value: string;
}

interface Executed {
  name: string;
  status?: "passed";
  start: number;
  stop?: number;
  parameters: Pair[];
  steps: Executed[];
}

type Body = () => Promise<unknown>;

const FOLDER = "allure-results";
mkdirSync(FOLDER, { recursive: true });

const current = new AsyncLocalStorage<Executed>();

const execute = async (executed: Executed, body: Body): Promise<unknown> => {
  const value = await current.run(executed, body);
  executed.status = "passed";
  executed.stop = Date.now();
  return value;
};

/** Runs a test's body, and writes its result with one write and one rename. */
const record = async (name: string, labels: Pair[], body: Body): Promise<void> => {
  const result = { uuid: randomUUID(), name, labels, start: Date.now(), parameters: [], steps: [] };
  await execute(result, body);
  const path = `${FOLDER}/${result.uuid}-result.json`;
  writeFileSync(`${path}.tmp`, JSON.stringify(result));
  renameSync(`${path}.tmp`, path);
};

/** Runs a step of the current test. */
const step = (name: string, parameters: Pair[], body: Body): Promise<unknown> => {
  const executed: Executed = { name, start: Date.now(), parameters, steps: [] };
  current.getStore()!.steps.push(executed);
  return execute(executed, body);
};

/** By method name. A worker runs one file, with one test class. */
const tests = new Map<string, Pair[]>();

const labelsOf = (method: string): Pair[] => tests.get(method) ?? tests.set(method, []).get(method)!;

const label = (name: string) => (value: string) => (_prototype: object, method: string) => {
  labelsOf(method).push({ name, value });
};

export const AllureEpic = label("epic");
export const AllureFeature = label("feature");
export const AllureStory = label("story");
export const AllureOwner = label("owner");

export const Test = () => (_prototype: object, method: string) => {
  labelsOf(method);
};

export const TestClass = () => (Class: new () => Record<string, Body>) => {
  describe(Class.name, () => {
    for (const [method, labels] of tests) test(method, () => record(method, labels, () => new Class()[method]!()));
  });
};

/** Knows the parameters of the suite's one step, and so parses nothing. */
export const AllureStep = (template: string) => (_prototype: object, _method: string, method: PropertyDescriptor) => {
  const original = method.value;
  method.value = function (item: string, count: number): Promise<unknown> {
    const parameters = [
      { name: "item", value: item },
      { name: "count", value: String(count) },
    ];
    return step(template.replace("{item}", item), parameters, () => original.call(this, item, count));
  };
};
