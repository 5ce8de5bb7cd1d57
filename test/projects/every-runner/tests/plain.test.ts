import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { allure } from "allure-attributes";
import * as commons from "allure-js-commons";
import { beforeAll, beforeEach, describe, test } from "#runner";
import { API_KEY, LATE, PASSWORD, SESSION, TOKEN } from "../support/secrets.js";
import { Cart, Shop } from "../support/shop.js";

const shop = new Shop();
const session = allure.secret(SESSION);

// Outside any test, decorated code just runs.
assert.equal(shop.add(1, 2), 3);

test("sync stays sync", () => {
  assert.equal(shop.add(2, 3), 5);
  new Cart().put("pen");
});

test("a returned promise is timed", async () => {
  assert.equal(await shop.wait(120), "done");
});

test("parallel steps", async () => {
  const rename = async (name: string, milliseconds: number) => {
    await sleep(milliseconds);
    allure.stepName(name);
    allure.stepParameter("waited", milliseconds);
  };
  await Promise.all([shop.load("slow", 60), shop.load("quick", 10)]);
  await Promise.all([allure.step("?", () => rename("First", 5)), allure.step("?", () => rename("Second", 40))]);
});

test("failing steps", async () => {
  await assert.rejects(shop.refuse("none"));
  assert.throws(() => shop.crash(), RangeError);
  allure.logStep("Not today", "skipped");
});

test("secrets", async () => {
  await shop.logIn("alice", PASSWORD);
  shop.connect(API_KEY);
  shop.receipt(`${PASSWORD} ${API_KEY}`);
  shop.attachLog(`password=${PASSWORD}`);
  allure.parameter("cookie", `session=${session}`);
  console.log(`Logged in with ${PASSWORD}`);
  process.stderr.write(Buffer.from(`Slow reply for ${session}\n`));
  await shop.refuse(PASSWORD);
});

test("a secret that is known late", async () => {
  await shop.type(LATE.replace("hush", "late"));
  allure.secret(LATE.replace("hush", "late"));
});

test("the allure object", () => {
  allure.displayName("Renamed");
  allure.epic("Shop");
  allure.tags("a", "b", "a");
  allure.issue("BUG-2");
  allure.description("Described.");
  allure.parameter("size", { width: 2 });
  allure.parameter("pin", PASSWORD, { mode: "masked" });
  const handle = allure.startStep("By hand");
  allure.attachment("Note", "inside");
  handle.pass();
  allure.globalAttachment("Versions", "1.0");
  allure.globalError(new Error("Slow disk"));
});

test("beside allure-js-commons", async () => {
  await commons.step("Theirs", () => shop.load("ours", 1));
  await allure.step("Ours", () => commons.step("Inner", () => shop.add(1, 2)));
  await commons.logStep("Last");
});

describe("with hooks", () => {
  beforeAll(() => void allure.secret(TOKEN));

  beforeEach(async () => {
    allure.story("From a hook");
    allure.displayName("Named by a hook");
    await shop.type(TOKEN);
  });

  test("unnamed", async () => {
    allure.before("Prepare", () => shop.parse(TOKEN));
    shop.export();
  });
});
