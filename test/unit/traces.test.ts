import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scrubTrace } from "../../src/adapters/playwright/traces/scrub-trace.js";
import { readZip, writeZip, type ZipEntry } from "../../src/adapters/playwright/traces/zip.js";
import "../../src/entries/parts/platform.js";
import { Secrets } from "../../src/values/secrets.js";
import { unzip } from "../integration/playwright-files.js";

const MB = 2 ** 20;

const entry = (name: string, content: string, times = 1): ZipEntry => ({
  name,
  compress: false,
  async *read() {
    const bytes = Buffer.from(content);
    for (let count = 0; count < times; count++) yield bytes;
  },
});

const toLines = (...events: object[]) => events.map((event) => `${JSON.stringify(event)}\n`).join("");

const sha1 = (text: string) => createHash("sha1").update(text).digest("hex");

const openTrace = async (...entries: ZipEntry[]) => {
  const folder = mkdtempSync(join(tmpdir(), "trace-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [from, to] = [join(folder, "trace.zip"), join(folder, "scrubbed.zip")];
  await writeZip(from, entries);
  const scrub = (...texts: string[]) => {
    const secrets = new Secrets();
    for (const text of texts) secrets.add(text);
    return scrubTrace(from, to, secrets);
  };
  return { folder, from, to, scrub };
};

test("a trace of 200 MB is scrubbed in less memory than its largest entry has", { timeout: 300_000 }, async () => {
  const secret = 'a "long" päss';
  const log = toLines({ type: "log", message: `${"waiting ".repeat(1000)}${secret}` });
  const [events, blocks] = [4000, 2800];
  const { from, to, scrub } = await openTrace(
    entry("0-trace.trace", log, events),
    entry("resources/export.csv", `${"1,tea,8\n".repeat(8192)}${secret}`, blocks),
  );
  expect(statSync(from).size).toBeGreaterThan(200 * MB);

  const before = process.memoryUsage.rss();
  expect(await scrub(secret)).toBe(true);
  const growth = process.resourceUsage().maxRSS * 1024 - before;
  expect(growth).toBeLessThan(100 * MB);

  const stars = await readZip(to, async (entries) => {
    let count = 0;
    for (const each of entries) {
      for await (const chunk of each.read()) count += Buffer.from(chunk).toString("latin1").split("*").length - 1;
    }
    return count;
  });
  expect(stars).toBe((events + blocks) * "******".length);
});

test("a trace that holds none of the secrets is not written again", async () => {
  const { folder, to, scrub } = await openTrace(
    entry("0-trace.trace", toLines({ type: "before", method: "fill", params: { value: "tea" }, startTime: 1234.5 })),
    entry("resources/page.html", "<p>tea</p>"),
  );
  expect([await scrub(), await scrub("hunter-two", "type", "1234")]).toEqual([false, false]);
  expect(readdirSync(folder)).toEqual(["trace.zip"]);
  expect([await scrub("<p>tea"), existsSync(to)]).toEqual([true, true]);
});

test("a secret that is a word or a number of every trace is masked only where it is data", async () => {
  const call = { type: "before", callId: "call@1234", class: "Frame", method: "type", startTime: 1234.5 };
  const withText = (word: string, digits: string, number: object) =>
    toLines(
      { ...call, params: { text: word, arg: number } },
      { type: "frame-snapshot", snapshot: { html: ["INPUT", { __playwright_value_: digits }, [[1, 1234]]] } },
    );
  const { to, scrub } = await openTrace(entry("0-trace.trace", withText("type", "1234", { n: 1234 })));
  await scrub("type", "1234");
  const entries = await unzip(readFileSync(to));
  expect(String(entries.get("0-trace.trace"))).toBe(withText("******", "******", { s: "******" }));
});

test("a resource is named after its scrubbed content, and a query is listed as its scrubbed address has it", async () => {
  const request = (url: string, query: Record<string, string>, body: string) =>
    toLines({
      type: "resource-snapshot",
      snapshot: {
        request: { url, queryString: Object.entries(query).map(([name, value]) => ({ name, value })) },
        response: { content: { _sha1: `${sha1(body)}.txt` } },
      },
    });
  const { to, scrub } = await openTrace(
    entry("0-trace.network", request("/?key=salt&pepper", { key: "salt", pepper: "" }, "is salt&pepper")),
    entry(`resources/${sha1("is salt&pepper")}.txt`, "is salt&pepper"),
  );
  await scrub("salt&pepper");
  expect([...(await unzip(readFileSync(to)))].map(([name, content]) => [name, String(content)])).toEqual([
    ["0-trace.network", request("/?key=******", { key: "******" }, "is ******")],
    [`resources/${sha1("is ******")}.txt`, "is ******"],
  ]);
});
