import type { FixturePhase } from "../metadata/entries.js";
import { keyName } from "../metadata/store.js";
import { PASSED } from "../runtime/model.js";
import { currentFrame } from "../runtime/context.js";
import { after, type Pending } from "../runtime/pending.js";
import { defaultStepName } from "../runtime/settings.js";
import { runFrame, startFixture } from "../runtime/steps.js";
import { describeCall } from "../values/arguments.js";
import { renderName } from "../values/template.js";
import type { ClassPlan, PlannedHook, PlannedTest } from "./plan.js";
import type { TestClassOptions } from "./test-class.js";
import { withTestContext } from "./test-context.js";

const DISPOSERS = [Symbol.asyncDispose, Symbol.dispose];

const call = (self: object, key: PropertyKey, args: readonly unknown[] = []): unknown =>
  Reflect.apply(Reflect.get(self, key), self, args);

const runHook = async (self: object, { key, behavior, declared }: PlannedHook): Promise<unknown> => {
  const parent = currentFrame();
  const body = async (): Promise<unknown> => call(self, key);
  if (!parent) return body();
  const { unit } = behavior;
  const name = unit.name
    ? renderName(unit.name, describeCall(behavior, self, [], parent.scope.policy))
    : defaultStepName(keyName(key), parent.scope.session.settings);
  const frame = startFixture(parent, unit.phase, name);
  // To the method's wrapper this looks like an override that has reported the call already.
  frame.call = { self, key, rank: Infinity, behavior: { ...behavior, unit: declared, attachments: [] } };
  return runFrame(frame, body);
};

/** Runs `body` as a fixture that is dropped if it passes and reports nothing. */
const runQuietFixture = (phase: FixturePhase, name: string, body: () => Pending): Pending => {
  const parent = currentFrame();
  if (!parent) return body();
  const frame = startFixture(parent, phase, name, [], true);
  return after(runFrame(frame, body), () => {
    const { status, steps, attachments } = frame.item!;
    const fixtures = parent.scope.container[phase === "before" ? "befores" : "afters"];
    const isSilent = status === PASSED && steps.length + attachments.length === 0;
    if (isSilent && fixtures.at(-1) === frame.item) fixtures.pop();
  });
};

/** Runs each action, also after one has failed, and then throws what was thrown. */
const runAll = async (actions: readonly (() => Promise<unknown>)[]): Promise<void> => {
  const errors: unknown[] = [];
  for (const action of actions) await action().catch((error: unknown) => errors.push(error));
  if (errors.length > 0)
    throw errors.length === 1 ? errors[0] : new AggregateError(errors, "Several after hooks failed.");
};

/** Runs the before-all hooks, up to the first that fails. */
export const setUpClass = async ({ owner, hooks }: ClassPlan): Promise<void> => {
  for (const hook of hooks.beforeAll) await runHook(owner, hook);
};

/** Runs every after-all hook. */
export const tearDownClass = ({ owner, hooks }: ClassPlan): Promise<void> =>
  runAll(hooks.afterAll.map((hook) => () => runHook(owner, hook)));

/** The time limit for hooks that run as one hook of the runner. Undefined where none of them has its own. */
export const timeoutOfHooks = (hooks: readonly PlannedHook[], fallback: number): number | undefined =>
  hooks.some(({ timeout }) => timeout !== undefined)
    ? hooks.reduce((sum, { timeout = fallback }) => sum + (timeout || Infinity), 0)
    : undefined;

/** One attempt of a test, on an instance of its own. */
export class ClassAttempt {
  private instance: object | undefined;

  /** @param context What `testContext()` gives. */
  constructor(
    private readonly plan: ClassPlan,
    private readonly options: Pick<TestClassOptions, "create" | "fixtures">,
    private readonly context: unknown,
  ) {}

  /** Makes the instance, and runs the before-each hooks up to the first that fails. */
  setUp(availableFixtures: object = {}): Promise<void> {
    return withTestContext(this.context, async () => {
      await this.construct(availableFixtures);
      for (const hook of this.plan.hooks.beforeEach) await runHook(this.instance!, hook);
    });
  }

  run(test: PlannedTest): unknown {
    return withTestContext(this.context, () => call(this.instance!, test.key, test.args));
  }

  /** Runs every after-each hook, and disposes of the instance. */
  async tearDown(): Promise<void> {
    const { instance, plan } = this;
    if (!instance) return;
    const actions = plan.hooks.afterEach.map((hook) => (): Promise<unknown> => runHook(instance, hook));
    const dispose = DISPOSERS.find((key) => typeof Reflect.get(instance, key) === "function");
    if (dispose)
      actions.push(async () => runQuietFixture("after", `${plan.name}.dispose`, async () => call(instance, dispose)));
    if (actions.length > 0) await withTestContext(this.context, () => runAll(actions));
  }

  /** Makes the instance. There is a promise only with the option `create`. */
  private construct(available: object): Pending {
    const { name, reportsConstruction } = this.plan;
    const make = (): Pending => this.makeInstance(available);
    return reportsConstruction ? make() : runQuietFixture("before", `${name}.constructor`, make);
  }

  private makeInstance(available: object): Pending {
    const { owner, name } = this.plan;
    const { create, fixtures: wanted } = this.options;
    const missing = wanted?.find((fixture) => !(fixture in available));
    if (missing) {
      throw new TypeError(
        `${name} wants the fixture "${missing}", and there is none. Pass the extended test to @TestClass.`,
      );
    }
    const fixtures = Object.fromEntries(wanted?.map((fixture) => [fixture, Reflect.get(available, fixture)]) ?? []);
    if (!create) {
      this.instance = Reflect.construct(owner, wanted ? [fixtures] : []);
      return;
    }
    return Promise.resolve(create(owner as never, fixtures)).then((made) => {
      if (typeof made !== "object" || made === null) {
        throw new TypeError(`The option create of @TestClass on ${name} must return the instance, and gave ${made}.`);
      }
      this.instance = made;
    });
  }
}
