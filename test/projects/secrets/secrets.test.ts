// Each secret here has the word "hush" in it, and nothing else does.
import { writeFileSync } from "node:fs";
import { inspect } from "node:util";
import {
  allure,
  AllureAttachment,
  AllureAttachmentFile,
  AllureBefore,
  AllureName,
  AllureParameter,
  AllureStep,
} from "allure-attributes";
import { AfterAll, BeforeAll, BeforeEach, Skip, Test, TestCase, TestClass } from "allure-attributes/vitest";
import * as commons from "allure-js-commons";
import { expect, test } from "vitest";

process.env.SHOP_TOKEN = "hush-from-env";

class Shop {
  @AllureStep("Log in with {password}")
  @AllureParameter("password", { mode: "masked" })
  logIn(password: string) {
    this.type(password);
  }

  @AllureStep("Type {text}")
  type(text: unknown) {}

  @AllureBefore((token: string) => `Connect with ${token}`)
  @AllureParameter("token", { mode: "hidden" })
  connect(token: string) {}

  @AllureStep("Pay with {order} and {order.card.cvc}")
  @AllureParameter("order", { mask: ["card.cvc"] })
  pay(order: object) {
    this.type(order);
  }

  @AllureStep
  call(apiKey: string, options: object) {}

  @AllureAttachment("Response for {token}")
  @AllureParameter("token", { mode: "masked" })
  response(token: string) {
    return { token };
  }

  @AllureAttachmentFile
  log(content: Buffer | string, path = "request.log") {
    writeFileSync(path, content);
    return path;
  }
}

class Outlet extends Shop {
  @AllureStep("Enter {code}")
  override logIn(code: string) {}
}

const shop = new Shop();

@TestClass
class Routes {
  @BeforeAll
  static start() {
    shop.connect("hush-before-all");
    shop.type("hush-seen-later-in-a-test");
  }

  @AfterAll
  static stop() {
    shop.type("hush-before-all");
    throw new Error("Cannot revoke hush-before-all");
  }

  @BeforeEach
  prepare() {
    shop.type("hush-before-all");
  }

  @Test
  names() {
    shop.connect("hush-fixture");
    shop.response("hush-attachment");
    shop.pay({ card: { cvc: "hush-member" } });
    new Outlet().logIn("hush-override");
    shop.call("hush-by-name", { nested: { APIKEY: "hush-member-by-name" } });
    shop.type(["hush-from-env", "hush-by-name", allure.secret("hush-declared")]);
    shop.logIn("hush-seen-later-in-a-test");
  }

  @Test
  beforeTheCall() {
    allure.displayName("Uses hush-early");
    allure.description("hush-early");
    allure.tag("hush-early");
    allure.issue("hush-early");
    allure.attachment("hush-early", "hush-early");
    allure.globalAttachment("hush-early", "hush-early");
    allure.globalError(new Error("hush-early"));
    shop.log("hush-early");
    shop.log(Buffer.from("\uFEFFhush-early", "utf16le"));
    shop.log("hush-early", "no-known-type.env");
    shop.logIn("hush-early");
  }

  @TestCase(`"hush" 'quoted' \\`)
  @TestCase("hush.*+?[regex]($&)")
  @TestCase("hush line one\nhush line two")
  @TestCase("пароль hush 密码 🔑")
  @TestCase("a hush secret that is longer than what assertion messages show of it")
  @AllureName("Fails with {0}")
  @AllureParameter(0, { mode: "masked" })
  spellings(secret: string) {
    allure.link(`https://example.org/?a=${encodeURIComponent(secret)}&${new URLSearchParams({ secret })}`);
    allure.attachment("dump", [secret, JSON.stringify(JSON.stringify(secret)), inspect({ secret })].join());
    shop.type({ secret });
    for (let room = 4; room < secret.length; room++) shop.type("x".repeat(2000 - room) + secret);
    expect.soft(secret).toBe("other");
    expect.soft({ secret }).toEqual({ secret: 1 });
    expect.soft([secret]).toContain(1);
    throw new Error("Request failed", { cause: new Error(`Bad password ${secret}`) });
  }

  @Skip
  @TestCase("hush-skipped", "again: hush-skipped")
  @AllureParameter(0, { mode: "hidden" })
  skipped(secret: string, note: string) {}

  @Test
  async unhandled() {
    shop.logIn("hush-unhandled");
    void Promise.reject(new Error("Leaked hush-unhandled"));
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

test.each(["hush-one", "hush-two"])("title with %s", (password) => shop.logIn(password));

test.each(["hush-three", "hush-four"])("commons parameter", async (password) => {
  await commons.step(`before ${password}`, (step) => step.parameter("token", `${password}-step`, "hidden"));
  await commons.parameter("password", password, { mode: "masked" });
});
