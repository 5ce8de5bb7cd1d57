// Random hierarchies of test classes, as the files of a project that takes its runner from `#runner`.
import fc from "fast-check";

const METHODS = ["adds", "drops"] as const;

/** Long enough to be scrubbed where a masked twin of it makes it a secret. */
const value = fc.constantFrom("first-value", "second-value");

const rule = fc.constantFrom(
  undefined,
  '{ mode: "masked" }',
  '{ mode: "hidden" }',
  "{ excluded: true }",
  "{ ignore: true }",
);

const method = fc.record({
  /** Few, so that unrelated tests of a file meet in them. */
  id: fc.option(fc.nat(2), { nil: undefined, freq: 2 }),
  name: fc.constantFrom(undefined, undefined, "Same", "With {a}", "With {b}"),
  rows: fc.array(fc.tuple(value, value), { maxLength: 3 }),
  rules: fc.tuple(rule, rule),
});

const body = fc.tuple(method, method).chain((both) => {
  const members = both.map((each, index) => ({ ...each, key: METHODS[index]! }));
  return fc.subarray(members);
});

const testClass = fc.record({
  name: fc.constantFrom("Tests", "OtherTests"),
  level: fc.nat(2),
  tagged: fc.boolean(),
  body,
});

const hierarchy = fc.record({
  middle: body,
  root: fc.tuple(method, method),
  files: fc.tuple(fc.array(testClass, { maxLength: 3 }), fc.array(testClass, { maxLength: 3 })),
});

type Value<Of> = Of extends fc.Arbitrary<infer T> ? T : never;
type Member = Value<typeof method> & { key: string };

/** @param owner Makes an id unique to the file or the class that it is written in. */
const memberSource = ({ key, id, name, rows, rules }: Member, owner: string) =>
  [
    "@Test",
    ...(id === undefined ? [] : [`@AllureId("${owner}-${id}")`]),
    ...(name ? [`@AllureName("${name}")`] : []),
    ...rows.map((row) => `@TestCase(${JSON.stringify(row).slice(1, -1)})`),
    ...rules.flatMap((each, index) => (each ? `@AllureParameter(${index}, ${each})` : [])),
    `${key}(a?: string, b?: string) {}`,
  ].join(" ");

const bodySource = (members: Member[], owner: string) =>
  `{\n${members.map((each) => `  ${memberSource(each, owner)}\n`).join("")}}`;

const basesSource = ({ root, middle }: Value<typeof hierarchy>, n: number) => {
  const members = root.map((each, index) => ({ ...each, key: METHODS[index]! }));
  return [
    `export interface Tagged${n} {\n  /** @AllureId("tagged${n}") */\n  adds(a?: string, b?: string): void;\n}`,
    `export abstract class Root${n} ${bodySource(members, `root${n}`)}`,
    `export abstract class Middle${n} extends Root${n} ${bodySource(middle, `middle${n}`)}`,
  ].join("\n");
};

const classSource = ({ name, level, tagged, body: members }: Value<typeof testClass>, n: number, file: number) => {
  const base = ["", `extends bases.Root${n}`, `extends bases.Middle${n}`][level];
  const fallback = { key: "adds", id: undefined, name: undefined, rows: [], rules: [undefined, undefined] };
  const all = base || members.some(({ key }) => key === "adds") ? members : [fallback as Member, ...members];
  const heritage = `${base} ${tagged ? `implements bases.Tagged${n}` : ""}`;
  return `@TestClass\nclass ${name} ${heritage} ${bodySource(all, `file${file}`)}`;
};

const IMPORTS = `import { AllureId, AllureName, AllureParameter } from "allure-attributes";
import { describe, Test, TestCase, TestClass } from "#runner";`;

/** The bases in one module, and two test files whose classes share names, bases and interfaces. */
export const generateHierarchies = (seed: number, count: number): Record<string, string> => {
  const all = fc.sample(hierarchy, { seed, numRuns: count });
  const testFile = (file: number) => {
    const groups = all.flatMap(({ files }, n) =>
      files[file]!.map((each, index) => `describe("group ${n}.${index}", () => {\n${classSource(each, n, file)}\n});`),
    );
    return [IMPORTS, 'import * as bases from "../support/random-bases.js";', ...groups].join("\n");
  };
  return {
    "support/random-bases.ts": [IMPORTS, ...all.map(basesSource)].join("\n"),
    "tests/random-0.test.ts": testFile(0),
    "tests/random-1.test.ts": testFile(1),
  };
};
