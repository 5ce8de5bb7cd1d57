import type { StepResult, TestResult } from "allure-js-commons";
import { describe, expect, test } from "vitest";
import { describeSample, labels, outline, parameters, readTree, type SampleRun, when } from "../harness/index.js";

const HOOK_ROOTS = ["Before Hooks", "After Hooks"];

/** allure-playwright shows each attachment as a step with no status, and hooks as steps. */
const ownSteps = (item: StepResult): StepResult[] =>
  item.steps
    .filter(({ name, status }) => status !== undefined && !HOOK_ROOTS.includes(name!))
    .map((step) => ({ ...step, steps: ownSteps(step) }));

const descendants = (item: StepResult): StepResult[] => item.steps.flatMap((step) => [step, ...descendants(step)]);

const attached = (run: SampleRun, item: StepResult, name: string) => {
  const all = [item, ...descendants(item)].flatMap(({ attachments }) => attachments);
  return all.filter((each) => each.name === name).map((each) => ({ type: each.type, text: run.text(each) }));
};

const FIXTURES = [
  "openShop",
  "Clear cookies",
  "closeShop",
  "buildIndex",
  "dropIndex",
  "sweep",
  "WarehouseTests.dispose",
];

describeSample("every-runner", (run, variant) => {
  const isPlaywright = variant === "playwright";
  const isAllureVitest = variant.startsWith("allure-vitest");
  const hasFixtures = !isPlaywright && !isAllureVitest;
  const isTransformed = !["playwright", "allure-vitest", "mocha-tsx-legacy"].includes(variant);

  const body = (result: TestResult) => ownSteps(result).filter(({ name }) => !FIXTURES.includes(name!));
  const steps = (name: string) => outline(body(run.result(name)));
  /** Wherever the host shows them. */
  const fixtures = (name: string): StepResult[] => {
    const result = run.result(name);
    if (hasFixtures) return Object.values(run.fixtures(result)).flat();
    if (isAllureVitest) return result.steps.filter((step) => FIXTURES.includes(step.name!));
    return result.steps
      .filter((step) => HOOK_ROOTS.includes(step.name!))
      .flatMap(ownSteps)
      .flatMap(ownSteps);
  };

  test("each test has one result, and each attempt where the host can tell them apart", () => {
    // What becomes of the tests behind a failed before-all hook is the runner's choice.
    const afterFailedSetUp = isAllureVitest ? ["skipped", "skipped"] : ["failed", isPlaywright ? "skipped" : "failed"];
    const passed = [
      "isUp",
      "Opens the account",
      "locksAfter",
      "locksAfter",
      "accepts",
      "accepts",
      "refuses",
      "getsItsInstance",
      "passesOnRetry",
      "countsPens",
      "countsInk",
      "changesOwner",
      "sync stays sync",
      "a returned promise is timed",
      "parallel steps",
      "failing steps",
      "a secret that is known late",
      "Renamed",
      "beside allure-js-commons",
      "Named by a hook",
    ];
    const failed = ["finds", "sorts", "leavesAMess", "secrets", ...(isAllureVitest ? [] : ["passesOnRetry"])];
    expect(run.statuses, run.output).toEqual(
      [
        ...passed.map((name) => `${name}: passed`),
        ...failed.map((name) => `${name}: failed`),
        "hangs: broken",
        "resetsPassword: skipped",
        "usesPasskey: skipped",
        `pays: ${afterFailedSetUp[0]}`,
        `refunds: ${afterFailedSetUp[1]}`,
      ].sort(),
    );
    expect(run.exitCode).not.toBe(0);
    expect(run.output).not.toMatch(/allure-attributes:|could not (update|start|stop|write|handle)/);
  });

  describe("a test class", () => {
    test("has the metadata of its interfaces, its base class, itself and a meta", () => {
      const result = run.result("Opens the account");
      const names = ["epic", "feature", "owner", "severity", "ALLURE_ID", "tag", "layer"];
      expect(Object.fromEntries(names.map((name) => [name, labels(result, name)]))).toEqual({
        epic: ["Shop"],
        feature: ["Login"],
        owner: ["web-team"],
        severity: ["critical"],
        ALLURE_ID: ["7"],
        tag: ["audited", "smoke", "late"],
        layer: isTransformed ? ["api"] : [],
      });
      expect(result.links).toEqual([
        { type: "issue", name: "BUG-1", url: "https://bugs.example.org/BUG-1" },
        { name: "Spec", url: "https://example.org/login" },
      ]);
      expect(result.description).toBe("The happy path.");
    });

    test("runs an inherited test as its own", () => {
      const result = run.result("isUp");
      expect(result.fullName).toMatch(/tests\/classes\.test\.[jt]s\W+LoginTests\W+isUp$/);
      expect([labels(result, "feature"), labels(result, "story")]).toEqual([["Login"], ["Health"]]);
    });

    test("doubles no label", () => {
      for (const result of run.results) {
        const pairs = result.labels.map(({ name, value }) => `${name}=${value}`);
        expect(pairs, result.name).toEqual([...new Set(pairs)]);
      }
      expect(labels(run.result("refuses"), "parentSuite")).toEqual([
        ...(isAllureVitest ? ["LoginTests"] : []),
        "Security",
      ]);
      expect(labels(run.result("changesOwner"), "owner")).toEqual([...(isPlaywright ? ["first"] : []), "second"]);
    });

    test("reports rows as parameters, and keeps apart those that differ only in a secret", () => {
      expect(run.all("locksAfter").map(parameters)).toEqual(
        expect.arrayContaining([
          { user: "alice@example.org", attempts: "3" },
          { user: "bob", attempts: "5" },
        ]),
      );
      for (const row of run.all("locksAfter")) expect(labels(row, "tag")).toEqual(["audited", "smoke"]);
      const masked = run.all("accepts");
      for (const row of masked) {
        expect(row.parameters).toContainEqual({ name: "password", value: "******", mode: "masked" });
        expect(outline(body(row))).toBe("Type ******");
      }
      expect(new Set(masked.map(({ historyId }) => historyId)).size).toBe(2);
    });

    test("reports steps and attachments", () => {
      const result = run.result("Opens the account");
      expect(steps("Opens the account")).toBe("Log in as alice with ******(Type ******)");
      expect(parameters(body(result)[0]!)).toEqual({ user: "alice", password: "******" });
      const [receipt] = attached(run, result, "Receipt");
      expect([receipt?.type, JSON.parse(receipt!.text)]).toEqual(["application/json", { total: 5, note: "******" }]);
    });

    test("reports hooks under their names, in order", () => {
      const all = fixtures("isUp").filter(({ name }) => name !== "stopServer");
      const beforeAll = isAllureVitest ? "" : "startServer(Use ******), ";
      expect(outline(all.map((each) => ({ ...each, steps: ownSteps(each) })))).toBe(
        `${beforeAll}openShop(Add 1 and 1), Clear cookies, closeShop`,
      );
      const source = hasFixtures ? all.at(-1)! : run.result("isUp");
      expect(attached(run, source, "Last words")).toEqual([{ type: "text/plain", text: "bye" }]);
    });

    when(!isAllureVitest).test("reports after-all hooks", () => {
      const names = isPlaywright ? run.results.flatMap(descendants) : run.fixtures("isUp").afters;
      expect(names.filter(({ name }) => name === "stopServer").map(({ status }) => status)).toEqual(["passed"]);
    });

    test("keeps the metadata of a skipped test", () => {
      const result = run.result("resetsPassword");
      expect(["epic", "feature", "owner", "ALLURE_ID", "tag"].flatMap((name) => labels(result, name))).toEqual([
        "Shop",
        "Login",
        "web-team",
        "8",
        "audited",
        "smoke",
      ]);
      expect(result.description).toBe("By e-mail.");
      expect(result.statusDetails.message).toBe(isAllureVitest ? undefined : "No mail server");
      expect(labels(run.result("usesPasskey"), "story")).toEqual(["Passkeys"]);
    });

    test("keeps the metadata of a test whose set-up failed, and runs its after hooks", () => {
      const result = run.result("finds");
      expect([labels(result, "feature"), labels(result, "ALLURE_ID")]).toEqual([["Search"], ["9"]]);
      expect(parameters(result)).toEqual({ word: "pen" });
      expect(result.statusDetails.message).toContain("No index");
      expect(outline(fixtures("finds"))).toBe("buildIndex:failed, dropIndex");
      for (const name of ["pays", "refunds"]) expect(labels(run.result(name), "feature")).toEqual(["Payment"]);
    });

    test("fails a test whose after hook failed", () => {
      expect(run.result("leavesAMess").statusDetails.message).toContain("No broom");
      expect(outline(fixtures("leavesAMess"))).toBe("sweep:failed");
    });

    test("makes its instances with create, and disposes of them, after a time-out too", () => {
      expect(steps("getsItsInstance")).toBe("At north");
      for (const name of ["getsItsInstance", "hangs"])
        expect(outline(fixtures(name))).toBe("WarehouseTests.dispose(Lock the door)");
      expect(run.result("hangs").statusDetails.message).toMatch(/300 ?ms/);
    });

    test("keeps the steps of concurrent tests apart", () => {
      expect([steps("countsPens"), steps("countsInk")]).toEqual(["Count pens", "Count ink"]);
    });

    test("gives the attempts of a test one history", () => {
      const attempts = run.all("passesOnRetry");
      expect(new Set(attempts.map(({ historyId }) => historyId)).size).toBe(1);
      expect(attempts[0]!.fullName).toMatch(/Stock\W+WarehouseTests\W+passesOnRetry$/);
      expect(Object(attempts[0]!.statusDetails).flaky).toBe(hasFixtures ? true : undefined);
    });

    when(!isAllureVitest).test("stands in the suite tree under its AllureName", () => {
      expect(labels(run.result("countsInk"), isPlaywright ? "subSuite" : "suite")).toEqual(["The warehouse"]);
    });
  });

  describe("in a plain test", () => {
    test("sync stays sync", () => expect(steps("sync stays sync")).toBe("Add 2 and 3, put(count)"));

    test("a method that returns a promise is timed to its end", () => {
      const [{ start, stop }] = body(run.result("a returned promise is timed")) as [StepResult];
      expect(stop! - start!).toBeGreaterThanOrEqual(110);
    });

    test("parallel steps are siblings, each with what happened in it", () => {
      expect(steps("parallel steps")).toBe("Load slow(Parse slow), Load quick(Parse quick), First, Second");
      const [slow, quick, first, second] = body(run.result("parallel steps"));
      expect(quick!.start).toBeLessThan(slow!.stop!);
      expect([slow!, quick!, first!, second!].map(parameters)).toEqual([
        { name: "slow", milliseconds: "60" },
        { name: "quick", milliseconds: "10" },
        { waited: "5" },
        { waited: "40" },
      ]);
    });

    test("a step is failed or broken by its error", () => {
      expect(steps("failing steps")).toBe("refuse:failed, crash:broken, Not today:skipped");
      const { message, trace } = body(run.result("failing steps"))[1]!.statusDetails;
      expect([message, trace]).toEqual(["Out of stock", expect.stringMatching(/support.shop\.[jt]s/)]);
    });

    test("secrets are masked in steps, attachments and the test's error", () => {
      const result = run.result("secrets");
      expect(steps("secrets")).toBe("Log in as alice with ******(Type ******), connect, refuse:failed");
      expect(result.statusDetails.message).toContain("Wrong password ******");
      expect(attached(run, result, "shop.txt")).toEqual([{ type: "text/plain", text: "password=******" }]);
    });

    test("a secret that is marked at the top of a file holds for its tests", () => {
      expect(parameters(run.result("secrets"))).toEqual({ cookie: "session=******" });
    });

    when(isPlaywright).test("the console output that the host attaches has no secret", () => {
      const texts = ["stdout", "stderr"].flatMap((name) => attached(run, run.result("secrets"), name));
      expect(texts.map(({ text }) => text.match(/^(Logged|Slow).*/m)?.[0])).toEqual([
        "Logged in with ******",
        "Slow reply for ******",
      ]);
    });

    test("no file has a secret", () => {
      const leaking = [...readTree(run.resultsDir)].filter(([, content]) => /hush-\w+-42/.test(content.toString()));
      expect(leaking.map(([, content]) => content.toString())).toEqual([]);
      expect(steps("isUp")).toBe("Ping with ******");
    });

    test("a secret holds for what came before it, except on Playwright", () => {
      expect(steps("a secret that is known late")).toBe(isPlaywright ? "Type late-late-42" : "Type ******");
    });

    test("the allure object works", () => {
      const result = run.result("Renamed");
      expect([labels(result, "epic"), labels(result, "tag"), result.description]).toEqual([
        ["Shop"],
        ["a", "b"],
        "Described.",
      ]);
      expect(result.links.map(({ url }) => url)).toEqual(["https://bugs.example.org/BUG-2"]);
      expect(parameters(result)).toEqual({ size: '{"width":2}', pin: "******" });
      const byHand = result.steps.find(({ name }) => name === "By hand")!;
      expect(attached(run, byHand, "Note")).toEqual([{ type: "text/plain", text: "inside" }]);
      expect(run.globals.attachments.map((each) => [each.name, run.text(each)])).toEqual([["Versions", "1.0"]]);
      expect(run.globals.errors.map(({ message }) => message)).toContain("Slow disk");
    });

    test("our steps and those of allure-js-commons nest in each other", () => {
      expect(steps("beside allure-js-commons")).toBe("Theirs(Load ours(Parse ours)), Ours(Inner(Add 1 and 2)), Last");
    });

    test("the runner's own hooks take steps and metadata, and a Blob is attached", () => {
      const result = run.result("Named by a hook");
      expect(labels(result, "story")).toEqual(["From a hook"]);
      const all = [result, ...run.fixtures(result).befores].flatMap((each) => [each, ...descendants(each)]);
      expect(all.map(({ name }) => name)).toEqual(expect.arrayContaining(["Type ******", "Prepare", "Parse ******"]));
      expect(all.filter(({ name }) => name === "Named by a hook")).toEqual([result]);
      expect(attached(run, result, "Export")).toEqual([{ type: "text/csv", text: "a,b" }]);
    });
  });
});
