import { rmSync, writeFileSync } from "node:fs";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { allure, AllureAttachment, AllureAttachmentFile, AllureStep } from "allure-attributes";
import { Test, TestClass } from "allure-attributes/vitest";
import { expect } from "vitest";

const PNG = Buffer.from("89504e470d0a1a0a00", "hex");

class Reports {
  @AllureAttachment("{name}")
  any<T>(name: string, value: T) {
    return value;
  }

  @AllureAttachment("Table", { contentType: "text/csv", extension: ".table" })
  async table() {
    return "a,b";
  }

  @AllureAttachment(undefined, { contentType: "image/png", encoding: "base64" })
  screenshot() {
    return PNG.toString("base64");
  }

  @AllureAttachment("Server log", { global: true })
  serverLog() {
    return "started";
  }

  @AllureAttachment
  @AllureStep("Fetch the order")
  order() {
    return { id: 1n, items: new Set(["tea"]), prices: new Map([["tea", 2]]) };
  }

  @AllureAttachmentFile
  file<T>(location: T) {
    return location;
  }
}

@TestClass
class Attachments {
  reports = new Reports();

  @Test
  async values() {
    expect(this.reports.any("text", "héllo")).toBe("héllo");
    this.reports.any("bytes", new Uint8Array(PNG));
    this.reports.any("nothing", null);
    this.reports.any("blob", new Blob(["<p>"], { type: "text/html" }));
    expect(await this.reports.table()).toBe("a,b");
    this.reports.screenshot();
    this.reports.serverLog();
    this.reports.order();
  }

  @Test
  async streams() {
    const stream = this.reports.any("read", Readable.from(["one ", "two"]));
    await new Promise((resolve) => setTimeout(resolve, 10));
    expect(await text(stream)).toBe("one two");
    this.reports.any("unread", Readable.from(["never ", "read"]));
    expect(await text(this.reports.any("web", new Response("from the web").body!))).toBe("from the web");
    this.reports.any(
      "failing",
      new Readable({
        read() {
          this.destroy(new Error("connection reset"));
        },
      }),
    );
  }

  @Test
  files() {
    writeFileSync("page.html", "<h1>As it was</h1>");
    writeFileSync("shot.png", PNG);
    expect(this.reports.file("page.html")).toBe("page.html");
    this.reports.file(pathToFileURL("shot.png"));
    for (const path of ["page.html", "shot.png"]) rmSync(path);
    this.reports.file("missing.txt");
    this.reports.file(".");
  }

  @Test
  screenDiffs() {
    allure.screenDiff(PNG, PNG, "data:image/png;base64,AA==");
    allure.screenDiff(PNG, PNG, PNG);
    allure.screenDiff(PNG, "missing.png", PNG);
  }
}
