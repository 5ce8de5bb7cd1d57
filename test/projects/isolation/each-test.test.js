import { readdirSync, writeFileSync } from "node:fs";
import { allure } from "allure-attributes";
import mock from "mock-fs";
import { afterEach, beforeEach, expect, test } from "vitest";

writeFileSync("large.log", `${"-".repeat(1_500_000)}hush-large`);

beforeEach(() => mock({ "/mocked.txt": "only in the mock: hush-mocked", "/mocked.bin": Buffer.from([2, 0]) }));
afterEach(() => mock.restore());

test("attaches under a mocked disk", () => {
  const before = readdirSync("/", { recursive: true });
  allure.attachment("bytes", Buffer.from([0, 1]));
  allure.attachmentPath("mocked text", "/mocked.txt");
  allure.attachmentPath("mocked bytes", "/mocked.bin");
  allure.attachmentPath("real", "large.log");
  allure.secret(["hush-mocked", "hush-large"]);
  expect(readdirSync("/", { recursive: true })).toEqual(before);
});
