// node scrub-one-trace.js <from> <to> <secret>. It is a process of its own, so that its peak memory is the scrubbing's.
import "../../src/entries/parts/platform.js";
import { writeFileSync } from "node:fs";
import { scrubTrace } from "../../src/adapters/playwright/traces/scrub-trace.js";
import { Secrets } from "../../src/values/secrets.js";

const [from, to, secret] = process.argv.slice(2);
const secrets = new Secrets();
secrets.add(secret!);
const start = performance.now();
if (!(await scrubTrace(from!, to!, secrets))) throw new Error(`No secret was found in ${from}.`);
writeFileSync("figures.json", JSON.stringify({ seconds: (performance.now() - start) / 1000 }));
