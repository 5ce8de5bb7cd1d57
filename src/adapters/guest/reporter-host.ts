import type { FixtureResult, StepResult } from "allure-js-commons";
import type { RuntimeMessage } from "allure-js-commons/sdk";
import { formatLinks, type ReporterRuntime } from "allure-js-commons/sdk/reporter";
import type { FixturePhase } from "../../metadata/entries.js";
import type { Outcome } from "../../runtime/model.js";
import { scrubExecutable } from "../../results/scrub.js";
import { currentFrame, originScope } from "../../runtime/context.js";
import { type Frame, Scope } from "../../runtime/scope.js";
import { PASS, startFixture, stopFrame } from "../../runtime/steps.js";
import type { TestScope } from "../../runtime/tests.js";
import { onRealDisk } from "../../platform/node/disk.js";
import { createScrub } from "../../values/secrets.js";
import { amendResult, sealResult } from "./amend.js";
import { holdMessage, scrubMessage } from "./foreign-messages.js";
import { type HostedTest, openAttempt } from "./hosted-tests.js";
import { MergedTests } from "./merged-tests.js";
import { contentMessages, globalMessages, metadataMessage } from "./messages.js";
import type { ReporterAccess } from "./reporter-access.js";
import { RetryOrder } from "../../results/retry-order.js";
import { writeScope } from "../../results/write.js";
import { GuestSession } from "./session.js";
import { resolveLink } from "./settings.js";
import { WriteQueue } from "./write-queue.js";

/** One attempt of a test. */
export interface TestRecording {
  scope: TestScope;
  ofClass?: HostedTest;
  lateFailure?: Outcome;
  /** Set while the class's after-each hooks are still to run, which a runner may do after it has ended the test. */
  isHeld?: boolean;
  /** The host's call to write the result, if it came while the test was held. */
  write?: () => void;
}

/**
 * A host that writes in the process of its tests. Each test and hook is recorded as a whole, and given to the host when
 * that is about to write it, so that all of its secrets are known.
 */
export class ReporterHost {
  /** Has the secrets of all hooks, which hold for every later test. */
  readonly run: Scope;
  readonly session: GuestSession;
  /** The class's test that the host starts next. */
  announced: TestRecording | undefined;
  readonly writes = new WriteQueue();
  /** Has every secret so far. A hook is written after its tests, and without their secrets. */
  private readonly seen: Scope;
  private readonly runtime: ReporterRuntime;
  /** The host's own methods. */
  private readonly original: ReporterRuntime;
  private readonly tests = new Map<string, TestRecording>();
  private readonly hooks = new Map<string, Frame>();
  private readonly retries = new RetryOrder();
  private readonly merged = new MergedTests();
  private readonly hiddenHooks = new Set<string>();
  /** The host's uuid of each test, by ours. */
  private readonly uuids = new Map<string, string>();
  /** From `displayName` in a hook, where the host would rename the hook. */
  private nameForTest: string | undefined;

  constructor(private readonly access: ReporterAccess) {
    this.session = new GuestSession({
      onSecret: (text) => this.seen?.secrets.add(text),
      observer: access.observer,
      isUnderWay: access.isUnderWay,
      skipReasonOf: access.skipReasonOf,
    });
    this.seen = new Scope(this.session);
    this.run = access.keepsSecrets ? this.seen : new Scope(this.session);
    this.runtime = access.runtime;
    this.original = { ...access.runtime } as ReporterRuntime;
    if (!access.isDeferred) this.followStarts();
    this.followEnds();
    access.delayEnd(() => this.writes.pending);
  }

  currentFrame(): Frame | undefined {
    const { uuid, isHook } = this.access.running() ?? {};
    if (!uuid) return undefined;
    if (!isHook) return this.recordingOf(uuid).scope.root;
    if (!this.hooks.has(uuid))
      this.hooks.set(uuid, startFixture(new Scope(this.session, this.seen).root, "before", ""));
    return this.hooks.get(uuid);
  }

  /** Leaves the running hook out of the report, as it reports its own fixtures. */
  hideHook(): void {
    const running = this.access.running();
    if (running?.isHook) this.hiddenHooks.add(running.uuid);
  }

  /** Lets the host write a test that was held. */
  release(recording: TestRecording): void {
    const { write } = recording;
    Object.assign(recording, { isHeld: false, write: undefined });
    write?.();
  }

  /** Ends the scope of a class, and has the host write its before-all and after-all fixtures. */
  closeSuite(scope: Scope): void {
    this.whenSettled([scope], () => {
      writeScope(scope, this.session);
      this.sendFixturesAndGlobals(scope);
    });
  }

  /** Starts to record the test that `running` gives this id from now on. */
  startTest(id: string, earlier?: TestRecording): void {
    this.recordingOf(id, this.announced ?? earlier);
    this.announced = undefined;
  }

  /** Gives a test or a hook of a deferred host the uuid that it has got at last. */
  rename(id: string, uuid: string): void {
    const [recording, hook] = [this.tests.get(id), this.hooks.get(id)];
    if (this.tests.delete(id)) this.recordingOf(uuid, recording);
    if (this.hooks.delete(id)) this.hooks.set(uuid, hook!);
    if (this.hiddenHooks.delete(id)) this.hiddenHooks.add(uuid);
  }

  private recordingOf(uuid: string, announced?: TestRecording): TestRecording {
    let recording = this.tests.get(uuid);
    if (!recording) {
      this.tests.set(uuid, (recording = announced ?? { scope: openAttempt(this.session, this.run) }));
      this.uuids.set(recording.scope.test.result.uuid, uuid);
    }
    return recording;
  }

  private followStarts(): void {
    const { runtime, original } = this;
    runtime.startTest = (...args) => {
      const uuid = original.startTest(...args);
      const earlierId = this.access.earlierId?.();
      const earlier = this.tests.get(earlierId ?? "");
      this.startTest(uuid, earlier?.scope.isClosed ? undefined : earlier);
      // The body goes on under that id, and may not have reported anything yet.
      if (earlierId) this.tests.set(earlierId, this.recordingOf(uuid));
      return uuid;
    };
    runtime.applyRuntimeMessages = (uuid, messages) => original.applyRuntimeMessages(uuid, this.passedOn(messages));
    runtime.applyGlobalRuntimeMessages = (messages) => original.applyGlobalRuntimeMessages(this.passedOn(messages));
  }

  private followEnds(): void {
    const { runtime, original } = this;
    runtime.stopFixture = (uuid, ...rest) => {
      this.guard(() => this.endHook(uuid));
      original.stopFixture(uuid, ...rest);
    };
    runtime.writeTest = (uuid) => this.writeTest(uuid);
    runtime.writeScope = (uuid) => this.writeScope(uuid);
  }

  /** Those of the host's messages that need not wait for a recording. */
  passedOn(messages: RuntimeMessage[]): RuntimeMessage[] {
    const { uuid = "", isHook = true } = this.access.running() ?? {};
    const frame = originScope() || !isHook || this.hooks.has(uuid) ? currentFrame() : undefined;
    const takesMetadata = frame?.scope !== this.hooks.get(uuid)?.scope;
    const passed = messages.filter((message) => !frame || !holdMessage(frame, message, takesMetadata));
    return passed.map((message) => scrubMessage(message, this.seen.secrets));
  }

  /** Gives the host what a hook said of its tests, before it ends the first of them. */
  private endHook(uuid: string): void {
    const frame = this.hooks.get(uuid);
    if (!frame) return;
    stopFrame(frame, PASS);
    for (const text of frame.scope.secrets.texts) this.run.secrets.add(text);
    const { data } = metadataMessage(openAttempt(this.session, frame.scope).test.result);
    this.runtime.updateFixture(uuid, ({ name = "" }) => {
      if (this.access.isHookOfNextResult(name)) this.nameForTest = data.displayName ?? this.nameForTest;
    });
    const said = Object.entries(data).filter(([key, value]) => key !== "displayName" && value?.length);
    const message: RuntimeMessage = { type: "metadata", data: Object.fromEntries(said) };
    if (said.length > 0) this.original.applyRuntimeMessages(uuid, [message]);
  }

  private writeTest(uuid: string): void {
    const recording = this.recordingOf(uuid);
    if (recording.isHeld) {
      recording.write = () => this.writeTest(uuid);
      return;
    }
    const { scope } = recording;
    scope.test.result.name ||= this.nameForTest;
    this.nameForTest = undefined;
    this.whenSettled([scope], () => {
      this.tests.delete(uuid);
      const { result } = scope.test;
      // Whatever becomes of our part, the host's result is written, and never before it is scrubbed.
      this.guard(() => {
        writeScope(scope, this.session);
        this.sendFixturesAndGlobals(scope);
      });
      this.guard(() => this.sendContent(uuid, result, scope));
      this.runtime.updateTest(uuid, (target) => {
        this.guard(() => {
          const links = formatLinks(this.runtime.linkConfig ?? {}, result.links.map(resolveLink));
          amendResult(target, { ...recording, ...scope.test, links });
        });
        sealResult(target, scope, this.merged);
        this.retries.place(target);
      });
      this.original.writeTest(uuid);
    });
  }

  private writeScope(uuid: string): void {
    let hooks: string[] = [];
    this.runtime.updateScope(uuid, (scope) => {
      scope.fixtures = scope.fixtures.filter((fixture) => !this.hiddenHooks.delete(fixture.uuid));
      hooks = scope.fixtures.map((fixture) => fixture.uuid);
    });
    const scopes = hooks.flatMap((hook) => this.hooks.get(hook)?.scope ?? []);
    this.whenSettled(scopes, () => {
      for (const hook of hooks) {
        this.guard(() => this.handOverHook(hook));
        const scrub = createScrub(this.seen.secrets);
        if (scrub) this.runtime.updateFixture(hook, (fixture) => scrubExecutable(fixture, scrub));
      }
      this.original.writeScope(uuid);
    });
  }

  private handOverHook(uuid: string): void {
    const { scope, item } = this.hooks.get(uuid) ?? {};
    this.hooks.delete(uuid);
    if (!scope || !item) return;
    writeScope(scope, this.session);
    this.sendContent(uuid, item, scope);
    this.original.applyGlobalRuntimeMessages(globalMessages(scope));
    this.runtime.updateFixture(uuid, (fixture) => {
      fixture.name = item.name || fixture.name;
      fixture.parameters.push(...item.parameters);
    });
  }

  private sendContent(uuid: string, item: StepResult, scope: Scope): void {
    for (const message of contentMessages(item, scope)) this.original.applyRuntimeMessages(uuid, [message]);
  }

  private sendFixturesAndGlobals(scope: Scope): void {
    const { original } = this;
    const { children, befores, afters } = scope.container;
    original.applyGlobalRuntimeMessages(globalMessages(scope));
    if (befores.length + afters.length === 0) return;
    const group = original.startScope();
    const fill =
      (phase: FixturePhase) =>
      (fixture: StepResult): FixtureResult => {
        const filled = { ...fixture, steps: [], attachments: [] };
        // The host's copy shares these two lists.
        this.sendContent(original.startFixture(group, phase, filled)!, fixture, scope);
        return filled;
      };
    const fixtures = { befores: befores.map(fill("before")), afters: afters.map(fill("after")) };
    // The scope has no tests, so this only drops it. The host's own containers have one fixture each, and lose the order.
    original.writeScope(group);
    const tests = children.flatMap((child) => this.uuids.get(child) ?? []);
    if (tests.length > 0) this.runtime.writer.writeGroup({ ...scope.container, ...fixtures, children: tests });
  }

  /** Acts at once, unless a stream is still to be read. */
  private whenSettled(scopes: Scope[], action: () => void): void {
    this.writes.add(scopes, () => this.guard(() => onRealDisk(action)));
  }

  private guard(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.session.onWriteFailure(error);
    }
  }
}
