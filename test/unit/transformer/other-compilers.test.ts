import ts from "typescript";
import { build, type InlineConfig, type Plugin, type Rollup } from "vite";
import { describe, expect, test } from "vitest";
import { createTransformPlugins } from "../../../transformer/vite.js";
import { createProject, factsOf, type Files, startVite } from "./project.js";

const MAIN = `export let dialect;
  const mark = (_, second) => { dialect = typeof second === "string" ? "legacy" : "standard"; };
  export class A { @mark open(url) {} }`;

const compileLegacy = (code: string) =>
  ts.transpileModule(code, { compilerOptions: { target: ts.ScriptTarget.ES2022, experimentalDecorators: true } })
    .outputText;

/** A compiler that nothing could know by its name. */
const legacyPlugin = (hook: object = {}, plugin: object = {}): Plugin => ({
  name: "in-house",
  transform: { handler: (code, id) => (id.includes("virtual:") ? undefined : compileLegacy(code)), ...hook },
  ...plugin,
});

const load = async (files: Files, others: Plugin[], config: InlineConfig = {}, compilerOptions = {}) => {
  const root = createProject(files, { compilerOptions });
  const server = await startVite(root, {}, { plugins: [...createTransformPlugins({}), ...others], ...config });
  return server.ssrLoadModule(`/${Object.keys(files)[0]}`);
};

describe("a plugin's own dialect holds", () => {
  test.each([
    ["among the first", legacyPlugin({}, { enforce: "pre" })],
    ["ahead of the first", legacyPlugin({ order: "pre" })],
    ["among the last", legacyPlugin({}, { enforce: "post" })],
    ["for a glob", legacyPlugin({ filter: { id: "**/main.js" } })],
    ["for a word in the file", legacyPlugin({ filter: { code: "export let dialect" } })],
  ])("when it runs %s", async (_, plugin) => {
    expect((await load({ "main.js": MAIN }, [plugin])).dialect).toBe("legacy");
  });

  test.each([
    ["id", { id: /other\.js$/ }],
    ["exclusion", { id: { include: [/\.js$/], exclude: "**/main.js" } }],
    ["word", { code: "absent" }],
    ["module type", { moduleType: ["css"] }],
  ])("and not for a file that its filter's %s keeps from it", async (_, filter) => {
    expect((await load({ "main.js": MAIN }, [legacyPlugin({ filter })])).dialect).toBe("standard");
  });

  test("in a build", async () => {
    const root = createProject({ "main.js": MAIN });
    const { output } = (await build({
      root,
      configFile: false,
      logLevel: "silent",
      plugins: [createTransformPlugins({}), legacyPlugin({ filter: { id: /main/ } })],
      build: { write: false, ssr: "main.js" },
    })) as Rollup.RollupOutput;
    expect((await import(`data:text/javascript,${encodeURIComponent(output[0].code)}`)).dialect).toBe("legacy");
  });

  test("and the transformer goes by it", async () => {
    const main = `import { AllureParameter } from "allure-attributes";
      export class A { logIn(@AllureParameter({ mode: "masked" }) password: string) {} }`;
    const { A } = await load({ "main.ts": main }, [legacyPlugin()], { oxc: false });
    expect(factsOf(A)!.members).toEqual([{ name: "logIn", parameters: ["password"] }]);
  });

  test("although a comment speaks of an accessor, which the plugin could not read", async () => {
    const plugin = legacyPlugin({
      handler(code: string) {
        if (/^\s*accessor /m.test(code)) throw new SyntaxError("Unexpected token");
        return compileLegacy(code);
      },
    });
    expect((await load({ "main.js": `${MAIN}\n// The accessor count;` }, [plugin])).dialect).toBe("legacy");
  });
});

test("a plugin that checks files, and refuses any but the real one, hides no compiler behind it", async () => {
  const checker: Plugin = {
    name: "checker",
    transform(code, id) {
      if (id.endsWith("main.js") && !code.startsWith("export let")) this.error("The header is missing");
    },
  };
  expect((await load({ "main.js": MAIN }, [checker, legacyPlugin()])).dialect).toBe("legacy");
});

test("decorators are compiled ahead of a plugin that cannot read them", async () => {
  const reader: Plugin = {
    name: "reader",
    transform(code) {
      if (/^\s*@\w/m.test(code)) throw new SyntaxError("Unexpected token");
    },
  };
  expect((await load({ "main.js": MAIN }, [reader, legacyPlugin()])).dialect).toBe("standard");
});

describe("a plugin that caches by a file's name alone", () => {
  const caching = () => {
    const outputs = new Map<string, string>();
    const handler = (code: string, id: string) => outputs.get(id) ?? outputs.set(id, compileLegacy(code)).get(id);
    return legacyPlugin({ handler });
  };

  test("gives an error with the remedy, in place of the wrong code", () =>
    expect(load({ "main.js": MAIN }, [caching()])).rejects.toThrow(/main\.js: .*caches.*lowerDecorators: false/));

  test("works with that remedy", async () => {
    const plugins = [...createTransformPlugins({ lowerDecorators: () => false }), caching()];
    expect((await load({ "main.js": MAIN }, [], { plugins })).dialect).toBe("legacy");
  });
});

test.each(["js", "jsx"])("oxc's legacy option holds for a .%s file", async (extension) => {
  const { dialect } = await load({ [`main.${extension}`]: MAIN }, [], { oxc: { decorator: { legacy: true } } });
  expect(dialect).toBe("legacy");
});

describe("JavaScript under allowJs and experimentalDecorators", () => {
  const options = { allowJs: true, experimentalDecorators: true };
  const log = {
    "effect.js": 'import { log } from "./log.js"; log.push("effect"); export default 1;',
    "log.js": "export const log = [];",
  };
  const imports = 'import unused from "./effect.js"; export { log } from "./log.js";';

  test("keeps an unused import when its decorators are compiled", async () => {
    expect(await load({ "main.js": imports + MAIN, ...log }, [], {}, options)).toMatchObject({
      dialect: "legacy",
      log: ["effect"],
    });
  });

  test.each([
    ["a line of a template", "export class A { css = `\n@media print {}\n`; }"],
    ["a line of a comment", "/*\n@todo Make it a class.\n*/ export class A {}"],
    ["a string", 'export class A { css = "p {} @import url(a)"; text = "accessor x;"; }'],
  ])("is left as it is when only %s looks like a decorator", async (_, text) => {
    const root = createProject({ "main.js": imports + text, ...log }, { compilerOptions: options });
    const [ours, bare] = [await startVite(root), await startVite(root, {}, { plugins: [] })];
    expect((await ours.environments.ssr.transformRequest("/main.js"))!.code).toBe(
      (await bare.environments.ssr.transformRequest("/main.js"))!.code,
    );
  });
});

test.each([
  ["standard", {}],
  ["legacy", { allowJs: true, experimentalDecorators: true }],
])("with lowerDecorators off, %s decorators reach the next plugin, with the facts", async (_, compilerOptions) => {
  const main = 'import { AllureStep } from "allure-attributes";\nexport class A { @AllureStep() open(url) {} }';
  let received = "";
  const last: Plugin = {
    name: "last",
    transform(code) {
      received = code;
    },
  };
  const plugins = [...createTransformPlugins({ lowerDecorators: () => false }), last];
  const server = await startVite(createProject({ "main.js": main }, { compilerOptions }), {}, { plugins });
  await server.environments.ssr.transformRequest("/main.js");
  expect(received).toContain("@AllureStep() open(url) {}");
  expect(received).toContain('"parameters":["url"]');
});

test("a mistake in a Vue component is reported with the component's name and line", async () => {
  const main =
    '<template><p /></template>\n<script lang="ts">\n/** @AllureEpik("Shop") */\ninterface Shop {}\n</script>';
  await expect(load({ "Shop.vue": main }, [])).rejects.toThrow(/Shop\.vue:3:5: @AllureEpik is not an Allure tag/);
});
