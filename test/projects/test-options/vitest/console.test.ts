import { setTimeout as sleep } from "node:timers/promises";
import { allure } from "allure-attributes";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";

describe("console", () => {
  beforeAll(() => console.log("of no test"));

  describe("with a hook", () => {
    afterEach(() => console.debug("after"));

    test("logs", () => {
      console.log("%s has %d%%, with", "ann", 5, "hush-late", { token: "hush-named", page: 2 }, undefined);
      console.info("\u001b[31mred\u001b[39m");
      console.warn("careful");
      console.error(new Error("Not hush-late"));
      allure.secret("hush-late");
    });
  });

  test.concurrent.for(["left", "right"])("logs at once: %s", async (side) => {
    console.log(side, 1);
    await sleep(5);
    console.log(side, 2);
  });

  let attempt = 0;
  test("logs each attempt", { retry: 1 }, () => {
    console.log("attempt", ++attempt);
    expect(attempt).toBe(2);
  });

  test("mocks the console", () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    console.log("swallowed");
    expect(log.mock.calls).toEqual([["swallowed"]]);
    log.mockRestore();
  });
});
