import ts from "typescript";
import { describe, expect, test } from "vitest";
import * as classDecorators from "../../src/classes/decorators.js";
import { planClass } from "../../src/classes/plan.js";
import { createTestClass } from "../../src/classes/test-class.js";
import * as api from "../../src/entries/index.js";

const names = {
  ...api,
  ...classDecorators,
  TestClass: createTestClass((declaration) => planClass(declaration), { hasFixtures: false }),
};

describe.each([
  ["standard decorators", false],
  ["experimentalDecorators", true],
])("compiled by TypeScript alone, with %s", (_, experimentalDecorators) => {
  const evaluate = (source) => {
    const { outputText } = ts.transpileModule(source, {
      compilerOptions: { target: ts.ScriptTarget.ES2022, experimentalDecorators },
    });
    return new Function(...Object.keys(names), outputText)(...Object.values(names));
  };

  test.each([
    [
      '@AllureParameter("pasword", {}) logIn(user, password) {}',
      '@AllureParameter("pasword") on Page.logIn matches no parameter. It has: user, password.',
    ],
    ["@AllureParameter(2, {}) logIn(user) {}", "@AllureParameter(2) on Page.logIn matches no parameter. It has: user."],
    [
      '@AllureParameter(0, { mode: "mask" }) logIn(user) {}',
      '@AllureParameter on Page.logIn needs the mode "masked", "hidden" or "default", and got "mask".',
    ],
    [
      "@AllureParameter(0, { masked: true }) logIn(user) {}",
      '@AllureParameter on Page.logIn has no option "masked". It has: ignore, name, mode, excluded, mask.',
    ],
    [
      '@AllureParameter({ mode: "masked" }) logIn(user) {}',
      "@AllureParameter on Page.logIn cannot stand on a method. Name the parameter first",
    ],
    [
      '@AllureSeverity("urgent") open() {}',
      '@AllureSeverity on Page.open needs one of blocker, critical, normal, minor, trivial, and got "urgent".',
    ],
    ["@AllureEpic open() {}", "@AllureEpic on Page.open needs arguments. Write @AllureEpic(...)."],
    ['@AllureTag("a") field = 1', "@AllureTag on Page.field cannot stand on a field. Put it on a class or a method."],
    [
      "@AllureStep get size() { return 1; }",
      "@AllureStep on Page.size cannot stand on an accessor. Put it on a method",
    ],
    ["@AllureSteps open() {}", "@AllureSteps on Page.open cannot stand on a method. Put it on the class"],
    [
      "@AllureDescription() open() {}",
      "@AllureDescription() on Page.open takes its text from the doc comment, which needs the transformer, and that has not run.",
    ],
    [
      "@Test static open() {}",
      "@Test on Page.open cannot stand on a static method. A test is a public instance method.",
    ],
    ["@BeforeAll open() {}", "@BeforeAll on Page.open cannot stand on a method. It runs once for the class"],
    [
      "@AfterEach static open() {}",
      "@AfterEach on Page.open cannot stand on a static method. It runs on each test's instance",
    ],
    ["@Retry(-1) open() {}", "@Retry on Page.open needs a whole number from 0, and got -1."],
    ['@Timeout("1s") open() {}', '@Timeout on Page.open needs a number of milliseconds, and got "1s".'],
    [
      "@TestCaseSource(async () => []) open() {}",
      "@TestCaseSource on Page.open must give its rows at once, as a list, and gave [Promise].",
    ],
    ["open() {}", "@TestClass on Page has no tests. Put @Test on a method."],
  ])("%s throws when the class is defined", (member, message) => {
    expect(() => evaluate(`@TestClass class Page { ${member} }`)).toThrow(message);
  });

  test.each([
    ["@AllureStep", "@AllureStep on Page cannot stand on a class. Put it on a method, or use @AllureSteps"],
    ["@AllureId(1)", "@AllureId on Page cannot stand on a class. An id names one test"],
    [
      "@AllureImplements(undefined)",
      "@AllureImplements on Page needs a class, and got undefined. Is there an import cycle?",
    ],
    ["@AllureImplements(class Plain {})", "@AllureImplements on Page names Plain, which has no Allure decorator."],
    ['@AllureParameter("tokn", {})', '@AllureParameter("tokn") on Page matches no parameter. It has: token.'],
    ["@TestClass @TestClass", "@TestClass on Page is written twice."],
    [
      '@TestClass({ fixtures: ["page"] })',
      "@TestClass on Page has the option test or fixtures, and this runner has no fixtures.",
    ],
    ['@AllureMeta("smoke")', "AllureMeta takes decorators and classes, and argument 1 is smoke."],
  ])("%s on a class throws when it is defined", (decorators, message) => {
    expect(() => evaluate(`${decorators} class Page { constructor(token) {} @Test open() {} }`)).toThrow(message);
  });

  test("a page object with no class decorator throws by its first use at the latest, and each time", () => {
    const source =
      'class Page { @AllureStep @AllureParameter("pasword", {}) logIn(password) {} } try { new Page(); } catch {} new Page();';
    expect(() => evaluate(source)).toThrow("on Page.logIn matches no parameter");
  });

  test("with no runner, decorated code just runs and nothing is formatted", () => {
    const source = `
      const value = { toString() { formatted++; return ""; } };
      let formatted = 0;
      @AllureBefore class Page { @AllureStep("{0}") @AllureAttachment open(value) { return value; } }
      return [new Page().open(value) === value, allure.step("step", () => 1), allure.attachment("a", value), formatted];`;
    expect(evaluate(source)).toEqual([true, 1, undefined, 0]);
  });
});
