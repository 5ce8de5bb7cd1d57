// The tests of a class, as they are declared to a runner that an official adapter reports.
import type { ErrorStatus, Label, TestResult } from "allure-js-commons";
import { type DescribedTest, describeTest } from "../../classes/describe-test.js";
import type { ClassPlan, PlannedTest } from "../../classes/plan.js";
import { BDD_LABELS, toLabels } from "../../metadata/labels.js";
import { BROKEN, createResult, now } from "../../runtime/model.js";
import type { Scope, Session } from "../../runtime/scope.js";
import { applyMetadata, openTest, type TestScope } from "../../runtime/tests.js";
import { createScrub, Secrets } from "../../values/secrets.js";
import { scrubResult } from "../../results/scrub.js";
import { startFolder } from "../../platform/node/platform.js";
import { shared } from "../../platform/shared.js";
import { warn } from "../../platform/warnings.js";
import { CaseNumbers, getCaseParameters } from "../../results/case-numbers.js";
import { IdClaims } from "../../results/id-claims.js";
import { getFullName, getHeirParameters, locateFile, type TestFile } from "../../results/identity.js";
import { getGuestSettings } from "./settings.js";

/** A test of a class. Its title is unique in the class, since a host derives the test's identity from it. */
export interface HostedTest extends DescribedTest {
  plan: ClassPlan;
  planned: PlannedTest;
  /** What to tell the user when the test runs, if an unrelated test has its id. */
  idConflict?: string;
}

/** Where a class is declared. */
export interface ClassPlace {
  /** The absolute path of the test file. */
  file?: string;
  /** What stands for the run, where one process can load a file for several runs. */
  run?: object;
}

/** The tests with ids that a process has declared for a run. */
interface RunIds {
  claims: IdClaims;
  files: Map<string, { file: TestFile; cases: CaseNumbers }>;
}

const idsByRun = shared("ids of hosted tests", () => new WeakMap<object, RunIds>());

/** Allure 3 goes by a test's id and parameters, and not by the title that tells it apart for the host. */
const identify = (test: HostedTest, { file: path = "", run = globalThis }: ClassPlace): void => {
  const { id, method } = test.planned;
  if (!id) return;
  if (!idsByRun.has(run)) idsByRun.set(run, { claims: new IdClaims(), files: new Map() });
  const { claims, files } = idsByRun.get(run)!;
  if (!files.has(path)) files.set(path, { file: locateFile(path, startFolder()), cases: new CaseNumbers() });
  const { file, cases } = files.get(path)!;
  if (id.heir) test.parameters.push(...getHeirParameters(id.heir, file));
  test.parameters.push(...getCaseParameters(cases.declare([], staticResultOf(test).parameters, id.value).idNumber));
  const name = getFullName(file, [test.plan.name, method]);
  test.idConflict = claims.add({ id: id.value, test: name, site: id.site, file: id.heir ? undefined : file.path });
};

/** Describes each test of a class. Of those that would share a title, the second gets ` #2`, and so on. */
export const describeHostedTests = (
  plan: ClassPlan,
  toTitle: (title: string) => string = String,
  place: ClassPlace = {},
): HostedTest[] => {
  const titles = new Set<string>();
  return plan.tests.map((planned) => {
    const described = describeTest(planned, getGuestSettings());
    const wanted = toTitle(described.title);
    let title = wanted;
    for (let number = 2; titles.has(title); number++) title = `${wanted} #${number}`;
    titles.add(title);
    const test = { ...described, title, plan, planned };
    identify(test, place);
    return test;
  });
};

/** Gives a warning and a global error, once, if an unrelated test has this one's id. */
export const reportIdConflict = (test: HostedTest, { globals }: Scope): void => {
  const message = test.idConflict;
  if (!message) return;
  test.idConflict = undefined;
  warn(message);
  globals.errors.push({ message, status: BROKEN as ErrorStatus, timestamp: now() });
};

/** The value of `AllureId`. */
export const idOf = ({ planned }: HostedTest): string | undefined => planned.id?.value;

/** Why the test does not run, if it has a reason. */
export const skipReasonOf = ({ planned: { mode, skipReason } }: HostedTest): string | undefined =>
  mode === "todo" ? (skipReason ?? "To do") : skipReason;

/** The labels that `defaultBddHierarchy` gives a test that has none of that hierarchy. */
export const defaultBddLabels = ({ plan }: HostedTest, { labels, name }: TestResult): Label[] =>
  getGuestSettings().defaultBddHierarchy && !labels.some((label) => BDD_LABELS.includes(label.name))
    ? [...toLabels("feature", plan.suiteName), ...toLabels("story", name)]
    : [];

const createClassResult = ({ name, planned, parameters }: HostedTest): TestResult => {
  const result = createResult(name);
  applyMetadata(result, planned.metadata);
  result.parameters.push(...parameters);
  return result;
};

/** All that is known of a test before it runs, without its row's secrets. */
export const staticResultOf = (test: HostedTest): TestResult => {
  const [result, secrets] = [createClassResult(test), new Secrets()];
  for (const secret of test.secrets) secrets.add(secret);
  scrubResult(result, createScrub(secrets) ?? String);
  result.labels.push(...defaultBddLabels(test, result));
  return result;
};

/** Starts to record an attempt: of a class's test, or of a plain one, of which nothing is known. */
export const openAttempt = (session: Session, parent: Scope, test?: HostedTest): TestScope => {
  const scope = openTest(session, parent, test ? createClassResult(test) : createResult(""));
  for (const secret of test?.secrets ?? []) scope.addSecret(secret);
  if (test) reportIdConflict(test, scope);
  return scope;
};
