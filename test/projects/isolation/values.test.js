// @vitest-environment jsdom
import { allure, AllureStep } from "allure-attributes";
import { test } from "vitest";

class Page {
  url = "/cart";

  @AllureStep("Click {target}")
  click(target) {}

  @AllureStep("Open {this.url}")
  open() {}
}

test("shows jsdom's values", () => {
  document.body.innerHTML = '<input id="pw" type="password" value="hush-typed">';
  new Page().click(document.querySelector("input"));
  new Page().click({ inside: document, file: new File(["abc"], "a.txt") });
  allure.attachment("blob", new Blob(["a,b"], { type: "text/csv" }));
});

test("shows plain text", () => {
  new Page().click("\x1b[31mred\x1b[39m");
  new Page().click(["\x1b[1mbold"]);
});

test("fills a name from a strict proxy", () => {
  const get = (target, key) => {
    if (!(key in target)) throw new Error(`No ${String(key)}`);
    return target[key];
  };
  new Proxy(new Page(), { get }).open();
});
