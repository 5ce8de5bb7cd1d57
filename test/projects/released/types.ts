// Only compiled: the exported types, and the exports that a run of the other files does not name.
import {
  AllureBefore,
  AllureId,
  AllureParameter,
  AllureStep,
  type OnCallable,
  type OnClass,
  type OnInstanceMethod,
  type OnMethod,
  type OnParameter,
  type OnStaticMethod,
} from "allure-attributes";
import { declareClass, wrapField } from "allure-attributes/emit";
import * as jest from "allure-attributes/jest";
import * as mocha from "allure-attributes/mocha";
import * as playwright from "allure-attributes/playwright";
import transformer, { factory, name, version } from "allure-attributes/transformer";
import * as vitest from "allure-attributes/vitest";
import { test } from "@playwright/test";
import ts from "typescript";

export const onCallable: OnCallable = AllureStep("Step");
export const onClass: OnClass = AllureBefore("Open");
export const onInstanceMethod: OnInstanceMethod = AllureId(1);
export const onMethod: OnMethod = AllureStep();
export const onParameter: OnParameter = AllureParameter({ mode: "masked" });
export const onStaticMethod: OnStaticMethod = vitest.BeforeAll;

type Row = readonly ["tea"];
export const rows: [
  vitest.OnMethodFor<Row>,
  jest.OnMethodFor<Row>,
  mocha.OnMethodFor<Row>,
  playwright.OnMethodFor<Row>,
] = [vitest.TestCase("tea"), jest.TestCase("tea"), mocha.TestCase("tea"), playwright.TestCase("tea")];
export const focused: OnClass[] = [
  jest.Only,
  mocha.Only(),
  playwright.Only,
  playwright.TestClass({ test, fixtures: ["page"] }),
];
export const contexts = [
  vitest.testContext().task.name,
  jest.testContext<{ shop: string }>().shop,
  mocha.testContext().timeout(5),
  playwright.testContext().retry,
];

declareClass(class {}, { name: "Page", doc: "A page", tags: [["AllureTag", "page"]], members: [{ name: "open" }] });
export const field: () => number = wrapField({}, "open", () => 1);

export const transformers: ts.TransformerFactory<ts.SourceFile>[] = [
  transformer(undefined, { linkedNames: ["Refusal"] }, { ts }),
  factory({ configSet: { compilerModule: ts } }, { linkedNames: [] }),
];
export const cacheKey: [string, number] = [name, version];
