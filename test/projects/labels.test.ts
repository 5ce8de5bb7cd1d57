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
  AllureMeta,
  AllureMuted,
  AllureName,
  AllureOwner,
  AllureParameter,
  AllureParentSuite,
  AllureSeverity,
  AllureStep,
  AllureStory,
  AllureSubSuite,
  AllureSuite,
  AllureSuiteHierarchy,
  AllureTag,
  AllureTmsItem,
} from "allure-attributes";
import { Test, TestCase, TestClass } from "allure-attributes/vitest";

@TestClass
class EachDecorator {
  @Test
  @AllureEpic("Shop")
  @AllureFeature("Cart")
  @AllureStory("Totals")
  @AllureLayer("api")
  @AllureOwner("web-team")
  @AllureSeverity("critical")
  @AllureTag("a", "b")
  @AllureLabel("component", "basket")
  @AllureId(42)
  labelled() {}

  @Test
  @AllureParentSuite("Top")
  @AllureSuite("Middle")
  @AllureSubSuite("Bottom")
  suites() {}

  @Test
  @AllureSuite("Only this")
  oneSuite() {}

  @Test
  @AllureTag(undefined, "", null, "kept")
  @AllureLabel("", "no name")
  @AllureOwner(undefined)
  @AllureIssue(undefined)
  @AllureDescription(undefined)
  missingValues() {}

  @Test
  @AllureLink("https://example.org/spec", { name: "Spec", type: "docs" })
  @AllureIssue("https://example.org/bugs/1")
  @AllureTmsItem("https://example.org/cases/2", { name: "Case 2" })
  linked() {}

  @AllureFlaky
  @AllureMuted()
  @AllureName("A name to show")
  @Test()
  flagged() {}

  @Test
  @AllureBddHierarchy("Feature")
  @AllureSuiteHierarchy("Suite")
  oneLevel() {}

  @Test
  @AllureBddHierarchy("Epic", "Feature")
  @AllureSuiteHierarchy("Parent", "Suite", "Sub")
  moreLevels() {}

  @Test
  @AllureBddHierarchy({ story: "Story" })
  @AllureSuiteHierarchy({ parentSuite: "Parent" })
  namedLevels() {}
}

@AllureTag("contract")
@AllureOwner("platform")
abstract class Contract {
  @AllureTag("contract method")
  overridden() {}
}

@AllureName("Not inherited")
@AllureTag("base", "shared")
@AllureOwner("base-team")
@AllureBddHierarchy("Old epic", "Old feature", "Old story")
@AllureDescription("About carts.")
@AllureDescriptionHtml("<p>One</p>")
abstract class Base {
  @Test
  @AllureId(1)
  inherited() {}

  @Test
  @AllureId(2)
  @AllureName("The base's name")
  @AllureTag("base method")
  @AllureSeverity("minor")
  overridden() {
    throw new Error("The override runs instead.");
  }
}

// TestClass stands last here and first above: the order makes no difference.
@AllureTag("derived", "shared")
@AllureOwner("derived-team")
@AllureBddHierarchy("New feature")
@AllureImplements(Contract)
@TestClass()
class Derived extends Base {
  @AllureTag("derived method")
  @AllureSeverity("blocker")
  override overridden() {}

  @Test
  @AllureDescription("About totals.", { append: true })
  @AllureDescriptionHtml("<p>Two</p>", { append: true })
  appends() {}

  @Test
  @AllureDescription("Only this.")
  replaces() {}
}

@AllureLayer("e2e")
@AllureTag("from class")
class EndToEnd {}

const Smoke = AllureMeta(AllureTag("smoke"), AllureOwner("web-team"), AllureFlaky);
const Ticket = (id: number) => AllureMeta(AllureIssue(`https://example.org/bugs/${id}`), AllureTag("bug"), Smoke);
const SmokeTest = AllureMeta(Test, Smoke);
const SecretStep = AllureMeta(AllureStep("Use {0}"), AllureParameter(0, { mode: "masked" }));
const EndToEndClass = AllureMeta(TestClass, EndToEnd);

@EndToEndClass
@AllureName("Metas, by name")
class Metas {
  @AllureTag("first")
  @Ticket(7)
  @AllureTag("last")
  @AllureOwner("payments")
  @Test
  nested() {}

  @SmokeTest
  holdsTest() {
    this.use("a token");
  }

  @AllureName("{user} has {count} items")
  @TestCase("alice", 2)
  templated(user: string, count: number) {}

  @SecretStep
  use(token: string) {}
}
