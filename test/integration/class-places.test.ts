// Vitest's own ways to find and select tests work for the tests of a class.
import { expect, test } from "vitest";
import { openSample, when } from "../harness/index.js";
import { vitestVersion } from "../harness/workspace.js";

const SOURCE = `import { AllureTag } from "allure-attributes";
import { Test, TestCase, TestClass } from "allure-attributes/vitest";
import { Contract } from "./contract.js";

abstract class Base extends Contract {
  @Test
  inBase() {}
}

@TestClass
class Cart extends Base {
  @Test
  @AllureTag("smoke", "unknown to Vitest")
  adds() {}

  @TestCase("tea")
  @TestCase("mug")
  sells(product: string) {}

  @Test
  empties() {}
}

@TestClass
@AllureTag("smoke")
class Orders {
  @Test
  lists() {}
}`;

const lineOf = (text: string) => SOURCE.split("\n").findIndex((line) => line.includes(text)) + 1;

const open = () => {
  const project = openSample("one-test");
  project.write("cart.test.ts", SOURCE);
  project.write(
    "contract.ts",
    'import { Test } from "allure-attributes/vitest";\nexport class Contract { @Test inContract() {} }',
  );
  return project;
};

const names = (run) => run.results.map(({ name, parameters }) => name + (parameters[0]?.value ?? "")).sort();

test("a line selects its method, its row or its class", async () => {
  const lines = [lineOf("adds()") - 2, lineOf('"mug"'), lineOf("empties()"), lineOf("class Orders")];
  const run = await open().run({ args: lines.map((line) => `cart.test.ts:${line}`) });
  expect([run.exitCode, names(run)], run.output).toEqual([0, ["adds", "empties", "lists", "sellsmug"]]);
});

test("vitest list has each test, at its method or else at its class", async () => {
  const project = open();
  const { exitCode, output } = await project.start(["vitest", "list", "--includeTaskLocation", "--json=list.json"])
    .exited;
  expect(exitCode, output).toBe(0);
  const listed = JSON.parse(project.read("list.json")).map(({ name, location }) => [name, location.line]);
  expect(Object.fromEntries(listed)).toEqual({
    "Cart > inContract": lineOf("class Cart"),
    "Cart > inBase": lineOf("inBase()"),
    "Cart > adds": lineOf("adds()"),
    "Cart > sells(tea)": lineOf("sells("),
    "Cart > sells(mug)": lineOf("sells("),
    "Cart > empties": lineOf("empties()"),
    "Orders > lists": lineOf("lists()"),
    passes: 3,
  });
  expect(project.results().files).toEqual([]);
});

when(vitestVersion() >= 4.1).test("-t finds a class's tests when files are parsed first", async () => {
  const project = open();
  project.write("cart.test.ts", `${SOURCE}\nimport { test } from "vitest";\ntest("beside them", () => {});`);
  const run = await project.run({ args: ["-t", "inContract", "--experimental.preParse"] });
  expect([run.exitCode, names(run)], run.output).toEqual([0, ["inContract"]]);
});

when(vitestVersion() >= 4.1).test("a tag filter selects by AllureTag, and by a title tag", async () => {
  const project = open();
  project.write(
    "vitest.config.ts",
    project.read("vitest.config.ts").replace("] }", '], test: { tags: [{ name: "smoke" }] } }'),
  );
  project.write("titled.test.ts", 'import { test } from "vitest";\ntest("titled @allure.label.tag:smoke", () => {});');
  const run = await project.run({ args: ["--tags-filter", "smoke"] });
  expect(names(run), run.output).toEqual(["adds", "lists", "titled"]);
});
