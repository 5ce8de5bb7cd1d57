// The user's compiler may be set up anywhere: in a plugin's options, in .swcrc or a Babel config, for some folders only.
// So it is asked. A small decorated class goes through the other plugins in the file's name, and what comes out tells.
import type { Plugin, Rollup } from "vite";
import { type HookFilter, passesFilter } from "./hook-filter.js";
import type { Script } from "./script.js";

/** What compiles a file's decorators without us. */
export interface Compiler {
  /**
   * `outdated` is a draft of the standard that has no metadata, which our decorators need. `unknown` is that of a plugin
   * that disregards the code it is given, and reads the file itself or hands it on under another id.
   */
  readonly dialect: "legacy" | "standard" | "outdated" | "unknown";
  /** Whether it is only the esbuild that Vite 7 runs by default. */
  readonly isDefault: boolean;
}

type Context = Rollup.TransformPluginContext;
type Handler = (this: Context, code: string, id: string, options: object) => unknown;

interface Hook {
  readonly name: string;
  readonly handler: Handler;
  readonly filter?: HookFilter;
  readonly order?: "pre" | "post" | null;
}

/** What a hook made of some code. */
interface Answer {
  readonly code?: unknown;
  readonly moduleType?: string;
  readonly isRefused?: boolean;
}

const PROBE = "const probingMark = () => {};\nexport class Probe {\n  @probingMark\n  probedMethod() {}\n}\n";
const ACCESSOR_PROBE = "export class AccessorProbe {\n  accessor probedField = 0;\n}\n";
const PLAIN_PROBE = "export class Probe {\n  probedMethod() {}\n}\n";
const COPY = /\/\/ probed: .*/;

// These compile no decorators, and keep records of the modules that they see. Rolldown's native ones cannot be called.
const LEFT_OUT = /^(?:allure-attributes|vitest|builtin:|vite:(?:[\w-]*-analysis|reporter)$)/;

/** The `transform` hooks that come after a plugin's, in Vite's order. */
const getLaterHooks = (plugins: readonly Plugin[], own: string): Hook[] => {
  const hooks = plugins.flatMap(({ name, transform }) =>
    transform ? ({ name, ...(typeof transform === "function" ? { handler: transform } : transform) } as Hook) : [],
  );
  const sorted = ["pre", undefined, "post"].flatMap((turn) =>
    hooks.filter(({ order }) => (order ?? undefined) === turn),
  );
  return sorted.slice(sorted.findIndex(({ name }) => name === own)).filter(({ name }) => !LEFT_OUT.test(name));
};

const readDialect = (output: string): Compiler["dialect"] | undefined => {
  if (!output.includes("probedMethod")) return "unknown";
  if (/@\W*probingMark/.test(output)) return undefined;
  // TypeScript, Babel, swc, esbuild and oxc all hand a legacy decorator the prototype and the key.
  if (/\.prototype,\s*["'`]probedMethod/.test(output)) return "legacy";
  // A helper that is imported shows only its name.
  return /Symbol\W+metadata|decoratorMetadata|applyDecs23(?:05|11)|_apply_decs_/.test(output) ? "standard" : "outdated";
};

/** Finds the compiler among the plugins that follow the one named `own`. Call it from that plugin's `transform` hook. */
export const findCompiler = async (
  context: Context,
  own: string,
  script: Script,
  hasAccessors: boolean,
  hookOptions: { moduleType?: string } = {},
): Promise<Compiler | undefined> => {
  const { plugins, config } = context.environment;
  // The file's text comes along as a comment, for plugins that take only files with certain words.
  const copy = `// probed: ${script.text.replace(/\s+/g, " ")}\n`;
  const { id, code: input } = script.standIn(PROBE + (hasAccessors ? ACCESSOR_PROBE : "") + copy);
  const module = { id, code: input, moduleType: hookOptions.moduleType ?? "js" };
  const ask = async (handler: Handler, code: string): Promise<Answer> => {
    try {
      const returned = await handler.call(context, code, id, { ...hookOptions, moduleType: module.moduleType });
      return typeof returned === "string" ? { code: returned } : { ...(returned as Answer) };
    } catch {
      return { isRefused: true };
    }
  };
  for (const { name, handler, filter } of getLaterHooks(plugins, own)) {
    if (filter && !(await passesFilter(filter, module, config.root))) continue;
    const answer = await ask(handler, module.code);
    if (answer.isRefused) {
      // One that refuses a plain class too is a check of some kind, and says nothing about decorators.
      if ((await ask(handler, script.standIn(PLAIN_PROBE + copy).code)).isRefused) continue;
      // It cannot read them, so they have to be gone before it.
      return undefined;
    }
    module.moduleType = answer.moduleType ?? module.moduleType;
    if (typeof answer.code !== "string") continue;
    module.code = answer.code;
    const dialect = readDialect(module.code.replace(COPY, ""));
    if (dialect) return { dialect, isDefault: name === "vite:esbuild" || name === "vite:vue" };
  }
  return undefined;
};

/** Whether a plugin that caches by a file's name alone has put the probe in the place of the file's own code. */
export const isProbeLeftOver = (output: string, { text }: Script): boolean =>
  output.includes("probedMethod") && !text.includes("probedMethod");
