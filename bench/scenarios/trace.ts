// Scrubbing traces that Playwright has recorded in Chromium: of a session, and of one that is ten times as long.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { buildSync } from "esbuild";
import { readZip } from "../../src/adapters/playwright/traces/zip.js";
import { pathOf } from "../../test/harness/programs.js";
import { BENCH_FOLDER, type Contender, measure, run } from "../measure.js";
import { formatRounds, formatSpread, printTable } from "../print.js";
import { ratioOf } from "../statistics.js";

const PASSWORD = "correct-horse-battery";
const VISITS = { short: 10, long: 100 };

const CONFIG = `const args = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
export default {
  timeout: 0,
  reporter: "dot",
  use: { trace: "on", launchOptions: { executablePath: process.env.CHROMIUM_PATH, args } },
};`;

/** Each visit logs in, and gets a list of orders that differs from all others, and so is a resource of its own. */
const SESSIONS = `import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { expect, test } from "@playwright/test";

const PAGE = \`<input type="password"><button>Log in</button><h1></h1><ul></ul>
<script>
  const find = (tag) => document.querySelector(tag);
  find("button").onclick = async () => {
    const { orders } = await (await fetch("/login", { method: "POST", body: find("input").value })).json();
    find("ul").innerHTML = orders.slice(0, 200).map(({ id, item }) => "<li>" + id + " " + item + "</li>").join("");
    find("h1").textContent = "Orders";
  };
</script>\`;

const server = createServer(async (request, response) => {
  if (request.method === "GET") return response.setHeader("content-type", "text/html").end(PAGE);
  const orders = Array.from({ length: 5000 }, (_, index) => ({ id: randomUUID(), item: "item " + index }));
  response.setHeader("content-type", "application/json").end(JSON.stringify({ token: await text(request), orders }));
});
test.beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
test.afterAll(() => server.close());

for (const [name, visits] of Object.entries(${JSON.stringify(VISITS)})) {
  test(name, async ({ page }) => {
    for (let visit = 0; visit < visits; visit++) {
      await page.goto(\`http://127.0.0.1:\${server.address().port}/\`);
      await page.locator("input").fill(process.env.PASSWORD);
      await page.locator("button").click();
      await expect(page.locator("h1")).toHaveText("Orders");
    }
  });
}`;

const RECORDINGS = join(BENCH_FOLDER, "recordings");

const recordedPath = (session: string): string => join(RECORDINGS, "test-results", `shop-${session}`, "trace.zip");

const scrubbing = (session: keyof typeof VISITS, script: string): Contender => ({
  name: `${VISITS[session]} visits`,
  files: { "scrub.js": script },
  command: ["node", "scrub.js", recordedPath(session), "scrubbed.zip", PASSWORD],
  tests: 0,
  results: 0,
});

const survey = (path: string) =>
  readZip(path, async (entries) => {
    const found = { entries: entries.length, bytes: 0, events: 0, entriesWithSecret: 0 };
    for (const entry of entries) {
      const content = await buffer(entry.read());
      found.bytes += content.length;
      if (/\.(trace|network)$/.test(entry.name)) found.events += content.toString().trim().split("\n").length;
      if (content.includes(PASSWORD)) found.entriesWithSecret++;
    }
    return found;
  });

/** Checks that the scrubbed trace lacks the secret and nothing else. @returns The sizes of the recorded one. */
const checkScrubbed = async (session: keyof typeof VISITS): Promise<string[]> => {
  const before = await survey(recordedPath(session));
  const after = await survey(join(BENCH_FOLDER, session, "scrubbed.zip"));
  assert.ok(before.entriesWithSecret >= VISITS[session], "The trace lacks the answers to its logins.");
  assert.deepEqual([after.entries, after.events, after.entriesWithSecret], [before.entries, before.events, 0]);
  return [statSync(recordedPath(session)).size, before.bytes].map((bytes) => (bytes / 2 ** 20).toFixed(1));
};

/** The time is that of the scrubbing alone. The memory is that of its whole process. */
export const trace = async (rounds: number): Promise<void> => {
  const chromium = pathOf("chromium");
  if (!chromium) return console.log("Skipped, as there is no Chromium. Put it on PATH, or set CHROMIUM_PATH.\n");
  await run(RECORDINGS, {
    name: "Recording the traces",
    files: { "playwright.config.js": CONFIG, "shop.spec.js": SESSIONS },
    command: ["playwright", "test"],
    env: { CHROMIUM_PATH: chromium, PASSWORD },
    tests: 2,
    results: 0,
  });
  const entryPoints = [join(import.meta.dirname, "scrub-one-trace.ts")];
  const [script] = buildSync({ entryPoints, bundle: true, platform: "node", format: "esm", write: false }).outputFiles;
  const runs = await measure(
    { short: scrubbing("short", script!.text), long: scrubbing("long", script!.text) },
    rounds,
  );
  const rows: string[][] = [];
  for (const session of ["short", "long"] as const) {
    const { name, figures, mainMebibytes } = runs[session];
    rows.push([
      name,
      ...(await checkScrubbed(session)),
      formatRounds(figures.seconds!),
      formatRounds(mainMebibytes, 0),
    ]);
  }
  const time = ratioOf(runs.long.figures.seconds!, runs.short.figures.seconds!);
  const memory = ratioOf(runs.long.mainMebibytes, runs.short.mainMebibytes);
  rows.push(["Ratio", "", "", formatSpread(time), formatSpread(memory)]);
  printTable(["Trace", "Zip, MiB", "Unpacked, MiB", "Time, s", "Peak memory, MiB"], rows);
};
