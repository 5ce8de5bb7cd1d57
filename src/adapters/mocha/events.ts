import process from "node:process";
import { shared } from "../../platform/shared.js";
import type { HostedClass } from "../guest/hosted-class.js";
import type { HostedTest } from "../guest/hosted-tests.js";
import { embedding } from "./embedding.js";
import { findMochaHost } from "./host.js";
import type { ReporterHost } from "../guest/reporter-host.js";
import { idTagOf, isSelected } from "../guest/test-plan.js";
import { findAllureReporter, isSupported, rootOf, type Suite, type Test } from "./internals.js";
import { applySelection } from "./select.js";

/** Follows one run of Mocha, for the classes in it. */
export class MochaEvents {
  readonly classes = new Map<Suite, HostedClass>();
  private readonly tests = new Map<Test, { hosted: HostedClass; test: HostedTest }>();
  private readonly waiting: (() => void)[] = [];
  private started: Test | undefined;

  /** The reporter is made after the files are loaded, so it is looked for in a hook, ahead of the user's. */
  constructor(root: Suite) {
    root.beforeAll("allure-attributes", () => this.listen(root));
    const hooks = root.getHooks("beforeAll");
    hooks.unshift(hooks.pop());
    root.on("post-require", this.onLoaded);
  }

  /** Acts when the file that is being loaded has run to its end. */
  whenLoaded(action: () => void): void {
    this.waiting.push(action);
    // With `--delay`, which adds this global, a class can be defined after its file has loaded.
    if ("run" in globalThis) queueMicrotask(this.onLoaded);
  }

  private readonly onLoaded = (): void => {
    for (const action of this.waiting.splice(0)) action();
  };

  /** allure-mocha finds a test's id only in its title, when the run starts. It is kept out of the test's full name. */
  add(mochaTest: Test, hosted: HostedClass, test: HostedTest): void {
    const path = mochaTest.titlePath();
    mochaTest.titlePath = () => [...path];
    mochaTest.title += idTagOf(test);
    this.tests.set(mochaTest, { hosted, test });
    embedding.current?.adopt(mochaTest, test);
  }

  private listen(root: Suite): void {
    for (const [mochaTest, { test }] of this.tests) mochaTest.title = test.title;
    applySelection(root, (mochaTest) => isSelected(this.tests.get(mochaTest)?.test ?? mochaTest.title));
    const host = findMochaHost();
    host?.hideHook();
    const announce = (mochaTest: Test): void => {
      // A test that skips itself has started already.
      if (mochaTest === this.started) return;
      this.started = mochaTest;
      host!.announced = undefined;
      const ofClass = this.tests.get(mochaTest.retriedTest() ?? mochaTest);
      ofClass?.hosted.announce(ofClass.test);
    };
    (embedding.current ?? findAllureReporter())?.runner
      ?.prependListener("test", announce)
      .prependListener("pending", announce)
      .prependListener("suite end", (suite: Suite) => this.classes.get(suite)?.end());
  }
}

const runs = shared("mocha", () => new WeakMap<Suite, MochaEvents>());

export const getMochaEvents = (root: Suite): MochaEvents => {
  if (!isSupported(root)) {
    throw new Error(
      "allure-attributes/mocha cannot work with this Mocha. It works with Mocha 10 to 12: install one of those versions.",
    );
  }
  if (!runs.has(root)) runs.set(root, new MochaEvents(root));
  return runs.get(root)!;
};

/** allure-mocha, once Mocha has made it. `ALLURE_SELECT` then holds even in a run that has no class. */
export const findSelectingMochaHost = (): ReporterHost | undefined => {
  const reporter = process.env.ALLURE_SELECT ? findAllureReporter() : undefined;
  if (reporter) getMochaEvents(rootOf(reporter.runner.suite));
  return findMochaHost();
};
