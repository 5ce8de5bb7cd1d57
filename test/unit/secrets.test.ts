import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { allure } from "../../src/entries/index.js";
import { AllureLifecycle, runTest } from "../../src/entries/sdk.js";
import { scrubBytes } from "../../src/results/scrub-bytes.js";
import { createScrub, Secrets } from "../../src/values/secrets.js";
import { readTree } from "../harness/results.js";

const folder = mkdtempSync(join(tmpdir(), "secrets-"));
afterAll(() => rmSync(folder, { recursive: true }));

const secretsOf = (...texts) => {
  const secrets = new Secrets();
  for (const text of texts) secrets.add(text);
  return secrets;
};

const awkward = fc.string({ unit: fc.constantFrom(..."\"'\\/.*+?[](){}$&^|%<> \n\tжß密🔑"), maxLength: 6 });

// Q and Z appear nowhere else in a result, so any trace of them is a leak, in whatever spelling.
const secret = fc.tuple(awkward, awkward).map(([a, b]) => `QZQZ${a}ZQZQ${b}QQZZ`);

const ROUTES = {
  name: (text) => allure.step(`Use ${text}!`),
  member: (text) => allure.step("step", (step) => step.parameter("value", { list: [new Map([["key", text]])] })),
  cut: (text, offset) => allure.parameter("long", "x".repeat(1996 - offset) + text + "x".repeat(50)),
  link: (text) => allure.link(`https://example.org/?a=${encodeURIComponent(text)}&${new URLSearchParams({ text })}`),
  error: (text) => allure.logStep("step", "broken", new Error("outer", { cause: new Error(JSON.stringify(text)) })),
  assertion: (text) => expect(() => allure.step("step", () => expect({ text }).toEqual({ text: 1 }))).toThrow(),
  fixture: (text) => allure.before(text, () => allure.attachment(text, { text })),
  global: (text) => allure.globalError(new Error(text)),
  file: (text) => {
    writeFileSync(join(folder, "input.log"), `line\n${text}\n`);
    allure.attachmentPath("log", join(folder, "input.log"));
  },
};

test("no secret reaches the results, by any routes, before or after it is masked", () => {
  const uses = fc.array(fc.tuple(fc.constantFrom(...Object.keys(ROUTES)), fc.nat(10)), { minLength: 1, maxLength: 5 });
  const property = fc.property(secret, uses, fc.nat(5), (text, routes, maskAt) => {
    const resultsDir = mkdtempSync(join(folder, "results-"));
    const actions = routes.map(
      ([route, offset]) =>
        () =>
          ROUTES[route](text, offset),
    );
    actions.splice(maskAt, 0, () => allure.parameter("password", text, { mode: "masked" }));
    runTest({ name: `Test ${text}`, lifecycle: new AllureLifecycle({ resultsDir }) }, () =>
      actions.forEach((act) => act()),
    );
    const files = [...readTree(resultsDir).values()].map(String);
    expect(files.join()).toContain("Test ******");
    expect(files.join().replaceAll(folder, "")).not.toMatch(/[QZ]{3}/);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

const small = (maxLength) => fc.string({ unit: fc.constantFrom("a", "b", "é"), minLength: 4, maxLength });

test("each character of each occurrence is masked and no other, with few secrets or many, overlapping too", () => {
  const property = fc.property(
    fc.array(small(7), { minLength: 1, maxLength: 60, size: "max" }),
    small(60),
    (texts, text) => {
      const isCovered = (at) =>
        texts.some((each) => [...each].some((_, back) => at >= back && text.startsWith(each, at - back)));
      const expected = [...text].filter((_, at) => !isCovered(at)).join("");
      expect(createScrub(secretsOf(...texts))(text).replaceAll("*", "")).toBe(expected);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test("bytes are scrubbed as the whole text would be, wherever the chunks are cut", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", "é"), minLength: 1, maxLength: 300, size: "max" });
  const property = fc.property(
    fc.array(small(6), { minLength: 1, maxLength: 4 }),
    text,
    fc.integer({ min: 2, max: 40 }),
    (texts, whole, size) => {
      const bytes = Buffer.from(whole);
      const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
        bytes.subarray(index * size, (index + 1) * size),
      );
      const secrets = secretsOf(...texts);
      expect(Buffer.concat([...scrubBytes(chunks, secrets)]).toString()).toBe(createScrub(secrets)(whole));
    },
  );
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test("a secret under four characters is left in free text", () => {
  expect(createScrub(secretsOf("abc", "long"))("abc long")).toBe("abc ******");
});
