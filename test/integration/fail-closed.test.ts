// Whichever of our own calls throws while a result is finished, no secret is in any file.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "@babel/parser";
import { isFunction, traverseFast } from "@babel/types";
import fc from "fast-check";
import MagicString from "magic-string";
import { expect, test } from "vitest";
import { openSample, type Project, readTree } from "../harness/index.js";
import { WORKSPACE } from "../harness/workspace.js";

/** What finishes a result. The guards at its outermost edge, and the wait for streams, have nothing around them. */
const FINISHING = /^src\/(values|results|platform|runtime\/scope|adapters\/guest\/(amend|messages|foreign|session))/;
const SCRUBBING = /^src\/(values\/(matcher|secrets)|results\/scrub)/;
const OUTERMOST = /^src\/results\/write\.ts:(guard|writeTest)\b/;

/** Makes each function of a bundle start with a call that can throw. */
const instrument = (code: string) => {
  const sources = [...code.matchAll(/^\/\/ (\S+)$/gm)];
  const edited = new MagicString(code);
  for (const statement of parse(code).program.body) {
    const source = sources.findLast(({ index }) => index < statement.start!)?.[1] ?? "";
    const owner = /^\w+\*? (\w+)/.exec(code.slice(statement.start!, statement.start! + 80))?.[1];
    traverseFast(statement, (node) => {
      const name = `${source}:${owner}:${node.start! - statement.start!}`;
      if (!isFunction(node) || (node.type === "ClassMethod" && Object(node.key).name === "settle")) return;
      if (!FINISHING.test(source) || OUTERMOST.test(name)) return;
      const call = `globalThis.injectFault?.(${JSON.stringify(name)})`;
      if (node.body.type === "BlockStatement") edited.appendLeft(node.body.start! + 1, `${call};`);
      else edited.prependRight(node.body.start!, `(${call}, `).appendLeft(node.body.end!, ")");
    });
  }
  return edited.toString();
};

const installInstrumented = (project: Project) => {
  const own = "node_modules/allure-attributes";
  cpSync(join(WORKSPACE, own), project.path(own), { recursive: true });
  for (const file of ["dist/cjs/index.js", "dist/worker/core.cjs"]) {
    project.write(join(own, file), instrument(readFileSync(project.path(own, file), "utf8")));
  }
};

const FAULT = fc.record({ share: fc.integer({ min: 0, max: 99 }).map((each) => each / 100), isLasting: fc.boolean() });

test.for(["vitest", "jest", "mocha"] as const)("on %s", async (runner) => {
  const faults = fc.sample(FAULT, { seed: 20261223, numRuns: 300 });
  const project = openSample("fault-injection", runner);
  project.write("faults.json", JSON.stringify(faults));
  installInstrumented(project);
  const run = await project.run({ disagrees: "A fault in the writer, or one that lasts, costs its result." });

  const fired = project
    .read("fired.log")
    .trim()
    .split("\n")
    .map((line) => line.split(" "));
  expect(fired.length, run.output).toBeGreaterThan(200);
  expect(run.result("ends").status).toBe("passed");
  const encoded = btoa("ann:hush-a b&c").slice(8, 16);
  const leaks = [...readTree(run.resultsDir)].filter(([, bytes]) => bytes.includes("hush") || bytes.includes(encoded));
  expect(leaks.map(([, bytes]) => bytes.toString().slice(0, 2000))).toEqual([]);

  // A single throw while scrubbing costs text, and never the result or what it is known by.
  const inScrubbing = fired.filter(([index, name]) => SCRUBBING.test(name!) && !faults[Number(index)]!.isLasting);
  expect(inScrubbing.length).toBeGreaterThan(20);
  const { fullName } = run.result("counts");
  for (const [index, name] of inScrubbing) {
    const expected = { status: "broken", fullName: fullName!.replace(/counts$/, `case ${index}`) };
    expect(run.all(`case ${index}`), name).toMatchObject([expected]);
  }
  expect(run.files.some((file) => run.text(file).includes("[Left out: it could not be checked"))).toBe(true);
  expect(run.output.match(/Some texts could not be checked for secrets/g)).toHaveLength(1);
});
