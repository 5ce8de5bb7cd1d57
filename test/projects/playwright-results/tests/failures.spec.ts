import { expect, test } from "@playwright/test";
import { allure, AllureStep } from "allure-attributes";

class Till {
  @AllureStep("Open")
  open() {
    this.unlock();
  }

  @AllureStep("Unlock")
  unlock() {
    throw new TypeError("no key");
  }
}

test("throws", () => test.step("Around", () => new Till().open()));

test("fails softly", () => {
  allure.step("Check", () => expect.soft("tea").toBe("mug"));
  allure.step("Go on");
});

test("times out", async () => {
  test.setTimeout(300);
  await allure.step("Wait", () => new Promise(() => {}));
});

test("is expected to fail", () => {
  test.fail();
  expect(1).toBe(2);
});

test("skips itself", () => allure.step("Look", () => test.skip(true, "Closed today")));

test("kills its worker", async () => {
  await allure.step("Before the end", () => new Promise((resolve) => setTimeout(resolve, 50)));
  await allure.step("The end", () => new Promise(() => setTimeout(() => process.kill(process.pid, "SIGKILL"), 50)));
});

test.describe("behind a hook", () => {
  test.beforeAll("Connect", () => {
    throw new Error("no database");
  });
  test("is first", () => {});
  test("is second", () => {});
});
