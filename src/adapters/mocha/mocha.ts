// The parts of Mocha that the adapter uses.
import type { EventEmitter } from "node:events";

export interface Context {
  /** The running test or hook. */
  test: { error(error: unknown): void };
  timeout(milliseconds: number): void;
}

export type Body = (this: Context) => unknown;

export interface Test {
  title: string;
  fn?: Body;
  file?: string;
  titlePath(): string[];
  isPending(): boolean;
  timeout(milliseconds: number): void;
  retries(count: number): void;
  markOnly(): void;
  /** On a retry, the test that it is a copy of. */
  retriedTest(): Test | undefined;
}

export type TestConstructor = new (title: string, body?: Body) => Test;

export interface Suite
  extends
    EventEmitter,
    Record<"beforeAll" | "afterAll" | "beforeEach" | "afterEach", (title: string, body: Body) => void> {
  parent?: Suite;
  file?: string;
  tests: Test[];
  addTest(test: Test): void;
  getHooks(kind: "beforeAll"): unknown[];
  timeout(): number;
}

export interface Interface {
  describe(title: string, body: () => void): Suite;
  it(title: string): Test;
}

/** The functions of Mocha's BDD or TDD interface, whichever is in use. */
export const findInterface = (): Interface | undefined => {
  const { describe, it, suite, test } = globalThis as Partial<
    Interface & { suite: Interface["describe"]; test: Interface["it"] }
  >;
  return describe && it ? { describe, it } : suite && test && { describe: suite, it: test };
};

export const rootOf = (suite: Suite): Suite => (suite.parent ? rootOf(suite.parent) : suite);
