import type {
  FixtureResult,
  Label,
  Link,
  Parameter,
  Status,
  StatusDetails,
  StepResult,
  TestResult,
  TestResultContainer,
} from "allure-js-commons";
import { createTestFilter, type TestFilter } from "../config/test-plan.js";
import type { FixturePhase } from "../metadata/entries.js";
import { createResult, now, type Outcome, RUNNING, SCHEDULED, type StatusName } from "../results/model.js";
import { currentFrame, type Frame, runInFrame } from "../runtime/context.js";
import { outcomeOfError } from "../runtime/failures.js";
import { Scope } from "../runtime/scope.js";
import { PASS, startFixture, startStep, stopFrame } from "../runtime/steps.js";
import { applyMetadata, endTest, openTest, type TestScope, writeTest } from "../runtime/tests.js";
import { createParameter } from "../values/arguments.js";
import { type LifecycleOptions, ScriptSession } from "./session.js";

declare const KIND: unique symbol;

type ContextKind = "container" | "test" | "fixture" | "step";

/** Stands for a container, a test, a fixture or a step. Code that runs in it reports there. */
export interface AllureContext<Kind extends ContextKind = ContextKind> {
  readonly [KIND]: Kind;
}

/** How something ended: with a status, or with what it threw. It passed if neither is given. */
export type Ending = { status?: StatusName; statusDetails?: StatusDetails } | { error: unknown };

/** A test as an adapter knows it before it runs. The outcome of `resolveMetadata` can be spread into it. */
export interface TestDefinition {
  name: string;
  /** What history hangs on. `<package>:<script>#<name>` by default. */
  fullName?: string;
  titlePath?: string[];
  labels?: Label[];
  links?: Link[];
  parameters?: Parameter[];
  description?: string;
  descriptionHtml?: string;
  flaky?: boolean;
  muted?: boolean;
}

const frameOf = (context: AllureContext): Frame => context as unknown as Frame;
const contextOf = <Kind extends ContextKind>(frame: Frame): AllureContext<Kind> =>
  frame as unknown as AllureContext<Kind>;

const toOutcome = (ending: Ending | undefined, scope: Scope): Outcome => {
  if (ending && "error" in ending) return outcomeOfError(ending.error, scope);
  return { status: (ending?.status as Status | undefined) ?? PASS.status, details: ending?.statusDetails };
};

const checkOpen = (context: AllureContext | undefined, action: string): Frame => {
  const frame = context && frameOf(context);
  if (!frame?.scope) throw new TypeError(`${action} needs a context. Pass one, or call it inside runInContext.`);
  if (frame.scope.isClosed) throw new Error(`${action} came after its test or container was written.`);
  return frame;
};

const checkTest = (test: AllureContext<"test">, action: string): TestScope => {
  const { scope } = checkOpen(test, action);
  if (!scope.test) throw new TypeError(`${action} needs the context of a test, and got that of a container.`);
  return scope as TestScope;
};

/** Records and writes results for any runner. Decorators, `allure` and allure-js-commons report into its contexts. */
export class AllureLifecycle {
  readonly #session: ScriptSession;
  readonly #isInPlan: TestFilter;

  /** Reads allureConfig.json and the environment, and throws if they are wrong or the results cannot be written. */
  constructor(options: LifecycleOptions = {}) {
    this.#session = new ScriptSession(options);
    this.#isInPlan = createTestFilter(this.#session.settings.testPlan);
  }

  /** The container, test, fixture or step that the calling code runs in. */
  get context(): AllureContext | undefined {
    const frame = currentFrame();
    return frame && contextOf(frame);
  }

  /** Runs `body`, and all that it starts, in a context. */
  runInContext<T>(context: AllureContext, body: () => T): T {
    return runInFrame(frameOf(context), body);
  }

  /** Whether the test plan, if there is one, selects a test. */
  isSelected(test: TestDefinition): boolean {
    return this.#isInPlan(this.#session.fullNameOf(test), test.labels ?? []);
  }

  /** Removes Allure's own files from the results folder. */
  cleanResultsDirectory(): void {
    this.#session.clean();
  }

  /** Starts a group of tests that share fixtures, secrets, and the metadata set in those fixtures. */
  startContainer(name?: string, parent?: AllureContext<"container">): AllureContext<"container"> {
    const scope = new Scope(this.#session, parent && checkOpen(parent, "startContainer").scope);
    scope.container.name = name;
    return contextOf(scope.root);
  }

  updateContainer(container: AllureContext<"container">, change: (result: TestResultContainer) => void): void {
    change(checkOpen(container, "updateContainer").scope.container);
  }

  /** Ends the container's fixtures that still run, as broken. */
  stopContainer(container: AllureContext<"container">): void {
    checkOpen(container, "stopContainer").scope.interrupt();
  }

  /** Writes the container, if it has fixtures and tests. It is done on return unless an attached stream is unread. */
  async writeContainer(container: AllureContext<"container">): Promise<void> {
    const { scope } = checkOpen(container, "writeContainer");
    if (scope.unsettled.length > 0) await scope.settle();
    scope.close();
  }

  /** Creates a test that has not started, so that fixtures can describe it before it does. */
  scheduleTest(test: TestDefinition, container?: AllureContext<"container">): AllureContext<"test"> {
    if (typeof test?.name !== "string") throw new TypeError("A test needs a name.");
    const result = createResult(test.name);
    Object.assign(result, { stage: SCHEDULED, fullName: this.#session.fullNameOf(test), titlePath: test.titlePath });
    applyMetadata(result, test);
    const scope = openTest(this.#session, container && checkOpen(container, "scheduleTest").scope, result);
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
    const context =
      "scope" in Object(test) ? (test as AllureContext<"test">) : this.scheduleTest(test as TestDefinition, container);
    const { result } = checkTest(context, "startTest").test;
    this.#session.publisher.notify("beforeTestResultStart", result);
    Object.assign(result, { stage: RUNNING, start: now() });
    this.#session.publisher.notify("afterTestResultStart", result);
    return context;
  }

  updateTest(test: AllureContext<"test">, change: (result: TestResult) => void): void {
    const { result } = checkTest(test, "updateTest").test;
    this.#session.publisher.notify("beforeTestResultUpdate", result);
    change(result);
    this.#session.publisher.notify("afterTestResultUpdate", result);
  }

  stopTest(test: AllureContext<"test">, ending?: Ending): void {
    const scope = checkTest(test, "stopTest");
    endTest(scope, toOutcome(ending, scope));
  }

  /** Scrubs and writes a stopped test. It is done on return unless an attached stream is unread. */
  async writeTest(test: AllureContext<"test">): Promise<void> {
    const scope = checkTest(test, "writeTest");
    if (scope.test.result.stop === undefined) throw new Error("writeTest came before stopTest.");
    if (scope.unsettled.length > 0) await scope.settle();
    writeTest(scope, (state, scrub) => this.#session.identify(state, scrub));
  }

  /** Starts a set-up or tear-down fixture of a container or a test, by default the current one. */
  startFixture(phase: FixturePhase, name: string, owner = this.context): AllureContext<"fixture"> {
    return contextOf(startFixture(checkOpen(owner, "startFixture").scope.root, phase, name));
  }

  updateFixture(fixture: AllureContext<"fixture">, change: (result: FixtureResult) => void): void {
    change(checkOpen(fixture, "updateFixture").item!);
  }

  stopFixture(fixture: AllureContext<"fixture">, ending?: Ending): void {
    stopFrame(frameOf(fixture), toOutcome(ending, frameOf(fixture).scope));
  }

  /** Starts a step of a test, a fixture or a step, by default the current one. */
  startStep(name: string, parent = this.context): AllureContext<"step"> {
    const frame = startStep(checkOpen(parent, "startStep"), name);
    if (!frame) throw new TypeError("startStep needs a test, a fixture or a step. A container has no steps.");
    return contextOf(frame);
  }

  updateStep(step: AllureContext<"step">, change: (result: StepResult) => void): void {
    change(checkOpen(step, "updateStep").item!);
  }

  stopStep(step: AllureContext<"step">, ending?: Ending): void {
    stopFrame(frameOf(step), toOutcome(ending, frameOf(step).scope));
  }
}
