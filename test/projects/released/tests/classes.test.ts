import assert from "node:assert/strict";
import {
  AfterAll,
  AfterEach,
  BeforeAll,
  BeforeEach,
  Concurrent,
  describe,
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
} from "#runner";
import {
  AllureBddHierarchy,
  AllureDescription,
  AllureDescriptionHtml,
  AllureEpic,
  AllureFeature,
  AllureFlaky,
  AllureId,
  AllureImplements,
  AllureIssue,
  AllureLabel,
  AllureLayer,
  AllureLink,
  AllureMuted,
  AllureName,
  AllureOwner,
  AllureParameter,
  AllureParentSuite,
  AllureSeverity,
  AllureStory,
  AllureSubSuite,
  AllureSuite,
  AllureSuiteHierarchy,
  AllureTag,
  AllureTmsItem,
} from "allure-attributes";
import { Cart, LoginPage, Refusal, Smoke, type Storefront, Till } from "../support/shop.js";

@AllureTag("audited")
abstract class Audited {}

@AllureLayer("api")
abstract class Base {
  @BeforeAll
  static openShop() {}

  @AfterAll()
  static closeShop() {}

  @BeforeEach()
  enter() {}

  @AfterEach
  leave() {}

  @Test
  isInherited() {}
}

@TestClass
@AllureName("The metadata")
@AllureImplements(Audited)
class Metadata extends Base implements Storefront {
  @Test
  @AllureId(11)
  @AllureName("Has labels")
  @AllureEpic("Shop")
  @AllureFeature("Cart")
  @AllureStory("Adding")
  @AllureOwner("cart-team")
  @AllureSeverity("critical")
  @AllureTag("one", "two")
  @AllureLabel("region", "north")
  @AllureDescription("In Markdown", { append: true })
  @AllureDescriptionHtml("<p>In HTML</p>")
  labelled() {}

  @Test()
  @AllureLink("https://example.org/manual", { name: "Manual", type: "link" })
  @AllureIssue("SHOP-1", { name: "The bug" })
  @AllureTmsItem(101)
  @AllureFlaky
  @AllureMuted()
  @Smoke
  linked() {}

  @Test
  @AllureParentSuite("Parent")
  @AllureSuite("Suite")
  @AllureSubSuite("Sub")
  inSuites() {}

  @Test
  @AllureBddHierarchy("Epic", "Feature", "Story")
  @AllureSuiteHierarchy({ parentSuite: "Top", suite: "Middle" })
  inHierarchies() {}

  @Test
  async usesSteps() {
    new LoginPage().logIn("alice", "secret-password");
    new Cart().add("tea");
    const till = new Till("till-1", "secret-key");
    till.open("secret-api-key");
    await till.take(5, { number: "secret-card" }, {});
    till.ring(2);
    till.receipt();
    till.manifest();
    till.close();
  }
}

@TestClass()
class Rows {
  @TestCase("tea", 8)
  @TestCase("mug", 10.5)
  listed(product: string, price: number) {}

  @TestCaseSource([null, true, "ann@example.org", { size: [1, 2] }, new Date(0), new Map([["a", 1]]), 12n])
  ofAnyKind(value: unknown) {}

  @TestCaseSource(() => [["jam", 3] as const])
  @AllureName("One {product} costs {price}")
  named(product: string, price: number) {}

  @TestCase("alice", "secret-first")
  @TestCase("alice", "secret-second")
  @AllureParameter("password", { mode: "masked" })
  masked(user: string, password: string) {}

  @TestCase("a", "secret-hidden", "left out")
  @AllureParameter("first", { name: "renamed" })
  @AllureParameter("second", { mode: "hidden" })
  @AllureParameter("third", { ignore: true })
  ruled(first: string, second: string, third: string) {}

  @TestCase(1)
  @TestCase(1)
  twins(number: number) {}

  @TestCase({ user: "alice", role: "admin" })
  destructured({ user, role }: { user: string; role: string }) {}

  @TestCase("a", "b", "c")
  rest(first: string, ...others: string[]) {}

  @TestCase("tea")
  @TestCase("mug")
  @AllureId(12)
  withId(product: string) {}
}

let attempts = 0;

describe("Outcomes", () => {
  @TestClass({ create: (type) => new type() })
  class Modifiers {
    @Test
    @Skip("Not sold yet")
    skipped() {}

    @Test
    @SkipIf(() => true, "No service")
    skippedIf() {}

    @Todo
    toDo() {}

    @Test
    @Timeout(60_000)
    hasContext() {
      assert.ok(testContext());
    }

    @Test
    @Retry(1)
    refused() {
      throw new Refusal(`The card was refused, attempt ${++attempts}.`);
    }

    @Test
    @Concurrent
    concurrent() {}
  }
});
