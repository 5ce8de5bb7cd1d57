// Without `node:`, the build leaves this import to Jest, whose `require` alone knows "@jest/globals".
import { createRequire } from "module";

type Body = (this: object) => Promise<void>;
type DeclareTest = (title: string, body: Body, timeout?: number) => void;
type CanFail = DeclareTest & { failing: DeclareTest };

/** The part of Jest's API that the adapter uses. */
export interface JestGlobals extends Record<
  "beforeAll" | "afterAll" | "beforeEach" | "afterEach",
  (body: Body, timeout?: number) => void
> {
  describe(title: string, body: () => void): void;
  test: CanFail & { only: CanFail; skip: DeclareTest; todo(title: string): void };
  expect: { getState(): { testPath: string } };
}

/** Jest provides this module itself, also with `injectGlobals: false`. */
export const loadJestGlobals = (): JestGlobals => createRequire(import.meta.url)("@jest/globals");
