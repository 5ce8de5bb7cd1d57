import { describe, expect, test } from "vitest";
import { labels, openSample, outline, parameters, type Project, readTree, type SampleRun } from "../harness/index.js";
import { node24 } from "../harness/workspace.js";

type Variant = "esm" | "esm-legacy" | "cjs" | "cjs-legacy";
type Node = "the default Node" | "Node 24";

const REGISTER = "allure-attributes/register";
const STEPS = "Log in as ann, Search for tea, Add 2 of tea, Remove tea, Read about returns";

/** What tsc makes of legacy/language.ts. */
const LANGUAGE = {
  till: { isReplaced: true },
  keys: ["isReplaced"],
  types: ["Object", "Wallet"],
  positions: [1],
  most: 9,
  disposed: ["drawer"],
};

const execute = async (project: Project, command: string[], node?: Node, env?: Record<string, string>) => {
  project.remove("allure-results");
  const exit = await project.start(command, { node: node === "Node 24" ? node24() : undefined, env }).exited;
  return Object.assign(project.results(), exit);
};

const mocha = (imports: string[], spec = "mocha/shop.test.ts") => [
  "mocha",
  ...imports.map((name) => `--node-option=import=${name}`),
  spec,
];

const ownSteps = (run: SampleRun, test = "shops") =>
  run.result(test).steps.filter(({ name }) => !name?.endsWith(" Hooks"));

const expectScenario = (run: SampleRun, variant: Variant) => {
  const shops = run.result("shops");
  expect(outline(ownSteps(run))).toBe(STEPS);
  expect(parameters(ownSteps(run)[0]!)).toEqual({ name: "ann", password: "******" });
  for (const content of readTree(run.resultsDir).values()) expect(content.toString()).not.toContain("hunter-two");
  expect(shops.description).toBe("Buys tea.");
  expect(labels(shops, "dialect")).toEqual([variant.endsWith("legacy") ? "legacy" : "standard"]);
  // A test that reads a source file gets what is on the disk.
  expect(labels(shops, "source")).toEqual(["own"]);

  expect(run.result("failsToLogIn").statusDetails.trace).toContain("pages/login-page.ts:16:43");
  expect(run.result("failsToLogIn").statusDetails.trace).toContain("scenario.ts:20:");
  expect(run.result("failsToCheckOut").statusDetails.trace).toContain("pages/cart-page.ts:33:11");
  // `failExceptions` names an interface of this error.
  expect(outline(ownSteps(run, "failsToCheckOut"))).toBe("checkOut:failed");
};

describe("allure-attributes/register", () => {
  test.for<[string, Variant, Node, string[], string?]>([
    ["alone", "cjs", "the default Node", [REGISTER]],
    ["alone", "esm-legacy", "the default Node", [REGISTER]],
    ["alone, imported", "esm", "the default Node", [REGISTER], "mocha/imported.mjs"],
    ["alone, imported", "cjs-legacy", "the default Node", [REGISTER], "mocha/imported.mjs"],
    ["alone", "esm", "Node 24", [REGISTER]],
    ["alone, imported", "cjs-legacy", "Node 24", [REGISTER], "mocha/imported.mjs"],
    ["before tsx, imported", "esm", "the default Node", [REGISTER, "tsx"], "mocha/imported.mjs"],
    ["before tsx, imported", "cjs-legacy", "Node 24", [REGISTER, "tsx"], "mocha/imported.mjs"],
    ["after tsx, imported", "cjs", "the default Node", ["tsx", REGISTER], "mocha/imported.mjs"],
    ["after tsx, imported", "esm-legacy", "the default Node", ["tsx", REGISTER], "mocha/imported.mjs"],
    ["after tsx, imported", "esm-legacy", "Node 24", ["tsx", REGISTER], "mocha/imported.mjs"],
  ])("%s: %s on %s", async ([, variant, node, imports, spec]) => {
    expectScenario(await execute(openSample("node-loader", variant), mocha(imports, spec), node), variant);
  });

  test.for([[REGISTER], ["tsx", REGISTER]])("gives a decorated function its variable's name: %s", async (imports) => {
    const project = openSample("node-loader", "esm");
    project.write(
      "mocha/function.test.ts",
      `import { AllureStep, decorate } from "allure-attributes";
       const addTea = decorate((count: number) => {}, AllureStep());
       it("shops", () => addTea(2));`,
    );
    const run = await execute(project, mocha(imports, "mocha/function.test.ts"));
    expect(outline(run.result("shops")), run.output).toBe("addTea");
  });

  test("works through --require, which Node repeats in the thread of its hooks", async () => {
    const command = ["mocha", `--node-option=require=${REGISTER}`, "mocha/imported.mjs"];
    expectScenario(await execute(openSample("node-loader", "esm"), command), "esm");
  });

  test.for<Variant>(["esm", "cjs"])(
    "compiles legacy decorators and the rest of TypeScript as tsc does: %s",
    async (variant) => {
      const project = openSample("node-loader", variant);
      project.write("print.ts", 'import { language } from "./legacy/language"; console.log(JSON.stringify(language));');
      const { output } = await execute(project, ["node", "--import", REGISTER, "print.ts"]);
      expect(output.trim()).toBe(JSON.stringify(LANGUAGE));
    },
  );

  test("follows Node where package.json has no type, also in a file that Node cannot strip", async () => {
    const project = openSample("node-loader");
    project.write("package.json", "{}");
    project.write("size.ts", "export enum Size { Large = 3 }\nexport default await Promise.resolve(Size.Large);");
    project.write("print.ts", 'import size from "./size.ts"; console.log(`size ${size}`);');
    expect((await execute(project, ["node", "--import", REGISTER, "print.ts"], "Node 24")).output).toContain("size 3");
  });

  test("a faulty tag and a syntax error are each named with their place", async () => {
    const project = openSample("node-loader");
    project.write("contracts/login.ts", project.read("contracts/login.ts").replace("AllureStep", "AllureStap"));
    const tag = await execute(project, mocha([REGISTER]));
    expect(tag.output).toMatch(/contracts\/login\.ts:4:6: @AllureStap is not an Allure tag/);
    expect(tag.exitCode).toBe(1);

    project.write("broken.ts", "\nconst size: = 1;");
    const syntax = await execute(project, ["node", "--import", REGISTER, "broken.ts"]);
    expect(syntax.output).toMatch(/broken\.ts cannot be compiled[^]*2 \| const size: = 1;/);
  });

  test("stops where another loader goes past the transformer", async () => {
    const project = openSample("node-loader", "cjs");
    project.write(
      "cached.cjs",
      `require.extensions[".ts"] = (module, file) => module._compile("exports.LoginPage = class {};", file);
       require("./pages/login-page.ts");`,
    );
    const run = await execute(project, ["node", "--import", REGISTER, "cached.cjs"]);
    expect(run.output).toContain("login-page.ts was compiled without allure-attributes' transformer");
    expect(run.exitCode).toBe(1);
  });

  test("a file that is loaded again, as in watch mode, gets its interface as it is then", async () => {
    const project = openSample("node-loader", "cjs");
    project.write(
      "mocha/again.cjs",
      `const fs = require("node:fs");
       const page = require.resolve("../pages/login-page.ts");
       it("shops", async () => {
         await new (require(page).LoginPage)("x").logIn("ann", "x");
         fs.writeFileSync("contracts/login.ts", fs.readFileSync("contracts/login.ts", "utf8").replace("Log in", "Enter"));
         delete require.cache[page];
         await new (require(page).LoginPage)("x").logIn("ann", "x");
       });`,
    );
    const run = await execute(project, mocha([REGISTER], "mocha/again.cjs"));
    expect(outline(run.result("shops"))).toBe("Log in as ann, Enter as ann");
  });
});

describe("withAllure on Playwright", () => {
  const PLAYWRIGHT = ["playwright", "test"];
  const PASSING = [...PLAYWRIGHT, "--grep", "shops"];

  const addToConfig = (project: Project, before: string, after = "") => {
    const [own, ...rest] = project.read("playwright.config.ts").split("\n");
    project.write("playwright.config.ts", [before, own, after, ...rest].join("\n"));
  };

  test.for<[Variant, Node, Record<string, string>?]>([
    ["esm-legacy", "the default Node"],
    ["cjs", "the default Node"],
    // Hooks that come from there are behind Playwright's own.
    ["esm", "Node 24", { NODE_OPTIONS: `--import ${REGISTER}` }],
    ["cjs-legacy", "Node 24"],
  ])("%s on %s", async ([variant, node, env]) => {
    const run = await execute(openSample("node-loader", variant), PLAYWRIGHT, node, env);
    expectScenario(run, variant);
    expect(run.output).toMatch(/shop\.spec\.ts:15:\d+ › ShopTests › failsToLogIn/);
    expect(run.output).toContain('> 33 |     throw new OutOfStock("No tea");');
  });

  test("an edit of an interface takes effect in spite of the cache", async () => {
    const project = openSample("node-loader", "esm");
    // The class is in the test file, since Node 20's Playwright compiles those ahead, under another name.
    project.write(
      "playwright/shop.spec.ts",
      `import { test } from "@playwright/test";
       import type { Login } from "@contracts/login";
       class Page implements Login { async logIn(user: string, pw: string) {} }
       test("shops", () => new Page().logIn("ann", "hunter"));`,
    );
    expect(outline(ownSteps(await execute(project, PLAYWRIGHT)))).toBe("Log in as ann");
    project.write("contracts/login.ts", project.read("contracts/login.ts").replace("Log in", "Enter"));
    expect(outline(ownSteps(await execute(project, PLAYWRIGHT)))).toBe("Enter as ann");
  });

  test("legacy decorators are tsc's, and a standard one keeps working in spite of experimentalDecorators", async () => {
    const project = openSample("node-loader", "esm-legacy");
    project.write(
      "named.ts",
      "export const named = (_method: unknown, context: ClassMethodDecoratorContext) => () => context.name;",
    );
    project.write(
      "playwright/shop.spec.ts",
      `import { expect, test } from "@playwright/test";
       import { language } from "../legacy/language";
       import { named } from "../named";
       class Page { @named open() {} }
       test("legacy", () => expect(language).toEqual(${JSON.stringify(LANGUAGE)}));
       test("standard", () => expect(new Page().open()).toBe("open"));`,
    );
    const run = await execute(project, PLAYWRIGHT, "Node 24");
    expect(run.statuses, run.output).toEqual(["legacy: passed", "standard: passed"]);
  });

  test("--tsconfig gives the paths and the dialect, in workers too", async () => {
    const project = openSample("node-loader", "cjs");
    project.write("other.json", project.read("tsconfig.json").replace('"strict"', '"experimentalDecorators"'));
    project.write("tsconfig.json", "{}");
    // Only the worker loads this.
    project.write(
      "playwright/shop.spec.ts",
      'import { test } from "@playwright/test"; test("shops", () => require("../scenario").shop());',
    );
    project.write("pages/help-page.js", "export class HelpPage { read() {} }");
    const run = await execute(project, [...PLAYWRIGHT, "--tsconfig", "other.json"], "Node 24");
    expect(outline(ownSteps(run))).toContain("Log in as ann");
    expect(labels(run.result("shops"), "dialect")).toEqual(["legacy"]);
  });

  test.for<[Variant, Node]>([
    ["esm", "the default Node"],
    ["esm", "Node 24"],
    ["cjs", "the default Node"],
  ])("stops if the config has loaded a class whose mask would be lost: %s on %s", async ([variant, node]) => {
    const project = openSample("node-loader", variant);
    addToConfig(project, 'import "./pages/login-page";');
    const run = await execute(project, PASSING, node);
    expect(run.output).toMatch(/loaded before allure-attributes could set up its transformer[^]*pages\/login-page\.ts/);
    expect(run.exitCode).toBe(1);
  });

  test("standard decorators load no compiler of ours, and a file that uses nothing of ours not even the parser", async () => {
    const project = openSample("node-loader", "cjs");
    project.write(
      "playwright/shop.spec.ts",
      `import { test } from "@playwright/test";
       const loaded = () => ["typescript", "@swc/wasm", "@babel/parser"].filter((name) => require.resolve(name) in require.cache);
       class Failure extends Error {}
       console.log("before:", loaded());
       require("../pages/cart-page");
       console.log("after:", loaded());
       test("shops", () => {});`,
    );
    const { output } = await execute(project, [...PLAYWRIGHT, "--list"], "Node 24");
    expect(output).toContain("before: []\nafter: [ '@babel/parser' ]");
  });

  test("a worker parses no file that the main process has compiled, unless its code is gone from the cache", async () => {
    const project = openSample("node-loader", "cjs");
    project.write(
      "playwright/shop.spec.ts",
      `import { rmSync } from "node:fs";
       import { test } from "@playwright/test";
       require("../pages/cart-page");
       if (process.env.TEST_WORKER_INDEX) {
         console.log("has parsed:", require.resolve("@babel/parser") in require.cache);
         rmSync("own-cache", { recursive: true });
       }
       const { shop } = require("../scenario");
       test("shops", () => shop());`,
    );
    const run = await execute(project, PLAYWRIGHT, "Node 24", { PWTEST_CACHE_DIR: "own-cache" });
    expect(run.output).toContain("has parsed: false");
    expect(outline(ownSteps(run))).toBe(STEPS);
  });

  test("a CommonJS config can import such a class after this package", async () => {
    const project = openSample("node-loader", "cjs");
    addToConfig(project, "", 'import "./pages/login-page";');
    expect(outline(ownSteps(await execute(project, PASSING, "Node 24")))).toBe(STEPS);
  });
});
