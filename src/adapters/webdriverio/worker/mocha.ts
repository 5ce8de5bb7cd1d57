// WebdriverIO keeps its Mocha to itself, so that is reached through two public methods of Mocha's class.
import type { EventEmitter } from "node:events";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { createTestFilter } from "../../../config/test-plan.js";
import { shared } from "../../../platform/shared.js";
import type { HostedTest } from "../../guest/hosted-tests.js";
import type { ReporterHost } from "../../guest/reporter-host.js";
import { isSelected } from "../../guest/test-plan.js";
import { embedding } from "../../mocha/embedding.js";
import { type Body, findInterface, type Suite, type Test } from "../../mocha/internals.js";
import { findPackage } from "../packages.js";
import { toProjectPath } from "../paths.js";
import { setup } from "../state.js";

interface Mocha {
  suite: Suite;
  files: string[];
  loadFilesAsync(...args: unknown[]): Promise<unknown>;
  run(...args: unknown[]): EventEmitter;
}

const classTests = shared("webdriverio's class tests", () => new WeakMap<Test, HostedTest>());

/** WebdriverIO's `it` wraps a body in the config's `beforeTest` and `afterTest`, and in its soft assertions. */
const adopt = (mochaTest: Test, test: HostedTest): void => {
  classTests.set(mochaTest, test);
  if (!mochaTest.fn) return;
  const it = findInterface()!.it as (title: string, body: Body) => Test & { parent?: Suite };
  const standIn = it("", mochaTest.fn);
  standIn.parent!.tests.pop();
  mochaTest.fn = standIn.fn;
};

/** The full name that the reporter writes, which has the first of a group of specs, and the others that it accepts. */
const selectorsOf = (test: Test, firstSpec: string): string[] => {
  const [path, file] = [test.titlePath(), test.file ?? firstSpec];
  const titles = [path.join("."), path.join(" "), `${path.slice(0, -1).join(" ")}.${path.at(-1)}`];
  const files = [toProjectPath(firstSpec), toProjectPath(file), `/${toProjectPath(file)}`, file, basename(file)];
  return titles.flatMap((title) => [title, ...files.map((each) => `${each}#${title}`)]);
};

const keepOnly = (suite: Suite, isWanted: (test: Test) => boolean): void => {
  // Mocha puts the tests that have `only` back from a list of its own.
  const { suites, _onlyTests: only } = suite as Suite & { _onlyTests?: Test[] };
  Object.assign(suite, { tests: suite.tests.filter(isWanted), _onlyTests: only?.filter(isWanted) });
  for (const inner of suites) keepOnly(inner, isWanted);
};

/** Before WebdriverIO counts the tests, so that it opens no browser for a spec that has none left. */
const selectTests = ({ suite, files: [firstSpec = ""] }: Mocha): void => {
  const { testPlan, selection } = setup.settings!;
  if (!testPlan && !selection) return;
  // `isSelected` sees to the selection, as it knows the tags in a plain test's title.
  const isInPlan = createTestFilter({ ...setup.settings!, selection: undefined });
  keepOnly(suite, (test) => {
    const ofClass = classTests.get(test);
    const labels = ofClass?.planned.metadata.labels ?? [];
    return (
      isSelected(ofClass ?? test.title) && selectorsOf(test, firstSpec).some((selector) => isInPlan(selector, labels))
    );
  });
};

const follow = (prototype: Mocha): Mocha => {
  const { loadFilesAsync, run } = prototype;
  prototype.loadFilesAsync = async function (...args) {
    const loaded = await loadFilesAsync.apply(this, args);
    selectTests(this);
    return loaded;
  };
  prototype.run = function (...args) {
    const runner = run.apply(this, args);
    embedding.current!.runner = runner;
    return runner;
  };
  return prototype;
};

/** Lets the Mocha adapter's test classes report to this host, and applies the test plan and `ALLURE_SELECT`. */
export const embedMocha = (host: ReporterHost): void => {
  const framework = findPackage("@wdio/mocha-framework");
  // WebdriverIO says that it is missing.
  if (!framework) return;
  embedding.current = { host, adopt };
  shared("webdriverio's mocha", () => follow(createRequire(join(framework.folder, "package.json"))("mocha").prototype));
};
