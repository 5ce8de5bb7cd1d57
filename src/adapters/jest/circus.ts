// The parts of Jest that the adapter uses.
import { createRequire } from "node:module";

export interface DescribeBlock {
  name: string;
  parent?: DescribeBlock;
  children: (DescribeBlock | TestEntry)[];
}

export interface TestEntry {
  name: string;
  parent: DescribeBlock;
}

export interface CircusState {
  currentDescribeBlock: DescribeBlock;
  testTimeout: number;
}

export interface CircusEvent {
  name: string;
  test?: TestEntry;
  describeBlock?: DescribeBlock;
}

export type EventHandler = (event: CircusEvent, state: CircusState) => unknown;

type Body = (this: object) => Promise<void>;
type DeclareTest = (title: string, body: Body, timeout?: number) => void;

export interface JestGlobals extends Record<
  "beforeAll" | "afterAll" | "beforeEach" | "afterEach",
  (body: Body, timeout?: number) => void
> {
  describe(title: string, body: () => void): void;
  test: DeclareTest & { only: DeclareTest; skip: DeclareTest; todo(title: string): void };
  expect: { getState(): { testPath: string } };
}

/** Jest provides this module itself, also with `injectGlobals: false`. */
export const loadJestGlobals = (): JestGlobals => createRequire(import.meta.url)("@jest/globals");

/** The list that `addEventHandler` of jest-circus appends to, since Jest 30. One of ours has to come first in it. */
export const getEventHandlers = (): EventHandler[] | undefined => Reflect.get(globalThis, Symbol.for("EVENT_HANDLERS"));

/** Where `jest.retryTimes` keeps its count, which Jest reads once for each `describe`. */
export const RETRY_TIMES = Symbol.for("RETRY_TIMES");
