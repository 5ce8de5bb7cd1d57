import { describe, expect, test } from "vitest";
import { createProject, type Files, HOSTS } from "./project.js";

const implementer = { "main.ts": 'import type { Shop } from "./shop";\nexport class A implements Shop {}' };
const inShop = (comment: string): Files => ({ ...implementer, "shop.ts": `\n${comment}\nexport interface Shop {}` });

const MISTAKES: Record<string, [files: Files, message: string]> = {
  "a misspelt tag": [
    inShop('/** @AllureEpik("Shop") */'),
    "shop.ts:2:5: @AllureEpik is not an Allure tag. Did you mean @AllureEpic?",
  ],
  "a tag in the wrong case": [
    inShop('/** @allureEpic("Shop") */'),
    "shop.ts:2:5: @allureEpic is not an Allure tag. Did you mean @AllureEpic?",
  ],
  "an unknown tag": [
    inShop("/** @AllureSomethingElse */"),
    "shop.ts:2:5: @AllureSomethingElse is not an Allure tag. The tags are: AllureAfter,",
  ],
  "a meta in a comment": [
    inShop("/** @AllureMeta() */"),
    "shop.ts:2:5: @AllureMeta cannot be written in a doc comment. Extend",
  ],
  "a variable as an argument": [
    inShop('/**\r\n * @AllureLink("a", {\r\n *   name: NAME })\r\n */'),
    "shop.ts:4:12: @AllureLink in a doc comment takes only literals, and `NAME` is not one. Write the value out,",
  ],
  "a template with a placeholder": [
    inShop("/** @AllureEpic(`${a}`) */"),
    "shop.ts:2:17: @AllureEpic in a doc comment takes only literals",
  ],
  "an open quote": [
    inShop('/** @AllureEpic("Shop) */'),
    "shop.ts:2:5: The arguments of @AllureEpic cannot be read. Close every quote",
  ],
  "a tag on an interface that nothing implements": [
    { "main.ts": "export interface Shop {\n  /** @AllureStpe */ open(): void }" },
    "main.ts:2:7: @AllureStpe is not an Allure tag. Did you mean @AllureStep?",
  ],
  "a tag on a method with a body": [
    { "main.ts": "export class A {\n  /** @AllureStep */ open() {} }" },
    "main.ts:2:7: @AllureStep has no effect in this comment",
  ],
  "a tag on a computed member": [
    { "main.ts": "export interface Shop {\n  /** @AllureStep */ [Symbol.iterator](): void }" },
    "main.ts:2:22: @AllureStep needs a member with a plain name.",
  ],
  "a tag in a global augmentation": [
    { "main.ts": 'export {};\ndeclare global { /** @AllureTag("a") */ interface Shop {} }' },
    "main.ts:2:22: @AllureTag has no effect inside `declare global`",
  ],
  "a parameter decorator under standard decorators": [
    {
      "main.ts":
        'import { AllureParameter } from "allure-attributes";\nexport class A { logIn(@AllureParameter({}) password: string) {} }',
    },
    'main.ts:2:24: Standard decorators cannot go on a parameter. Write @AllureParameter("password", { ... }) on the method, or set "experimentalDecorators"',
  ],
  "a linked class that is not exported": [
    {
      ...implementer,
      "shop.ts":
        'import { AllureTag } from "allure-attributes";\n@AllureTag("a") class Hidden {}\nexport interface Shop extends Hidden {}',
    },
    "shop.ts:2:1: Hidden has Allure metadata that A in",
  ],
  "a syntax error beside tags": [
    { ...implementer, "shop.ts": '/** @AllureTag("a") */\nexport interface Shop { open(: void }' },
    "shop.ts:2:30: Unexpected token. Allure metadata cannot be read from this file",
  ],
};

describe.each(Object.entries(HOSTS))("under %s", (_, load) => {
  test.each(Object.entries(MISTAKES))(
    "%s is an error with its place and remedy",
    async (_mistake, [files, message]) => {
      await expect(load(createProject(files))).rejects.toThrow(message);
    },
  );
});

test.each([
  [
    "on a parameter",
    "class A { constructor(@inject x: 1) {} }",
    '2:23: Standard decorators cannot go on a parameter. If it is written for legacy decorators, set "experimentalDecorators"',
  ],
  [
    "on a declared field",
    "class A { @inject declare x: 1 }",
    "2:11: A decorator cannot go on a constructor, an overload, or an abstract or declared member.",
  ],
])("another library's standard decorator %s is an error under Vite", async (_, source, message) => {
  await expect(HOSTS.Vite(createProject({ "main.ts": `const inject = () => {};\n${source}` }))).rejects.toThrow(
    message,
  );
});
