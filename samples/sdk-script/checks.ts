import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { allure } from "allure-attributes";
import { runTest } from "allure-attributes/sdk";

const manifest = await runTest("The manifest can be read", async () => {
  const text = await allure.step("Read package.json", () => readFile("package.json", "utf8"));
  allure.attachment("package.json", text, "application/json");
  return JSON.parse(text);
});

runTest({ name: "The package is an ES module", labels: [{ name: "severity", value: "critical" }] }, () => {
  assert.equal(manifest.type, "module");
});
