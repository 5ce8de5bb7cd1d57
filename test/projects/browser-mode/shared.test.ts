import { allure, AllureEpic, AllureId, AllureIssue } from "allure-attributes";
import { AfterEach, BeforeAll, Retry, Skip, Test, TestCase, TestClass, testContext } from "allure-attributes/vitest";
import { testOptions } from "allure-attributes/vitest";
import { beforeEach, describe, expect, test } from "vitest";
import { pause, Shop } from "./shop.js";

let attempts = 0;

@TestClass
@AllureEpic("Shop")
class LoginTests {
  shop = new Shop();

  @BeforeAll
  static async start() {
    await pause();
    allure.step("Start the server");
  }

  @AfterEach
  async close() {
    await pause();
    await this.shop.wait();
  }

  @TestCase("ann")
  @AllureId(7)
  @AllureIssue("12")
  async logsIn(user: string) {
    await this.shop.logIn(user, "hush-typed");
    await Promise.all([this.shop.wait(), this.shop.wait()]);
    allure.step(`After them, in ${testContext().task.name}`);
  }

  @Test
  @Retry(1)
  passesLater() {
    expect(attempts++).toBe(1);
  }

  @Test
  @Skip("Not yet")
  skipped() {}
}

describe("plain", testOptions(AllureEpic("Plain")), () => {
  beforeEach(async () => {
    await pause();
    allure.attachment("bytes", new Uint8Array([0, 1, 255]));
  });

  test("fails in a step", testOptions(AllureId(8)), async () => {
    await allure.step("Check", async () => {
      await pause();
      console.log("Typed %s", "hush-late", { times: 1 });
      expect(allure.secret("hush-late")).toBe("tea");
    });
  });
});
