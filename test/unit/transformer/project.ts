import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { createServer, type InlineConfig, type ViteDevServer } from "vite";
import { onTestFinished } from "vitest";
import { type ClassFacts, DOC_TAG_NAMES, type InterfaceLink } from "../../../src/metadata/facts.js";
import transformer from "../../../transformer/index.js";
import { createTransformPlugins } from "../../../transformer/vite.js";

/** File contents by relative path. */
export type Files = Record<string, string>;

/** A module's exports. */
export type Exports = Record<string, any>; // oxlint-disable-line typescript/no-explicit-any

/** What to compile with. */
export interface Settings {
  compilerOptions?: Record<string, unknown>;
  linkedNames?: string[];
}

const DECORATORS = [...DOC_TAG_NAMES, "AllureMeta"];

// These tests are about what the transformer says, so the package that it talks to only writes that down.
// The integration tests run the real one.
const RECORDER: Files = {
  "package.json": JSON.stringify({ name: "allure-attributes", exports: { ".": "./index.js", "./emit": "./emit.js" } }),
  "index.js": DECORATORS.map((name) => `exports.${name} = () => () => {};`).join("\n"),
  "index.d.ts": DECORATORS.map((name) => `export declare const ${name}: (...args: any[]) => any;`).join("\n"),
  "emit.js": `
    exports.declareClass = (owner, facts) => { owner.declared = [...(Object.hasOwn(owner, "declared") ? owner.declared : []), facts]; };
    exports.wrapField = (instance, key, value) => ((instance.handedOver ??= []).push(key), value);`,
};

/** Writes files into a folder. */
const writeFiles = (root: string, files: Files): void => {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
};

/** Makes a project in a temporary folder that lasts as long as the test. */
export const createProject = (files: Files, { compilerOptions }: Settings = {}): string => {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "allure-transformer-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const defaults = {
    target: "ES2022",
    module: "NodeNext",
    types: [],
    lib: ["ES5"],
    skipLibCheck: true,
    outDir: "out",
    rootDir: ".",
  };
  writeFiles(join(root, "node_modules/allure-attributes"), RECORDER);
  writeFiles(root, {
    "package.json": '{ "name": "shop" }',
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...defaults, ...compilerOptions } }),
    ...files,
  });
  return root;
};

/** Starts Vite with our plugins, for as long as the test lasts. */
export const startVite = async (
  root: string,
  { linkedNames = [] }: Settings = {},
  config: InlineConfig = {},
): Promise<ViteDevServer> => {
  const server = await createServer({
    root,
    configFile: false,
    logLevel: "silent",
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
    resolve: { tsconfigPaths: false },
    plugins: createTransformPlugins({ linkedNames: () => linkedNames }),
    ...config,
  });
  onTestFinished(() => server.close());
  return server;
};

/** Compiles a project into its `out` folder with the transformer, as often as `times` says. Problems are thrown. */
export const compile = (root: string, { linkedNames }: Settings = {}, times = 1): void => {
  const config: unknown = JSON.parse(readFileSync(join(root, "tsconfig.json"), "utf8"));
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(fileNames, options);
  const before = Array.from({ length: times }, () => transformer(program, { linkedNames }, { ts }));
  program.emit(undefined, undefined, undefined, false, { before });
};

/** The two ways to run the transformer. Each loads the project's main.ts. */
export const HOSTS: Record<"Vite" | "TypeScript", (root: string, settings?: Settings) => Promise<Exports>> = {
  Vite: async (root, settings) => (await startVite(root, settings)).ssrLoadModule("/main.ts"),
  TypeScript: async (root, settings) => {
    compile(root, settings);
    return createRequire(import.meta.url)(join(root, "out/main.js")) as Exports;
  },
};

/** What `declareClass` was told about a class, if it was called. It must not be called twice. */
export const factsOf = (owner: Exports): ClassFacts | undefined => {
  const declared = Object.hasOwn(owner, "declared") ? (owner.declared as ClassFacts[]) : [];
  if (declared.length > 1) throw new Error(`${owner.name} was declared ${declared.length} times.`);
  return declared[0];
};

const describeLink = (link: InterfaceLink): string => {
  if (typeof link === "function") return `class ${(link() as Exports).name}`;
  return link.extends ? `${link.name}(${link.extends.map(describeLink).join(", ")})` : link.name;
};

/** A class's links in short, such as `Child(Parent)` or `class Contract`. */
export const linksOf = (owner: Exports): string[] => (factsOf(owner)?.implements ?? []).map(describeLink);

/** Lists the project's files as they are parsed, for as long as the test lasts. */
export const recordParses = (root: string): string[] => {
  const parsed: string[] = [];
  const listener = (file: unknown): void => {
    parsed.push(relative(root, file as string).replaceAll("\\", "/"));
  };
  subscribe("allure-attributes:parse", listener);
  onTestFinished(() => {
    unsubscribe("allure-attributes:parse", listener);
  });
  return parsed;
};
