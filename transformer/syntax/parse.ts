import { channel } from "node:diagnostics_channel";
import type { ParserPlugin } from "@babel/parser";
import type { Expression, File } from "@babel/types";
import { lazyRequire } from "../lazy-require.js";
import { isDeclarationFile, isTypeScript } from "./file-kinds.js";

const babel = lazyRequire<typeof import("@babel/parser")>("@babel/parser");

// Tests and the benchmark count parses by subscribing to this.
const parses = channel("allure-attributes:parse");

const parseWith = (file: string, text: string, decorators: ParserPlugin): File => {
  const plugins: ParserPlugin[] = [decorators, "decoratorAutoAccessors", "deferredImportEvaluation"];
  if (isTypeScript(file)) plugins.push(["typescript", { dts: isDeclarationFile(file) }]);
  if (!isTypeScript(file) || file.endsWith("x")) plugins.push("jsx");
  // The parser takes a hashbang only at offset 0. A comment of the same length keeps every offset.
  return babel().parse(text.replace(/^\uFEFF#!/, " //"), {
    sourceType: "module",
    plugins,
    attachComment: false,
    // Judging the code is the compiler's job.
    errorRecovery: true,
    allowUndeclaredExports: true,
  });
};

/** Parses a file in either decorator dialect. Throws a `SyntaxError` whose `pos` is the offset of the fault. */
export const parseFile = (file: string, text: string): File => {
  parses.publish(file);
  // The parser tries each `a < b` as type arguments, and throws to turn back. Nobody reads those stacks.
  const { stackTraceLimit } = Error;
  Reflect.set(Error, "stackTraceLimit", 0);
  try {
    return parseWith(file, text, "decorators");
  } catch {
    // Only the legacy grammar takes any expression after the `@`, such as `@a().b`.
    return parseWith(file, text, "decorators-legacy");
  } finally {
    Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  }
};

/** Parses one JavaScript expression, or throws a `SyntaxError`. */
export const parseExpression = (text: string): Expression => babel().parseExpression(text, { attachComment: false });
