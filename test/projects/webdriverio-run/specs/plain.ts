import assert from "node:assert/strict";
import reporter from "@wdio/allure-reporter";
import { $, $$, browser, expect } from "@wdio/globals";
import { allure } from "allure-attributes";
import { page } from "../support/page.js";

before(() => page.read("h1"));

describe("Secrets", () => {
  before(async () => {
    await $("#user").setValue("hush-hook");
    allure.feature("From a hook");
  });

  it("has a variable", async () => {
    await $("#user").setValue(process.env.SHOP_TOKEN!);
    assert.fail(`Refused ${await $("#user").getValue()} and ${await $("#password").getValue()}`);
  });

  it("logs in", async () => {
    await page.logIn("alice", 'hush-"alice"');
    console.log(`Typed ${await $("#password").getValue()}`);
  });

  it("marks late", async () => {
    await $("#user").setValue("hush-late");
    await reporter.addAttachment("Note", "hush-late", "text/plain");
    await browser.execute((text) => text, "hush-late");
    allure.secret("hush-late");
    allure.secret("hush-hook");
  });

  it("types key by key", async () => {
    await $("#user").click();
    await browser.keys(["a", "ЖЩЮЯ"]);
    for (const key of "ЖЩЮЯ") await $("#user").addValue(key);
    await browser.execute((keys) => keys.length, [..."ЖЩЮЯ"]);
    allure.secret("ЖЩЮЯ");
  });
});

describe("Steps", () => {
  beforeEach(() => page.open());
  afterEach(() => page.look("the end"));

  it("overlap", () => Promise.all([page.read("h1"), page.read("li")]));

  it("chain", async () => {
    await page.field().setValue("bob");
    assert.equal(await page.field().getValue(), "bob");
    assert.equal(await page.items()[1]!.getText(), "jam");
    assert.deepEqual(await page.items().map((item) => item.getText()), ["tea", "jam"]);
    await expect(page.items()).toBeElementsArrayOfSize(2);
  });

  it("take objects", async () => {
    const pending = [$("#user"), $$("li"), $$("li")[1]];
    for (const thing of pending) await page.look(thing);
    await Promise.all(pending);
    for (const thing of [await $("h1"), await $$("li"), browser]) await page.look(thing);
    await page.picture();
  });

  it("fail", () => page.expectHeading("Bank", (heading) => expect(heading).toHaveText("Bank")));

  it("use the reporter's API", async () => {
    await reporter.addFeature("Cart");
    await reporter.addTestId("T-1");
    await reporter.addArgument("size", "L");
    await reporter.step("Theirs", () => page.look("inner"));
    await allure.step("Ours", async () => {
      await reporter.startStep("By hand");
      await browser.getTitle();
      await reporter.endStep();
    });
  });

  it("When a title looks like Gherkin", () => {});
  it("have a twin", () => assert.fail("The first"));
  it("have a twin", () => {});
  it.skip("are skipped", () => {});
});
