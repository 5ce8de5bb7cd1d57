import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { allure } from "allure-attributes";
import { test } from "vitest";

test("large file", { timeout: 300_000 }, () => {
  const megabyte = `${"log line\n".repeat(116_507)}a-big-secret\n`;
  writeFileSync("large.log", "");
  for (let size = 0; size < Number(process.env.MEGABYTES ?? 3); size++) appendFileSync("large.log", megabyte);
  allure.attachmentPath("log", "large.log");
  rmSync("large.log");
  allure.secret("a-big-secret");
});

test("memory", () => allure.parameter("peak megabytes", Math.round(process.resourceUsage().maxRSS / 1024)));

test("deep", () => {
  const descend = (level: number): void =>
    allure.step(`level ${level}`, () => void (level < 150 && descend(level + 1)));
  descend(1);
});

test("many steps", { timeout: 60_000 }, () => {
  for (let index = 0; index < 100_000; index++) allure.step("step");
});
