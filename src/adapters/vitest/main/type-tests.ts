// Type tests run in no worker: Vitest reads them from the source, and gives them the compiler's errors.
import type { Parameter, TestResult } from "allure-js-commons";
import type { SerializedError, TestCase, TestModule, TestSuite } from "vitest/node";
import type { Settings } from "../../../config/options.js";
import { createTestFilter } from "../../../config/test-plan.js";
import { scrubResult } from "../../../results/scrub.js";
import { combineOutcomes, describeError } from "../../../runtime/failures.js";
import { endExecutable, FAILED, type Outcome, PASSED, PENDING, SKIPPED } from "../../../runtime/model.js";
import type { Scrub } from "../../../values/secrets.js";
import { declareTest, type TaskOutline } from "../declared-tests.js";
import { describeFile, ResultFactory } from "../result-factory.js";

/** Whether the compiler checked this module, and no worker ran it. */
export const isTypeTestModule = (module: TestModule): boolean => Object(module.meta()).typecheck === true;

/** A compiler's error has a place and no stack. */
export const withPlace = <Thrown>(error: Thrown): Thrown => {
  const { name, message, stack, stacks } = Object(error) as SerializedError;
  const place = stacks?.[0];
  if (stack || !place) return error;
  return { ...error, stack: `${name}: ${message}\n    at ${place.file}:${place.line}:${place.column}` };
};

const outlineOf = ({ name, options, parent }: TestCase | TestSuite): TaskOutline => ({
  name,
  mode: options.mode,
  tags: options.tags,
  suite: parent.type === "module" ? undefined : outlineOf(parent),
});

const outcomeOf = (test: TestCase, reason: string | undefined): Outcome => {
  const { state, errors = [] } = test.result();
  if (state !== "failed")
    return state === "passed" ? { status: PASSED } : { status: SKIPPED, details: { message: reason } };
  const [first, ...others] = errors.map((error) => ({ status: FAILED, details: describeError(withPlace(error)) }));
  return combineOutcomes(first ?? { status: FAILED }, ...others);
};

/** A file can be checked in several projects, and be run as well. */
const getParameters = ({ project, moduleId }: TestModule): Parameter[] => [
  ...(project.isRootProject() ? [] : [{ name: "project", value: project.name }]),
  ...(/\.(test|spec)-d\.\w+$/.test(moduleId) ? [] : [{ name: "check", value: "types" }]),
];

/** The scrubbed results of a module of type tests, and its errors that stand in no test. */
export const readTypeTests = (
  module: TestModule,
  settings: Settings,
  scrub: Scrub,
): { results: TestResult[]; path: string; errors: unknown[] } => {
  const factory = new ResultFactory(
    describeFile(module.moduleId, { settings, cwd: process.cwd() }),
    settings,
    getParameters(module),
  );
  const isInPlan = createTestFilter(settings);
  const { testNamePattern } = module.project.config;
  const results = [...module.children.allTests()].flatMap((test) => {
    const declared = declareTest(outlineOf(test), undefined, factory);
    const outcome = outcomeOf(test, declared.skip?.reason);
    const isNamed =
      !testNamePattern ||
      [test.fullName, test.fullName.replaceAll(" > ", " ")].some((name) => name.match(testNamePattern));
    const isSelected = isNamed && isInPlan(factory.fullNameOf(declared), declared.metadata.labels);
    // The compiler checks each test, whatever the test plan says, and a failure fails the run.
    if (!isSelected && outcome.status !== FAILED) return [];
    const result = factory.create(declared);
    endExecutable(result, outcome);
    if (outcome.status === SKIPPED) result.stage = PENDING;
    scrubResult(result, scrub);
    factory.identify(declared, { result, replacedLabels: new Set() }, scrub.forIdentity ?? scrub);
    return result;
  });
  const errors = [module, ...module.children.allSuites()].flatMap((suite) => suite.errors());
  return { results, path: factory.file.path, errors: errors.map(withPlace) };
};
