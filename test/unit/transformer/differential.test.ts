import { transformSync } from "esbuild";
import fc from "fast-check";
import ts from "typescript";
import { transformWithOxc } from "vite";
import { expect, test } from "vitest";
import { editModule } from "../../../transformer/edits.js";
import { readModule } from "../../../transformer/syntax/module.js";
import { PRELUDE, programs } from "./generated-classes.js";

const lower = (source: string) => {
  const report = (_: number, message: string) => expect.unreachable(message);
  return editModule(readModule("/main.ts", source), [], true, report, { inlinesRuntime: true }).toString();
};

const run = (prelude: string, code: string) => {
  const log: string[] = [];
  try {
    new Function("log", `"use strict";${prelude}\n{${code}}`)(log);
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    log.push(`throws ${(error as Error).name}`);
  }
  return log;
};

test.each([true, false])(
  "with useDefineForClassFields %s, generated classes give TypeScript's values in TypeScript's order",
  async (useDefineForClassFields) => {
    const tsconfig = { compilerOptions: { useDefineForClassFields } };
    const compilerOptions = { target: ts.ScriptTarget.ES2022, useDefineForClassFields };
    const compile = (source: string) => ts.transpileModule(source, { compilerOptions }).outputText;
    const prelude = compile(PRELUDE);
    const property = fc.asyncProperty(programs, async (program) => {
      const expected = run(prelude, compile(program));
      const lowered = lower(program);
      // The compilers that come next in Vite 8 and in Vite 7, with Vitest's target.
      const oxc = await transformWithOxc(lowered, "main.ts", { target: "node18", tsconfig });
      const esbuild = transformSync(lowered, { loader: "ts", target: "node18", tsconfigRaw: tsconfig });
      expect(run(prelude, oxc.code)).toEqual(expected);
      // esbuild renames a class that refers to itself, with us or without.
      expect(
        run(prelude, esbuild.code).map((line) => line.replace(/function (?:_[A-Za-z]|A2)$/, "function A")),
      ).toEqual(expected);
    });
    await fc.assert(property, { seed: 15, numRuns: 120 });
  },
);
