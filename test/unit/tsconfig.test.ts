import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createFiles } from "../../transformer/disk/files.js";
import { createDiskHost } from "../../transformer/disk/host.js";
import { createTsconfigFinder } from "../../transformer/disk/tsconfig.js";

const paths = (target: string) => ({ compilerOptions: { paths: { "@contracts/*": [target] } } });

// Playwright resolves each of these, so an interface that is imported this way must not be lost.
test.for<[string, Record<string, object>]>([
  ["paths with no dot and no baseUrl", { "tsconfig.json": paths("contracts/*") }],
  ["such paths in a base", { "tsconfig.json": { extends: "./base.json" }, "base.json": paths("contracts/*") }],
  ["a base that is missing", { "tsconfig.json": { extends: "@acme/tsconfig", ...paths("./contracts/*") } }],
  [
    "a nearest tsconfig that leaves the file to the one above",
    { "tsconfig.json": {}, "tests/tsconfig.json": { include: ["*.spec.ts"], ...paths("../contracts/*") } },
  ],
  [
    "a reference that does not include the file",
    {
      "tsconfig.json": { files: [], references: [{ path: "./app.json" }] },
      "app.json": { include: ["src"], ...paths("./contracts/*") },
    },
  ],
])("an alias is followed with %s", ([, configs]) => {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "tsconfig-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, content] of Object.entries({ ...configs, "contracts/login.ts": {} })) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), JSON.stringify(content));
  }
  const files = createFiles();
  const host = createDiskHost(files, createTsconfigFinder(files));
  expect(host.resolve("@contracts/login", `${root}/tests/page.ts`)?.file).toBe(`${root}/contracts/login.ts`);
});
