import type { FixtureResult, StepResult, TestResult, TestResultContainer } from "allure-js-commons";
import { createTestFilter, type TestFilter } from "../config/test-plan.js";
import type { FixturePhase } from "../metadata/entries.js";
import { toLabels, toLinks } from "../metadata/labels.js";
import { markOwnReader } from "../metadata/unread.js";
import { createResult, now, RUNNING, SCHEDULED } from "../runtime/model.js";
import { currentFrame, runInFrame } from "../runtime/context.js";
import { type Frame, Scope } from "../runtime/scope.js";
import { startFixture, startStep, stopFrame } from "../runtime/steps.js";
import { applyMetadata, endTest, openTest, type TestScope } from "../runtime/tests.js";
import { createParameter } from "../values/arguments.js";
import { type AllureContext, contextOf, frameOf, isContext, openFrameOf } from "./contexts.js";
import { checkDefinition, type TestDefinition } from "./definition.js";
import { type Ending, toOutcome } from "./ending.js";
import { type LifecycleOptions, ScriptSession } from "./session.js";
import { writeScope, writeTest } from "../results/write.js";

const testScopeOf = (test: AllureContext<"test">, action: string): TestScope =>
  openFrameOf(test, action, "test").scope as TestScope;

const containerScopeOf = (container: AllureContext<"container">, action: string): Scope =>
  openFrameOf(container, action, "container").scope;

const labelsOf = ({ labels }: TestDefinition): TestResult["labels"] =>
  (labels ?? []).flatMap(({ name, value }) => toLabels(name, value));

/** Lets `change` edit an item. The parameters that it adds are masked like any others. */
const update = <Item extends StepResult>(item: Item, { policy }: Scope, change: (item: Item) => void): void => {
  const known = new Set(item.parameters);
  change(item);
  item.parameters = item.parameters.map((each) =>
    known.has(each) ? each : createParameter(each.name, each.value, each, policy),
  );
};

const stop = (frame: Frame, ending: Ending | undefined, action: string): void =>
  stopFrame(frame, toOutcome(ending, frame.scope, action));

/** Records and writes results for any runner. Decorators, `allure` and allure-js-commons report into its contexts. */
export class AllureLifecycle {
  readonly #session: ScriptSession;
  readonly #isInPlan: TestFilter;

  /** Reads allureConfig.json and the environment, and throws if they are wrong or the results cannot be written. */
  constructor(options: LifecycleOptions = {}) {
    this.#session = new ScriptSession(options);
    this.#isInPlan = createTestFilter(this.#session.settings);
    markOwnReader();
  }

  /** Another lifecycle's container would be written apart from its tests, where it means nothing. */
  #parentOf(container: AllureContext<"container"> | undefined, action: string): Scope | undefined {
    const scope = container && containerScopeOf(container, action);
    if (!scope || scope.session === this.#session) return scope;
    throw new Error(`${action} got a container of another lifecycle. Use that one: runTest takes it as "lifecycle".`);
  }

  /** The container, test, fixture or step that the calling code runs in. */
  get context(): AllureContext | undefined {
    const frame = currentFrame();
    return frame && contextOf(frame);
  }

  /** Runs `body`, and all that it starts, in a context. */
  runInContext<T>(context: AllureContext, body: () => T): T {
    return runInFrame(frameOf(context, "runInContext"), body);
  }

  /** Whether the test plan and `ALLURE_SELECT`, where they are set, select a test. */
  isSelected(test: TestDefinition): boolean {
    checkDefinition(test, "isSelected");
    return this.#isInPlan(this.#session.fullNameOf(test), labelsOf(test));
  }

  /** Removes Allure's own files from the results folder. With a `writer` there is none, and it does nothing. */
  cleanResultsDirectory(): void {
    this.#session.clean();
  }

  /** Starts a group of tests that share fixtures, secrets, and the metadata set in those fixtures. */
  startContainer(name?: string, parent?: AllureContext<"container">): AllureContext<"container"> {
    const scope = new Scope(this.#session, this.#parentOf(parent, "startContainer"));
    scope.container.name = name;
    return contextOf(scope.root);
  }

  /** Lets `change` edit the container's result, until it is written. */
  updateContainer(container: AllureContext<"container">, change: (result: TestResultContainer) => void): void {
    change(containerScopeOf(container, "updateContainer").container);
  }

  /** Ends the container's fixtures that still run, as broken. */
  stopContainer(container: AllureContext<"container">): void {
    containerScopeOf(container, "stopContainer").interrupt();
  }

  /** Writes the container, if it has fixtures and tests. It is done on return unless an attached stream is unread. */
  async writeContainer(container: AllureContext<"container">): Promise<void> {
    const scope = containerScopeOf(container, "writeContainer");
    if (scope.unsettled.length > 0) await scope.settle();
    writeScope(containerScopeOf(container, "writeContainer"), this.#session);
  }

  /** Creates a test that has not started, so that fixtures can describe it before it does. */
  scheduleTest(test: TestDefinition, container?: AllureContext<"container">): AllureContext<"test"> {
    checkDefinition(test, "scheduleTest");
    const result = createResult(test.name);
    Object.assign(result, { stage: SCHEDULED, fullName: this.#session.fullNameOf(test) });
    const links = (test.links ?? []).flatMap(({ url, name, type }) => toLinks(url, name, type));
    applyMetadata(result, { ...test, labels: labelsOf(test), links });
    this.#session.place(result, test);
    const scope = openTest(this.#session, this.#parentOf(container, "scheduleTest"), result);
    for (const { name, value, ...rule } of test.parameters ?? []) {
      result.parameters.push(createParameter(name, value, rule, scope.policy));
    }
    return contextOf(scope.root);
  }

  /** Starts a new test, or one that was scheduled. */
  startTest(
    test: TestDefinition | AllureContext<"test">,
    container?: AllureContext<"container">,
  ): AllureContext<"test"> {
    if (!isContext(test)) checkDefinition(test, "startTest");
    else if (container) throw new TypeError("startTest got a container for a scheduled test. Give it to scheduleTest.");
    const context = isContext(test) ? test : this.scheduleTest(test, container);
    const { result } = testScopeOf(context, "startTest").test;
    if (result.stage !== SCHEDULED) throw new Error(`"${result.name}" has started before. A retry is a new test.`);
    this.#session.publisher.notify("beforeTestResultStart", result);
    Object.assign(result, { stage: RUNNING, start: now() });
    this.#session.publisher.notify("afterTestResultStart", result);
    return context;
  }

  /** Lets `change` edit the test's result, until it is written. */
  updateTest(test: AllureContext<"test">, change: (result: TestResult) => void): void {
    const scope = testScopeOf(test, "updateTest");
    const { result } = scope.test;
    this.#session.publisher.notify("beforeTestResultUpdate", result);
    update(result, scope, change);
    this.#session.publisher.notify("afterTestResultUpdate", result);
  }

  /** Ends a test. One that was only scheduled, such as a skipped one, took no time. */
  stopTest(test: AllureContext<"test">, ending?: Ending): void {
    const scope = testScopeOf(test, "stopTest");
    const { result } = scope.test;
    const hasStarted = result.stage !== SCHEDULED;
    endTest(scope, toOutcome(ending, scope, "stopTest"));
    if (!hasStarted) result.start = result.stop;
  }

  /** Scrubs and writes a stopped test. It is done on return unless an attached stream is unread. */
  async writeTest(test: AllureContext<"test">): Promise<void> {
    const scope = testScopeOf(test, "writeTest");
    if (scope.test.result.stop === undefined) throw new Error("writeTest came before stopTest.");
    if (scope.unsettled.length > 0) await scope.settle();
    writeTest(testScopeOf(test, "writeTest"), this.#session, (state, scrub) => this.#session.identify(state, scrub));
  }

  /** Starts a set-up or tear-down fixture of a container or a test, by default the current one. */
  startFixture(phase: FixturePhase, name: string, owner = this.context): AllureContext<"fixture"> {
    if (phase !== "before" && phase !== "after") {
      throw new TypeError(`startFixture got the phase "${phase}". It can be: before, after.`);
    }
    return contextOf(startFixture(openFrameOf(owner, "startFixture").scope.root, phase, name));
  }

  /** Lets `change` edit the fixture's result, until it is written. */
  updateFixture(fixture: AllureContext<"fixture">, change: (result: FixtureResult) => void): void {
    const { item, scope } = openFrameOf(fixture, "updateFixture", "fixture");
    update(item!, scope, change);
  }

  /** Ends a fixture, unless it has ended. */
  stopFixture(fixture: AllureContext<"fixture">, ending?: Ending): void {
    stop(frameOf(fixture, "stopFixture", "fixture"), ending, "stopFixture");
  }

  /** Starts a step of a test, a fixture or a step, by default the current one. */
  startStep(name: string, parent = this.context): AllureContext<"step"> {
    const frame = startStep(openFrameOf(parent, "startStep"), name);
    if (!frame) throw new TypeError("startStep needs a test, a fixture or a step. A container has no steps.");
    return contextOf(frame);
  }

  /** Lets `change` edit the step's result, until it is written. */
  updateStep(step: AllureContext<"step">, change: (result: StepResult) => void): void {
    const { item, scope } = openFrameOf(step, "updateStep", "step");
    update(item!, scope, change);
  }

  /** Ends a step, unless it has ended. */
  stopStep(step: AllureContext<"step">, ending?: Ending): void {
    stop(frameOf(step, "stopStep", "step"), ending, "stopStep");
  }
}
