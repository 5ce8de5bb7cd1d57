import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import * as commons from "allure-js-commons";
import { describe, expect, test } from "vitest";
import { allure, AllureEpic, AllureFlaky, AllureLink } from "../../../src/entries/index.js";
import { resolveMetadata, runTest } from "../../../src/entries/sdk.js";
import { labels, outline, parameters, readTree } from "../../harness/results.js";
import { openLifecycle } from "./open-lifecycle.js";

const finish = (lifecycle, context, ending?) => {
  lifecycle.stopTest(context, ending);
  return lifecycle.writeTest(context);
};

test("containers, tests, fixtures and steps are started, updated, stopped and written", async () => {
  const { lifecycle, written } = openLifecycle();
  const suite = lifecycle.startContainer("Cart");
  lifecycle.updateContainer(suite, (result) => (result.name += "s"));
  const setUp = lifecycle.startFixture("before", "Open", suite);
  lifecycle.updateFixture(setUp, (result) => (result.name += " the shop"));
  lifecycle.stopStep(lifecycle.startStep("Listen", setUp));
  lifecycle.stopFixture(setUp);

  const adds = lifecycle.startTest({ name: "adds" }, suite);
  lifecycle.updateTest(adds, (result) => (result.description = "Sums"));
  const outer = lifecycle.startStep("Add", adds);
  lifecycle.updateStep(outer, (result) => result.parameters.push({ name: "item", value: "tea" }));
  lifecycle.stopStep(lifecycle.startStep("Look up", outer), { status: "skipped" });
  lifecycle.stopStep(outer);
  lifecycle.stopFixture(lifecycle.startFixture("after", "Empty", adds), { error: new Error("Locked") });
  lifecycle.stopTest(adds);
  expect(written().files).toEqual([]);
  await lifecycle.writeTest(adds);

  lifecycle.startFixture("after", "Close", suite);
  lifecycle.stopContainer(suite);
  expect(outline(written().fixtures("adds").afters)).toBe("Empty:broken");
  await lifecycle.writeContainer(suite);

  const run = written();
  const result = run.result("adds");
  expect(result).toMatchObject({ status: "passed", stage: "finished", description: "Sums" });
  expect([outline(result), parameters(result.steps[0])]).toEqual(["Add(Look up:skipped)", { item: "tea" }]);
  const { befores, afters } = run.fixtures(result);
  expect([outline(befores), outline(afters)]).toEqual(["Open the shop(Listen)", "Empty:broken, Close:broken"]);
  expect(run.containers.map(({ name }) => name)).toContain("Carts");
});

test("a scheduled test can be described before it starts, or be stopped without starting", async () => {
  const { lifecycle, written } = openLifecycle();
  const [runs, skipped] = ["runs", "skipped"].map((name) => lifecycle.scheduleTest({ name }));
  lifecycle.runInContext(runs, () => allure.before("Prepare", () => allure.tag("prepared")));
  await setImmediate();
  expect(lifecycle.startTest(runs)).toBe(runs);
  await finish(lifecycle, runs);
  await finish(lifecycle, skipped, { status: "skipped", statusDetails: { message: "No printer" } });

  const run = written();
  expect([labels(run.result("runs"), "tag"), outline(run.fixtures("runs").befores)]).toEqual([["prepared"], "Prepare"]);
  const result = run.result("skipped");
  expect(result).toMatchObject({ status: "skipped", statusDetails: { message: "No printer" }, start: result.stop });
});

test("an error gives the status, by failExceptions where that is set", async () => {
  const statusesWith = async (options) => {
    const { lifecycle, written } = openLifecycle(options);
    const errors = { assertion: new assert.AssertionError({}), range: new RangeError("Far"), nothing: undefined };
    for (const [name, error] of Object.entries(errors))
      await finish(lifecycle, lifecycle.startTest({ name }), { error });
    return written().statuses;
  };
  expect(await statusesWith({})).toEqual(["assertion: failed", "nothing: broken", "range: broken"]);
  expect(await statusesWith({ failExceptions: ["RangeError"] })).toEqual([
    "assertion: broken",
    "nothing: broken",
    "range: failed",
  ]);
});

test("a definition takes the outcome of resolveMetadata, and gives the identity", () => {
  class Carts {}
  for (const decorate of [AllureEpic("Shop"), AllureFlaky(), AllureLink("7", { type: "issue" })]) decorate(Carts);
  Object.assign(Carts.prototype, { adds() {} });
  const { lifecycle, written } = openLifecycle({ framework: "mine", links: ["https://bugs.example.org/{issue}"] });
  const definition = { ...resolveMetadata(Carts, "adds"), name: "adds", file: "specs/cart.ts", suites: ["Carts"] };
  for (const size of [1, 1, 2])
    runTest({ ...definition, lifecycle, parameters: [{ name: "size", value: size }] }, () => {});

  const { results } = written();
  expect(results[0]).toMatchObject({
    fullName: "allure-attributes:specs/cart.ts#Carts adds",
    titlePath: ["allure-attributes", "specs", "cart.ts", "Carts"],
    links: [{ url: "https://bugs.example.org/7" }],
    statusDetails: { flaky: true },
  });
  expect(["epic", "parentSuite", "framework"].flatMap((name) => labels(results[0], name))).toEqual([
    "Shop",
    "Carts",
    "mine",
  ]);
  expect(["testCaseId", "historyId"].map((id) => new Set(results.map((result) => result[id])).size)).toEqual([1, 2]);
});

test("a masked parameter, defined or added later, and a container's secret are in no file", async () => {
  const { lifecycle, written, resultsDir } = openLifecycle();
  const suite = lifecycle.startContainer();
  lifecycle.runInContext(suite, () => allure.before("Log in", () => allure.secret("suite-token")));
  const defined = [{ name: "pin", value: "defined-pin", mode: "masked" as const }];
  const pays = lifecycle.startTest({ name: "pays with defined-pin", parameters: defined }, suite);
  lifecycle.updateTest(pays, (result) => result.parameters.push({ name: "key", value: "added-key", mode: "hidden" }));
  await finish(lifecycle, pays, { error: new Error("suite-token, added-key") });
  await lifecycle.writeContainer(suite);

  const result = written().result("pays with ******");
  expect([parameters(result), result.statusDetails.message]).toEqual([
    { pin: "******", key: "******" },
    "******, ******",
  ]);
  expect([...readTree(resultsDir).values()].join()).not.toMatch(/suite-token|defined-pin|added-key/);
});

test("a test is written on return, or by its promise if it has an unread stream", async () => {
  const { lifecycle, written } = openLifecycle();
  void finish(lifecycle, lifecycle.startTest({ name: "at once" }));
  expect(written().statuses).toEqual(["at once: passed"]);

  const streams = lifecycle.startTest({ name: "streams" });
  lifecycle.runInContext(streams, () => allure.attachment("Log", Readable.from(["a", "b"]), "text/plain"));
  await finish(lifecycle, streams);
  expect(written().text(written().result("streams").attachments[0])).toBe("ab");
});

describe("contexts", () => {
  test("context is what the calling code runs in, across awaits, and is the default parent", async () => {
    const { lifecycle, written } = openLifecycle();
    const context = lifecycle.startTest({ name: "test" });
    const returned = await lifecycle.runInContext(context, async () => {
      await setImmediate();
      expect(lifecycle.context).toBe(context);
      allure.step("outer", () => lifecycle.stopStep(lifecycle.startStep("inner")));
      lifecycle.stopFixture(lifecycle.startFixture("after", "Clean up"));
      return 42;
    });
    expect([returned, lifecycle.context]).toEqual([42, undefined]);
    await finish(lifecycle, context);
    expect([outline(written().result("test")), outline(written().fixtures("test").afters)]).toEqual([
      "outer(inner)",
      "Clean up",
    ]);
  });

  test("a kept context takes a callback that runs elsewhere back to its step", async () => {
    const { lifecycle, written } = openLifecycle();
    const context = lifecycle.startTest({ name: "test" });
    let kept;
    const waiting = lifecycle.runInContext(context, () =>
      allure.step("Wait", () => {
        kept = lifecycle.context;
        return setImmediate();
      }),
    );
    allure.logStep("lost");
    lifecycle.runInContext(kept, () => allure.logStep("Reply"));
    await waiting;
    await finish(lifecycle, context);
    expect(outline(written().result("test"))).toBe("Wait(Reply)");
  });

  test("tests that run at once stay apart, for allure and for allure-js-commons", async () => {
    const { lifecycle, written } = openLifecycle();
    const body = async (name) => {
      await commons.step(`${name}1`, () => setImmediate());
      await allure.step(`${name}2`, () => commons.tag(name));
    };
    await Promise.all(["a", "b"].map((name) => runTest({ name, lifecycle }, () => body(name))));
    const seen = ["a", "b"].map((name) => written().result(name));
    expect(seen.map((result) => `${labels(result, "tag")}: ${outline(result)}`)).toEqual(["a: a1, a2", "b: b1, b2"]);
  });

  test("nested containers pass their fixtures and metadata down, and not sideways", async () => {
    const { lifecycle, written } = openLifecycle();
    const outer = lifecycle.startContainer("outer");
    const inner = lifecycle.startContainer("inner", outer);
    for (const [name, container] of Object.entries({ outer, inner }))
      lifecycle.runInContext(container, () => allure.before(name, () => allure.tag(name)));
    for (const [name, container] of Object.entries({ outer, inner })) runTest({ name, lifecycle, container }, () => {});
    for (const container of [inner, outer]) await lifecycle.writeContainer(container);

    const run = written();
    const summary = (name) => [labels(run.result(name), "tag"), outline(run.fixtures(name).befores)];
    expect(summary("outer")).toEqual([["outer"], "outer"]);
    expect(summary("inner")).toEqual([["outer", "inner"], "outer, inner"]);
  });
});

describe("misuse is refused", () => {
  const started = (lifecycle) => lifecycle.startTest({ name: "adds" });

  test.each([
    ["startTest needs a test with a name", (it) => it.startTest("adds")],
    ['"labels" of "adds" has to be a list', (it) => it.startTest({ name: "adds", labels: { tag: "a" } })],
    ['"adds" has started before. A retry is a new test.', (it) => it.startTest(started(it))],
    ["Give it to scheduleTest", (it) => it.startTest(it.scheduleTest({ name: "adds" }), it.startContainer())],
    ["startStep needs the context of a test, fixture, step or container", (it) => it.startStep("Add")],
    ["A container has no steps", (it) => it.startStep("Add", it.startContainer())],
    ["stopStep needs the context of a step, and got that of a test", (it) => it.stopStep(started(it))],
    ['the phase "setup". It can be: before, after', (it) => it.startFixture("setup", "Open", started(it))],
    ['the status "ok". It can be: passed, failed, broken', (it) => it.stopTest(started(it), { status: "ok" })],
    ["stopTest needs an ending such as", (it) => it.stopTest(started(it), new Error("Bare"))],
    ["writeTest came before stopTest", (it) => it.writeTest(started(it))],
    [
      "got a container of another lifecycle",
      (it) => it.startTest({ name: "adds" }, openLifecycle().lifecycle.startContainer()),
    ],
    [
      "updateTest came after its test was written",
      (it, context = started(it)) => finish(it, context).then(() => it.updateTest(context, () => {})),
    ],
  ])("%s", async (message, misuse) => {
    const { lifecycle } = openLifecycle();
    await expect(async () => misuse(lifecycle)).rejects.toThrow(message);
  });
});
