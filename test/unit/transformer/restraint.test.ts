import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createTransformPlugins } from "../../../transformer/vite.js";
import { compile, createProject, factsOf, type Files, HOSTS, linksOf, recordParses, startVite } from "./project.js";

const PLAIN: Files = {
  "node_modules/ui/package.json": '{ "name": "ui", "main": "index.js" }',
  "node_modules/ui/index.js": "exports.Component = class {};",
  "node_modules/ui/index.d.ts":
    'import type { Node } from "./node"; export declare class Component<P> implements Node {}',
  "node_modules/ui/node.d.ts": "export interface Node {}",
  "base.ts": "export class Base<T> extends Error {} export interface Named {}",
  "tagged.ts": '/** @AllureTag("a") */ export interface Tagged {}',
  "barrel.ts": 'export * from "./base"; export * from "./tagged";',
  "main.ts": `import { EventEmitter } from "node:events"; import { Component } from "ui";
    import { Base, type Named, type Tagged } from "./barrel";
    type Props = { tagged: Tagged };
    /**
     * A class that extends things, by team@example.org. See {@link Base}.
     * @param nothing
     */
    export class A extends Base<Props> implements Named { scope = "@acme/shop"; }
    // @AllureStep() was here.
    export class B extends Component<Props> {}
    export class C extends EventEmitter {}`,
};

const TAGGED: Files = {
  "main.ts": `import { AllureStep } from "allure-attributes";
    /** @AllureTag("a") */ interface Shop {}
    export class A implements Shop { @AllureStep() open(url: string) {} }`,
};

const emit = (root: string, times: number): string => {
  compile(root, {}, times);
  return readFileSync(join(root, "out/main.js"), "utf8");
};

test("Vite's output for a file with no business is what it is without us, and nothing is parsed", async () => {
  const root = createProject(PLAIN);
  const parsed = recordParses(root);
  const [ours, bare] = [await startVite(root), await startVite(root, {}, { plugins: [] })];
  for (const url of ["/main.ts", "/base.ts", "/barrel.ts"]) {
    expect((await ours.environments.ssr.transformRequest(url))!.code).toBe(
      (await bare.environments.ssr.transformRequest(url))!.code,
    );
  }
  expect(parsed).toEqual([]);
});

test("TypeScript's output for a file with no business is what it is without us, and only tags are parsed", () => {
  const root = createProject(PLAIN);
  const parsed = recordParses(root);
  expect(emit(root, 1)).toBe(emit(root, 0));
  expect(parsed).toEqual(["tagged.ts"]);
});

test("another library's legacy decorators are left to the compiler", async () => {
  const main = "const mark = (..._: unknown[]) => {}; @mark export class A { @mark open(@mark url: string) {} }";
  const root = createProject({ "main.ts": main }, { compilerOptions: { experimentalDecorators: true } });
  const [ours, bare] = [await startVite(root), await startVite(root, {}, { plugins: [] })];
  expect((await ours.environments.ssr.transformRequest("/main.ts"))!.code).toBe(
    (await bare.environments.ssr.transformRequest("/main.ts"))!.code,
  );
});

describe("running twice changes nothing", () => {
  test("in one compilation", () => {
    const root = createProject(TAGGED);
    expect(emit(root, 2)).toBe(emit(root, 1));
  });

  test("with the plugin listed twice", async () => {
    const root = createProject(TAGGED);
    const plugins = [...createTransformPlugins({}), ...createTransformPlugins({})];
    const [once, twice] = [await startVite(root), await startVite(root, {}, { plugins })];
    expect((await twice.environments.ssr.transformRequest("/main.ts"))!.code).toBe(
      (await once.environments.ssr.transformRequest("/main.ts"))!.code,
    );
  });

  test("with the plugin on the compiler's output", async () => {
    const heir = 'import { A } from "./main.js"; export class B extends A { open(address: string) {} }';
    const root = createProject({ ...TAGGED, "heir.ts": heir, "package.json": '{ "type": "module" }' });
    compile(root);
    const { B } = await (await startVite(root)).ssrLoadModule("/out/heir.js");
    expect(factsOf(B)!.members).toEqual([{ name: "open", parameters: ["address"] }]);
  });
});

test.each(Object.entries(HOSTS))(
  "under %s, an interface is parsed once however many files implement it",
  async (_, load) => {
    const names = Array.from({ length: 20 }, (_item, index) => `Class${index}`);
    const root = createProject({
      "shop.ts": '/** @AllureTag("a") */ export interface Shop {}',
      "unrelated.ts": '/** @AllureTag("b") */ export interface Unrelated {}',
      "types.ts": 'export * from "./unrelated"; export * from "./shop";',
      "main.ts": names.map((name) => `export * from "./${name}";`).join("\n"),
      ...Object.fromEntries(
        names.map((name) => [
          `${name}.ts`,
          `import type { Shop } from "./types"; export class ${name} implements Shop {}`,
        ]),
      ),
    });
    const parsed = recordParses(root);
    const classes = await load(root);
    expect(names.map((name) => linksOf(classes[name]))).toEqual(names.map(() => ["Shop"]));
    expect(parsed.filter((file) => file === "shop.ts")).toHaveLength(1);
    expect(parsed).toEqual([...new Set(parsed)]);
  },
);
