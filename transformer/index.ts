import type TS from "typescript";
import { createTransformer } from "./typescript/transformer.js";

/** The transformer's options, written beside `transform` in tsconfig.json, or as ts-jest's `options`. */
interface TransformerOptions {
  /** Interfaces to link to their classes even though they have no tags: those that `failExceptions` lists. */
  readonly linkedNames?: readonly string[];
}

const readLinkedNames = ({ linkedNames = [] }: TransformerOptions = {}): readonly string[] => {
  if (Array.isArray(linkedNames) && linkedNames.every((name) => typeof name === "string")) return linkedNames;
  throw new TypeError(
    `The linkedNames option of allure-attributes/transformer is ${JSON.stringify(linkedNames)}. ` +
      'Give a list of interface names, such as ["ContractError"].',
  );
};

/** The ts-patch entry. List it in tsconfig.json: `"plugins": [{ "transform": "allure-attributes/transformer" }]`. */
export default function transformer(
  program: TS.Program | undefined,
  options: TransformerOptions | undefined,
  extras: {
    readonly ts: typeof TS;
    readonly addDiagnostic?: (diagnostic: TS.Diagnostic) => unknown;
    readonly diagnostics?: readonly TS.Diagnostic[];
  },
): TS.TransformerFactory<TS.SourceFile> {
  if (!extras?.ts) {
    throw new TypeError(
      "allure-attributes/transformer was not handed a compiler. Under ts-patch, leave out the plugin's `type`; " +
        "from your own code, call it as transformer(program, options, { ts }).",
    );
  }
  return createTransformer({ ...extras, program }, readLinkedNames(options));
}

/** Names the transformer in ts-jest's cache key. */
export const name = "allure-attributes";

/** Part of ts-jest's cache key. It rises whenever the same source gives different output. */
export const version = 3;

/** The ts-jest entry: `astTransformers: { before: ["allure-attributes/transformer"] }`. */
export const factory = (
  compiler: { readonly configSet: { readonly compilerModule: typeof TS } },
  options?: TransformerOptions,
): TS.TransformerFactory<TS.SourceFile> =>
  // ts-jest's program may hold an older text of a file than the disk does, and under `isolatedModules` there is none.
  createTransformer({ ts: compiler.configSet.compilerModule, program: undefined }, readLinkedNames(options));
