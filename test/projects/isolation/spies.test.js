import crypto from "node:crypto";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import os from "node:os";
import path from "node:path";
import { allure } from "allure-attributes";
import { afterAll, beforeAll, expect, test, vi } from "vitest";

const spies = [];
const spyOnAll = (module, names) => spies.push(...names.map((name) => [name, vi.spyOn(module, name)]));

beforeAll(() => {
  spyOnAll(fs, ["openSync", "writeSync", "writeFileSync", "readSync", "renameSync", "closeSync", "statSync"]);
  spyOnAll(crypto, ["randomUUID", "randomBytes", "createHash", "createCipheriv"]);
  spyOnAll(path, ["basename", "extname"]);
  spyOnAll(console, ["warn"]);
  syncBuiltinESMExports();
});
afterAll(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

test("reports under spies", () => {
  allure.step(`Log in with ${allure.secret("hush-spied")}`, () => allure.attachmentPath("manifest", "package.json"));
});

test("is in no spy", () => {
  expect(spies.flatMap(([name, spy]) => (spy.mock.calls.length > 0 ? name : []))).toEqual([]);
});

test("changes all that it can", () => {
  vi.useFakeTimers({ now: 0, toFake: ["Date", "performance", "setTimeout", "hrtime"] });
  for (const name of ["URL", "URLSearchParams", "TextEncoder", "btoa"]) vi.stubGlobal(name, undefined);
  vi.stubEnv("TOKEN", undefined);
  process.chdir(os.tmpdir());
  allure.step(`Send ${encodeURIComponent(allure.secret("hush-a b&c"))} and hush-token`);
  vi.unstubAllGlobals();
});
