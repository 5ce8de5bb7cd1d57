import { misuse, runChecks } from "../decorators/checks.js";
import { type Behavior, resolveBehavior } from "../metadata/behavior.js";
import type { AnyClass, Entry, FixtureEntry, HookKind } from "../metadata/entries.js";
import { declarationsOf, getLineage, holderOf, type Lineage, memberChain } from "../metadata/lineage.js";
import { type Applied, classEntries, memberEntries, mergeMetadata } from "../metadata/resolve.js";
import { type StaticMetadata, testEntries } from "../metadata/resolve.js";
import { type Declaration, keyName, type Member, type MemberKey, membersOf, siteName } from "../metadata/store.js";
import { markRead } from "../metadata/unread.js";
import { formatValue } from "../values/format.js";
import { readRow } from "./row.js";

/** Where a test's `AllureId` comes from. */
export interface PlannedId {
  value: string;
  /** The method that it is written on, as `Class.method`. */
  site: string;
  /** The class that runs the test, if it has the id from a base class or an interface. */
  heir: string | undefined;
}

/** One test of a class: a method, with one of its rows if it has any. */
export interface PlannedTest {
  key: MemberKey;
  method: string;
  args: readonly unknown[];
  behavior: Behavior;
  metadata: StaticMetadata;
  id: PlannedId | undefined;
  mode: "run" | "skip" | "todo";
  skipReason?: string;
  only: boolean;
  concurrent: boolean;
  slow?: { reason?: string };
  fails?: { reason?: string };
  timeout?: number;
  retries?: number;
}

export interface PlannedHook {
  key: MemberKey;
  /** Its unit is the hook's fixture. */
  behavior: Behavior & { unit: FixtureEntry };
  /** The step or fixture decorator on the method, which names the fixture and adds no second. */
  declared: Behavior["unit"];
  timeout?: number;
}

/** What a runner is to run for a class. */
export interface ClassPlan {
  owner: AnyClass;
  name: string;
  /** The class's name in the suite tree. */
  suiteName: string;
  /** Whether the class has `AllureBefore`, and so reports its own construction. */
  reportsConstruction: boolean;
  tests: PlannedTest[];
  /** Each list in the order in which it runs. */
  hooks: Record<HookKind, PlannedHook[]>;
}

const lastOf = <Kind extends Entry["kind"]>(applied: readonly Applied[], kind: Kind) =>
  applied.findLast(({ entry }) => entry.kind === kind)?.entry as (Entry & { kind: Kind }) | undefined;

/** The methods that have a matching entry, grouped by the class or interface that first gives it, from the root down. */
const methodsWith = (lineage: Lineage, isStatic: boolean, matches: (entry: Entry) => boolean): MemberKey[][] => {
  const seen = new Set<MemberKey>();
  const holder = holderOf(lineage.owner, isStatic);
  return declarationsOf(lineage).map((declaration) =>
    [...membersOf(declaration, isStatic).values()].flatMap((member) => {
      if (seen.has(member.key) || !member.entries.some(matches)) return [];
      seen.add(member.key);
      if (typeof Reflect.get(holder, member.key) === "function") return [member.key];
      throw new TypeError(
        `${siteName(member)} is a test or a hook, and ${lineage.owner.name} has no such method. Implement it.`,
      );
    }),
  );
};

const planHooks = (lineage: Lineage, kind: HookKind): PlannedHook[] => {
  const isStatic = kind.endsWith("All");
  const phase = kind.startsWith("before") ? "before" : "after";
  const groups = methodsWith(lineage, isStatic, (entry) => entry.kind === "hook" && entry.hook === kind);
  return (phase === "before" ? groups : groups.toReversed()).flat().map((key) => {
    const behavior = resolveBehavior(lineage, key, isStatic);
    return {
      key,
      behavior: { ...behavior, unit: { kind: "fixture", phase, name: behavior.unit?.name } },
      declared: behavior.unit,
      timeout: lastOf(memberEntries(lineage, key, isStatic), "timeout")?.milliseconds,
    };
  });
};

/** The arguments of one test. A row with decorators counts as one more declaration of the method that it stands on. */
interface PlannedRow {
  args: unknown[];
  site: Member | undefined;
}

/** An override's rows replace the inherited ones. Undefined for a method that has none. */
const rowsOf = (applied: readonly Applied[]): PlannedRow[] | undefined => {
  const site = applied.findLast(({ entry }) => entry.kind === "rows")?.site as Member | undefined;
  return site?.entries.flatMap((entry) => {
    if (entry.kind !== "rows") return [];
    const rows = entry.rows();
    if (typeof rows !== "object" || !(Symbol.iterator in Object(rows))) {
      throw misuse("TestCaseSource", site, `must give its rows at once, as a list, and gave ${formatValue(rows)}.`);
    }
    return Array.from(rows, (row) => {
      const { args, entries } = readRow(row);
      return { args, site: entries && { ...site, entries } };
    });
  });
};

const planId = (applied: readonly Applied[], { classes }: Lineage): PlannedId | undefined => {
  const { entry, site } = applied.findLast((each) => each.entry.kind === "id") ?? {};
  if (entry?.kind !== "id" || !site) return undefined;
  const own = classes.at(-1)!;
  const isOwn = ("parent" in site ? site.parent : site) === own;
  return { value: entry.id, site: siteName(site), heir: isOwn ? undefined : siteName(own) };
};

const planTest = (lineage: Lineage, key: MemberKey, behavior: Behavior, applied: readonly Applied[]): PlannedTest => {
  const skip = lastOf(applied, "skip");
  return {
    key,
    method: keyName(key),
    args: [],
    behavior,
    metadata: mergeMetadata(applied),
    id: planId(applied, lineage),
    mode: lastOf(applied, "todo") ? "todo" : skip ? "skip" : "run",
    skipReason: skip?.reason,
    only: lastOf(applied, "only") !== undefined,
    concurrent: lastOf(applied, "concurrent") !== undefined,
    slow: lastOf(applied, "slow"),
    fails: lastOf(applied, "fails"),
    timeout: lastOf(applied, "timeout")?.milliseconds,
    retries: lastOf(applied, "retry")?.count,
  };
};

const planMethod = (lineage: Lineage, ofClass: readonly Applied[], key: MemberKey): PlannedTest[] => {
  const entriesWith = (row?: Member): Applied[] => testEntries(ofClass, memberEntries(lineage, key, false, row));
  const applied = entriesWith();
  markRead(memberChain(lineage, key, false));
  const test = planTest(lineage, key, resolveBehavior(lineage, key, false), applied);
  const rows = rowsOf(applied);
  if (rows?.length === 0) return [{ ...test, mode: "skip", skipReason: "TestCaseSource gave no rows." }];
  const planRow = ({ args, site }: PlannedRow): PlannedTest => ({
    ...(site ? planTest(lineage, key, test.behavior, entriesWith(site)) : test),
    args,
  });
  return rows?.map(planRow) ?? [test];
};

/**
 * Turns a decorated class into the tests and hooks that it has and inherits.
 * @param suites What `testOptions` says on each `describe` around the class, from the outermost.
 */
export const planClass = (declaration: Declaration, suites: readonly Member[] = []): ClassPlan => {
  const owner = declaration.owner!;
  const lineage = getLineage(owner);
  declarationsOf(lineage).forEach(runChecks);
  const ofClass = classEntries(lineage, suites);
  const keys = methodsWith(lineage, false, ({ kind }) => kind === "test" || kind === "todo").flat();
  if (keys.length === 0) throw misuse("TestClass", declaration, "has no tests. Put @Test on a method.");
  const displayName = lastOf(ofClass, "name")?.name;
  const name = siteName(declaration);
  return {
    owner,
    name,
    suiteName: typeof displayName === "function" ? displayName() : (displayName ?? name),
    reportsConstruction: declaration.entries.some(({ kind }) => kind === "fixture"),
    tests: keys.flatMap((key) => planMethod(lineage, ofClass, key)),
    hooks: {
      beforeAll: planHooks(lineage, "beforeAll"),
      afterAll: planHooks(lineage, "afterAll"),
      beforeEach: planHooks(lineage, "beforeEach"),
      afterEach: planHooks(lineage, "afterEach"),
    },
  };
};
