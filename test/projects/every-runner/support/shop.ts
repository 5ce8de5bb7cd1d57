import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { AllureAttachment, AllureAttachmentFile, AllureParameter, AllureStep, AllureSteps } from "allure-attributes";

export class Shop {
  @AllureStep("Log in as {user} with {password}")
  @AllureParameter("password", { mode: "masked" })
  async logIn(user: string, password: string) {
    await this.type(password);
  }

  @AllureStep("Type {text}")
  async type(text: string) {}

  @AllureStep
  connect(apiKey: string) {}

  @AllureStep("Add {a} and {b}")
  add(a: number, b: number) {
    return a + b;
  }

  @AllureStep("Wait {milliseconds} ms")
  wait(milliseconds: number) {
    return sleep(milliseconds, "done");
  }

  @AllureStep("Load {name}")
  async load(name: string, milliseconds: number) {
    await sleep(milliseconds);
    this.parse(name);
  }

  @AllureStep("Parse {name}")
  parse(name: string) {}

  @AllureStep
  async refuse(password: string) {
    assert.fail(`Wrong password ${password}`);
  }

  @AllureStep
  crash() {
    throw new RangeError("Out of stock");
  }

  @AllureAttachment("Receipt")
  receipt(note: string) {
    return { total: 5, note };
  }

  @AllureAttachment("Export")
  export() {
    return new Blob(["a,b"], { type: "text/csv" });
  }

  @AllureAttachmentFile
  private log(path: string) {
    return path;
  }

  /** The file is gone before the test ends. */
  attachLog(text: string) {
    const folder = mkdtempSync(join(tmpdir(), "shop-"));
    writeFileSync(join(folder, "shop.txt"), text);
    this.log(join(folder, "shop.txt"));
    rmSync(folder, { recursive: true });
  }
}

@AllureSteps
export class Cart {
  put(item: string) {
    this.count();
  }

  count() {}
}
