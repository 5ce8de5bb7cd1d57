import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { allure } from "../../src/entries/index.js";
import { runTest } from "../../src/entries/sdk.js";
import { scrubBytes } from "../../src/results/scrub-bytes.js";
import { createScrub, LEFT_OUT, Secrets } from "../../src/values/secrets.js";
import { openLifecycle } from "./sdk/open-lifecycle.js";

const secretsOf = (text) => {
  const secrets = new Secrets();
  secrets.add(text);
  return secrets;
};

const secret = fc
  .string({ unit: fc.constantFrom(..."abc19?>~'\"`\\ /+&=@|^\x01\x7fß密"), minLength: 4, maxLength: 12 })
  .map((text) => `k${text}y`);

/** As a text, and as bytes that come in pieces. */
const scrubBothWays = (text, secrets, size) => {
  const bytes = Buffer.from(text);
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
    bytes.subarray(n * size, (n + 1) * size),
  );
  return [createScrub(secrets)(text), Buffer.concat([...scrubBytes(chunks, secrets)]).toString()];
};

test("base64 is masked at any offset, in either alphabet, wrapped too", () => {
  const shape = fc.tuple(fc.nat(200), fc.nat(4), fc.constantFrom("base64", "base64url"), fc.boolean());
  const property = fc.property(secret, shape, (text, [before, after, alphabet, isWrapped]) => {
    const encoded = Buffer.from("#".repeat(before) + text + "#".repeat(after)).toString(alphabet);
    const wrapped = isWrapped && alphabet === "base64" ? encoded.replace(/.{76}/g, "$&\r\n") : encoded;
    for (const scrubbed of scrubBothWays(wrapped, secretsOf(text), 50)) {
      const left = scrubbed.replace("******", "").replace(/[\r\n=]/g, "");
      // One digit at each end can have bits of both the secret and its neighbour.
      expect(left.length).toBeLessThanOrEqual(Math.ceil((before * 4) / 3) + Math.ceil((after * 4) / 3) + 1);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("colour codes anywhere inside a secret do not hide it", () => {
  const codes = fc.array(fc.constantFrom("", "\x1b[31m", "\x1b[38;5;208m\x1b[1m"), { minLength: 14, maxLength: 14 });
  const property = fc.property(secret, codes, fc.integer({ min: 2, max: 40 }), (text, fillers, size) => {
    const coloured = [...text].map((char, index) => (index > 0 ? fillers[index] : "") + char).join("");
    const padding = "\x1b[2m-".repeat(400);
    const expected = `${padding}<******>${padding}`;
    expect(scrubBothWays(`${padding}<${coloured}>${padding}`, secretsOf(text), size * 50)).toEqual([
      expected,
      expected,
    ]);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("the spellings of Node's URL and inspect are known", () => {
  const property = fc.property(secret, (text) => {
    const url = Object.assign(new URL("http://host"), { password: text, search: text });
    const form = new URLSearchParams([["", text]]).toString().slice(1);
    const scrub = createScrub(secretsOf(text));
    for (const spelling of [url.password, url.search.slice(1), form, inspect(text).slice(1, -1)]) {
      expect(scrub(spelling), spelling).toBe("******");
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("the spellings of a path, a fragment, a parsed or a nested address, a pattern and YAML are known", () => {
  const property = fc.property(secret, (text) => {
    const url = Object.assign(new URL("http://host"), { pathname: text, hash: text, search: encodeURIComponent(text) });
    const spellings = [
      ...[url.pathname, url.hash, url.search].map((part) => part.slice(1)),
      encodeURIComponent(encodeURIComponent(text)),
      new RegExp(text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")).source,
      JSON.stringify(text.replace(/ +/g, " ")).slice(1, -1).replaceAll("'", "''"),
    ];
    const scrub = createScrub(secretsOf(text));
    for (const spelling of spellings) expect(scrub(spelling), spelling).toBe("******");
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a step that cannot be scrubbed is left out, and its test keeps its name, ids and status", () => {
  const { lifecycle, written } = openLifecycle();
  for (const freeze of [Object, Object.freeze]) {
    runTest({ name: "Uses hush-1", lifecycle }, () => {
      const step = allure.startStep(`Send ${allure.secret("hush-1")}`);
      let item;
      step.update((result) => (item = result));
      step.pass();
      freeze(item);
    });
  }
  const [whole, frozen] = written().results;
  expect(whole.steps).toHaveLength(1);
  const { name, fullName, testCaseId, historyId } = whole;
  expect(frozen).toMatchObject({ name, fullName, testCaseId, historyId, status: "passed", steps: [] });
  expect(frozen.statusDetails.message).toBe(LEFT_OUT);
});
