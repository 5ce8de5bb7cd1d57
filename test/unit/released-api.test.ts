// CI holds api/ to the build, and this holds api/ to the release.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../harness/workspace.js";
import { namesOfListing } from "../released/api-names.js";

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");
const released = Object.entries<string[]>(JSON.parse(read("test/released/api.json")));

test.each(released)("api/%s.md has every released name, for import and require", (entry, names) => {
  const listing = read(`api/${entry}.md`);
  const present = namesOfListing(listing);
  expect(names.filter((name) => !present.includes(name))).toEqual([]);
  expect(listing).toMatch(/^For .*`import`/m);
  expect(listing).toMatch(/^For .*`require`/m);
});

test("the released project uses every released name", () => {
  const folder = "test/projects/released";
  const files = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" });
  const sources = files.filter((file) => file.endsWith(".ts")).map((file) => read(`${folder}/${file}`));
  const words = new Set(sources.join("\n").match(/\w+/g));
  expect(released.flatMap(([, names]) => names).filter((name) => !words.has(name.split(/[ .]/).at(-1)!))).toEqual([]);
});

test("names are read with their members, and a value is told from a type", () => {
  const listing = (code: string) => `\`\`\`ts\n${code}\n\`\`\`\n`;
  const code = "export { a };\nexport type { B };\ndeclare const a: C;\ninterface B extends C {}\ninterface C { d: 1 }";
  expect(namesOfListing(listing(code))).toEqual(["B.d", "a", "a.d", "type B"]);
  expect(namesOfListing(listing(code) + listing("export { a };\ndeclare const a: {};"))).toEqual(["a"]);
});
