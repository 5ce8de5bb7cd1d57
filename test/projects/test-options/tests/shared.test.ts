import {
  AllureBddHierarchy,
  AllureDescription,
  AllureDescriptionHtml,
  AllureEpic,
  AllureFlaky,
  AllureId,
  AllureIssue,
  AllureLabel,
  AllureLink,
  AllureMeta,
  AllureName,
  AllureOwner,
  AllureSeverity,
  AllureTag,
} from "allure-attributes";
import { beforeAll, describe, Test, test, TestClass, testOptions } from "#runner";

const Smoke = AllureMeta(AllureTag("smoke"), AllureSeverity("critical"));

@AllureLabel("layer", "api")
class Api {}

const OUTER = testOptions(
  AllureName("The cart"),
  AllureTag("cart"),
  AllureOwner("outer"),
  AllureDescription("Outer."),
  AllureBddHierarchy("Shop", "Cart"),
  AllureIssue("https://bugs.example.org/1"),
);

describe("Cart", OUTER, () => {
  test("inherits", () => {});

  test(
    "adds",
    testOptions(
      Smoke,
      Api,
      AllureId(7),
      AllureName("Adds an item"),
      AllureOwner("own"),
      AllureFlaky,
      AllureDescription("Own.", { append: true }),
      AllureDescriptionHtml("<b>Own</b>"),
      AllureLink("https://example.org/spec", { name: "Spec" }),
    ),
    () => {},
  );

  test.skip(
    "is skipped",
    testOptions(Smoke, AllureId(8), AllureIssue("https://bugs.example.org/2", { name: "Bug" })),
    () => {},
  );

  describe("Between", () => {
    describe("Inner", testOptions(AllureOwner("inner"), AllureBddHierarchy("Store", "Totals")), () => {
      test("is nested", () => {});
    });
  });

  @TestClass
  @AllureOwner("class")
  @AllureBddHierarchy("Depot", "Stock")
  @AllureDescription("Class.", { append: true })
  class StockTests {
    @Test
    isInAClass() {}
  }
});

describe("Broken", testOptions(AllureEpic("Hooks")), () => {
  beforeAll(() => {
    throw new Error("No database");
  });

  test("is behind a failed hook", testOptions(AllureId(9)), () => {});
});

test("has none", () => {});
