import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { allure, AllureFlaky, AllureName, AllureOwner } from "allure-attributes";
import { AfterEach, Concurrent, describe, Retry, Test, TestClass, testContext, Timeout } from "#runner";

let attempts = 0;

describe("Stock", () => {
  @TestClass({ create: (type) => new type("north") })
  @AllureName("The warehouse")
  class WarehouseTests {
    private isUsed = false;

    constructor(private readonly site: string) {}

    @Test
    getsItsInstance() {
      assert.ok(testContext());
      allure.step(`At ${this.site}`);
    }

    @Test
    @Retry(1)
    @AllureFlaky
    passesOnRetry() {
      assert.equal(this.isUsed, false);
      this.isUsed = true;
      // Playwright starts a new process for a retry.
      const { retry = attempts++ } = testContext() as { retry?: number };
      assert.equal(retry, 1);
    }

    @Test
    @Timeout(300)
    async hangs() {
      await allure.step("Wait for ever", () => new Promise(() => {}));
    }

    @Test
    @Concurrent
    async countsPens() {
      await allure.step("Count pens", () => sleep(30));
    }

    @Test
    @Concurrent
    async countsInk() {
      await allure.step("Count ink", () => sleep(10));
    }

    @Test
    @AllureOwner("first")
    changesOwner() {
      allure.owner("second");
    }

    [Symbol.dispose]() {
      allure.step("Lock the door");
    }
  }
});

@TestClass
class CleanUpTests {
  @Test
  leavesAMess() {}

  @AfterEach
  sweep() {
    assert.fail("No broom");
  }
}
