import assert from "node:assert/strict";
import { allure } from "allure-attributes";

describe("Shop", () => {
  it("opens", () => {
    allure.allureId("9");
    assert.match(process.env.WDIO_WORKER_ID!, /^1-/);
  });
});
