import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";

const isRetry = existsSync("tried");
writeFileSync("tried", "");

describe("Test", () => {
  it("passes later", () => assert.ok(isRetry));
});

describe("Hook", () => {
  before(() => assert.ok(isRetry));
  it("runs later", () => {});
});
