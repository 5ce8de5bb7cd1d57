import {
  allure,
  AllureId,
  AllureImplements,
  AllureIssue,
  AllureLink,
  AllureOwner,
  AllureTag,
  AllureTmsItem,
} from "allure-attributes";
import { BeforeAll, Skip, Test, TestClass } from "allure-attributes/vitest";
import { beforeAll, describe, expect, test } from "vitest";

class ContractError extends Error {}
class PriceError extends ContractError {}

@AllureTag("retryable")
abstract class Retryable {}

@AllureImplements(Retryable)
class BusyError extends Error {}

@TestClass
class Links {
  @Test
  @AllureId(1)
  @AllureOwner("web-team")
  @AllureIssue("A/1 $&")
  @AllureIssue("https://example.org/as-it-is")
  @AllureTmsItem(7, { name: "Seven" })
  @AllureLink("Home")
  @AllureLink("X:1", { type: "Unknown" })
  @AllureLink("X:2", { type: "unknown" })
  linked() {}

  @Test
  @Skip
  @AllureId(2)
  skipped() {}
}

@TestClass
class Statuses {
  @BeforeAll
  static announce() {
    console.log("The hook of Statuses ran");
  }

  @Test
  subclass() {
    allure.step("step", () => {
      throw new PriceError("too high");
    });
  }

  @Test
  linkedInterface() {
    allure.before("fixture", () => {
      throw new BusyError("later");
    });
  }

  @Test
  assertion() {
    expect(1).toBe(2);
  }
}

describe("plain", () => {
  beforeAll(() => console.log("The plain hook ran"));
  test("by title tag @allure.id:3", () => {});
  test("by selector", () => {});
});
