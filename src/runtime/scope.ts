// A scope, the frames in it and the session that it is recorded for refer to one another, so they are one module.
import type { AllureMetricResult, Attachment, Globals, StepResult } from "allure-js-commons";
import type { TestResult, TestResultContainer } from "allure-js-commons";
import type { Behavior } from "../metadata/behavior.js";
import { warnOfUnreadMetadata } from "../metadata/unread.js";
import type { SealedContent } from "../platform/contract.js";
import { platform } from "../platform/current.js";
import type { ValuePolicy } from "../values/arguments.js";
import { Secrets, unscopedSecrets } from "../values/secrets.js";
import { BROKEN, endExecutable, INTERRUPTED, type Outcome } from "./model.js";
import { createNameTest, type RecordingSettings } from "./settings.js";

/** The decorated method that is running, by which a `super` call is told from a new one. */
export interface ActiveCall {
  self: unknown;
  key: PropertyKey;
  /** How far down the class hierarchy the method stands. */
  rank: number;
  behavior: Behavior;
}

/** Where running code reports to. */
export interface Frame {
  readonly scope: Scope;
  /** The running test, fixture or step. There is none while a suite is being declared. */
  readonly item: StepResult | undefined;
  readonly kind: "scope" | "fixture" | "step";
  readonly parent: Frame | undefined;
  /** Where a step that starts here is listed. */
  readonly steps: StepResult[] | undefined;
  readonly depth: number;
  call: ActiveCall | undefined;
  /** Steps and fixtures that were started by hand in this frame, and have not ended. */
  byHand: Frame[] | undefined;
}

/** For an adapter that passes each thing on as it happens, and not when its scope ends. */
export interface Observer {
  /** @param isQuiet Nobody asked for this step or fixture by name, so it may turn out not to be worth showing. */
  onStart(frame: Frame, isQuiet: boolean): void;
  /** The body of a step or a fixture has returned this, or its promise has resolved to it. */
  onReturn?(frame: Frame, value: unknown): void;
  onStop?(frame: Frame): void;
  onAttach?(frame: Frame, attachment: Attachment): void;
  /** The scope's test or its globals have changed. */
  onChange?(scope: Scope): void;
}

/** What the runtime needs from the adapter that it records for. */
export interface Session {
  readonly settings: RecordingSettings;
  /** Takes the attachments that are no text, and so need not wait to be scrubbed. It must not throw. */
  readonly writer: {
    writeAttachment(source: string, content: Uint8Array): void;
    writeAttachmentFromPath(source: string, path: string): void;
  };
  readonly observer?: Observer;
  /** Whether allure-js-commons reports to us inside this session's contexts, whoever has it outside them. */
  readonly takesCommons?: boolean;
  /** Set if the adapter does not learn when a test ends, so that nothing can wait for that. */
  readonly missesTestEnds?: boolean;
  onSecret?(text: string): void;
  /** Whether a value is a runner's thenable whose work has started, so that listening to it sets nothing off. */
  isUnderWay?(value: unknown): boolean;
  /** Calls `stop`, with whatever the adapter does before and after a step ends. */
  aroundStepStop?(step: StepResult, stop: () => void): void;
  /** The reason, if this is the error by which the runner skips a test from inside. */
  skipReasonOf?(error: unknown): string | undefined;
}

/** A text attachment that waits for the end of its scope, as a secret in it may be marked as one only later. */
export interface HeldText {
  source: string;
  content: Uint8Array | SealedContent;
}

/** A test that is being recorded. */
export interface TestState {
  result: TestResult;
  /** Label names given to `setLabel`. */
  replacedLabels: Set<string>;
}

export type TestChange = (test: TestState) => void;

const UNFINISHED: Outcome = {
  status: BROKEN,
  details: { message: "Still running when its test or suite ended. Is an await missing?" },
};

/**
 * One attempt of a test, or a suite: what is recorded together, shares its secrets, and is written at once.
 * Nothing that holds text is written before the scope ends, since only then are all its secrets known.
 */
export class Scope {
  readonly container: TestResultContainer = { uuid: platform.uuid(), children: [], befores: [], afters: [] };
  readonly globals: Globals = { attachments: [], errors: [] };
  readonly secrets: Secrets;
  readonly policy: ValuePolicy;
  readonly root: Frame;
  /** Steps and fixtures that have not ended. */
  readonly open = new Set<StepResult>();
  /** For each generator whose step is open, what ends that step unless the generator is running. */
  paused: Set<() => void> | undefined;
  readonly heldTexts: HeldText[] = [];
  readonly metrics: AllureMetricResult[] = [];
  /** Work that has to be done before the scope is written, such as reading a stream. */
  readonly unsettled: (() => Promise<void>)[] = [];
  /** What the runner gives a test to work with, for `testContext()`. */
  runnerContext: unknown;
  isClosed = false;
  private readonly changes: TestChange[] = [];
  /** Those of the tests and suites inside it, which its own fixtures could show. */
  private readonly secretsBelow = new Set<string>();

  constructor(
    readonly session: Session,
    readonly parent?: Scope,
    readonly test?: TestState,
  ) {
    this.secrets = new Secrets(parent?.secrets ?? unscopedSecrets);
    this.policy = {
      keepMaskedValues: session.settings.keepMaskedValues,
      isSecretName: parent ? parent.policy.isSecretName : createNameTest(session.settings),
      onSecret: (text) => this.addSecret(text),
    };
    const item = test?.result;
    const steps = item?.steps;
    this.root = {
      scope: this,
      item,
      kind: "scope",
      parent: undefined,
      steps,
      depth: 0,
      call: undefined,
      byHand: undefined,
    };
    this.addEnvironmentSecrets();
    if (test) this.adopt(test);
  }

  private adopt(test: TestState): void {
    this.parent?.adopt(test);
    this.container.children.push(test.result.uuid);
    for (const change of this.changes) change(test);
  }

  private addEnvironmentSecrets(): void {
    for (const name of this.session.settings.secrets.env) {
      for (const value of platform.environmentValues(name)) this.addSecret(value);
    }
  }

  addSecret(text: string): void {
    if (!this.secrets.add(text)) return;
    for (let outer = this.parent; outer; outer = outer.parent) outer.secretsBelow.add(text);
    this.session.onSecret?.(text);
  }

  /** Changes this scope's test or, in a suite, each test that starts from now on. */
  changeTests(change: TestChange): void {
    if (this.test) change(this.test);
    else this.changes.push(change);
    this.session.observer?.onChange?.(this);
  }

  /** Ends each step and fixture that is still running. */
  interrupt(outcome: Outcome = UNFINISHED): void {
    if (this.paused) for (const end of this.paused) end();
    for (const item of this.open) {
      endExecutable(item, outcome);
      item.stage = INTERRUPTED;
    }
    this.open.clear();
  }

  /** Finishes the unsettled work. There is a promise only if there is such work. */
  settle(): Promise<unknown> | undefined {
    return this.unsettled.length > 0 ? Promise.all(this.unsettled.splice(0).map((finish) => finish())) : undefined;
  }

  /** Whether it has fixtures that some test shows. */
  get hasFixtures(): boolean {
    const { children, befores, afters } = this.container;
    return children.length > 0 && befores.length + afters.length > 0;
  }

  get hasGlobals(): boolean {
    return this.globals.attachments.length + this.globals.errors.length > 0;
  }

  /** Ends the recording, and gathers the last secrets. What was recorded is then for `results/` to write. */
  close(): void {
    this.isClosed = true;
    this.interrupt();
    if (this.test) warnOfUnreadMetadata();
    // A test may have set a variable, or loaded a .env file, since it started.
    this.addEnvironmentSecrets();
    if (this.hasFixtures || this.hasGlobals) for (const text of this.secretsBelow) this.secrets.add(text);
  }
}
