import {
  AllureIssue,
  AllureLayer,
  AllureMeta,
  AllureOwner,
  AllureParameter,
  AllureStep,
  AllureTag,
} from "allure-attributes";
import { Retry, Test, TestClass } from "allure-attributes/vitest";

const Smoke = AllureMeta(AllureTag("smoke"), AllureOwner("web-team"));
const Regression = (ticket: string) => AllureMeta(AllureIssue(ticket), AllureTag("regression"), Smoke);

@TestClass
class SearchTests {
  @Test
  @Regression("SHOP-42")
  @AllureOwner("search-team")
  ignoresCase() {}
}

const SmokeTest = AllureMeta(Test, Retry(1), Smoke);
const SecretStep = (name: string) => AllureMeta(AllureStep(name), AllureParameter(0, { mode: "masked" }));

@AllureLayer("e2e")
@AllureTag("browser")
class EndToEnd {}

const EndToEndTests = AllureMeta(TestClass, EndToEnd);

@EndToEndTests
class VoucherTests {
  @SmokeTest
  redeems() {
    this.enter("XMAS-2026");
  }

  @SecretStep("Enter the voucher {code}")
  enter(code: string) {}
}
