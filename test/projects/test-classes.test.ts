import { allure, AllureBefore, AllureName, AllureParameter, AllureTag } from "allure-attributes";
import {
  AfterAll,
  AfterEach,
  BeforeAll,
  BeforeEach,
  Concurrent,
  Retry,
  Skip,
  SkipIf,
  Test,
  TestCase,
  TestCaseSource,
  TestClass,
  testContext,
  Timeout,
  Todo,
} from "allure-attributes/vitest";
import { describe, expect, test } from "vitest";

abstract class Base {
  @BeforeAll
  static startServer() {
    allure.step(`for ${this.name}`);
    allure.label("server", "local");
  }

  @AfterAll()
  static stopServer() {}

  @BeforeEach
  baseSetUp() {}

  @AfterEach
  baseTearDown() {}

  @Test
  inherited() {}
}

@TestClass
class Hooks extends Base {
  @BeforeAll
  static seed() {}

  @AfterAll
  static unseed() {}

  @BeforeEach
  @AllureBefore("Open the page")
  async open() {
    allure.step("navigate");
  }

  @AfterEach
  close() {}

  [Symbol.dispose]() {
    allure.step("disposed");
  }
}

class NotATestClass extends Hooks {
  @Test
  neverRuns() {}
}

let attempts = 0;

@TestClass
@AllureTag("modified")
class Modifiers {
  uses = 0;

  @Test
  @Retry(2)
  passesThirdTime() {
    allure.step(`attempt ${++attempts}, use ${++this.uses}`);
    expect(attempts).toBe(3);
  }

  @Test
  @Skip("Waits for the new API")
  skipped() {}

  @Test
  @SkipIf(() => true, "Not here")
  skippedIf() {}

  @Test
  @SkipIf(false)
  notSkipped() {}

  @Todo
  later() {}

  @Test
  @Timeout(20)
  async tooSlow() {
    await new Promise((resolve) => setTimeout(resolve, 2000));
  }

  @Test
  skipsItself() {
    allure.step("check", () => testContext().skip("No printer"));
  }
}

@Skip("The whole class")
abstract class SkippedBase {
  @BeforeAll
  static neverCalled() {
    throw new Error("A skipped class runs no hook.");
  }
}

@TestClass
class Skipped extends SkippedBase {
  @Test
  inheritsSkip() {}
}

let release: () => void;
const released = new Promise<void>((resolve) => (release = resolve));

@Concurrent
@TestClass
class Together {
  @Test
  waits() {
    return released;
  }

  @Test
  releases() {
    release();
  }
}

@TestClass
class Rows {
  @TestCase("alice", 3)
  @TestCase("bob", 5)
  locksAfter(user: string, attempts: number) {
    allure.tag(testContext().task.name);
  }

  @TestCaseSource(() => [{ sku: "tea" }, { sku: "jam" }])
  fromSource(item: { sku: string }) {
    item.sku = "changed by the test";
  }

  @TestCaseSource([] as [number][])
  noRows(count: number) {}

  @TestCase("alice", "first secret")
  @TestCase("alice", "second secret")
  @TestCase("bob", "third secret")
  @AllureParameter("password", { mode: "masked" })
  logsIn(user: string, password: string) {
    allure.tag(testContext().task.name);
  }

  @TestCase("@allure.id:9")
  @AllureName("Row text")
  staysText(text: string) {}
}

const shopTest = test.extend<{ shop: string; unused: string }>({
  // oxlint-disable-next-line no-empty-pattern
  shop: async ({}, use) => {
    allure.step("open the shop");
    await use("the shop");
    allure.step("close the shop");
  },
  // oxlint-disable-next-line no-empty-pattern
  unused: async ({}, _use) => expect.unreachable("Only the named fixtures are set up."),
});

describe("outer", () => {
  @TestClass({ test: shopTest, fixtures: ["shop"] })
  class WithFixtures {
    constructor(private readonly fixtures: { shop: string }) {}

    @Test
    getsFixture() {
      expect(this.fixtures).toEqual({ shop: "the shop" });
    }
  }
});

@TestClass({ create: async (type) => new type("injected") })
@AllureBefore
class Created {
  constructor(private readonly service: string) {}

  @Test
  usesContainer() {
    expect(this.service).toBe("injected");
  }
}
