import { randomUUID } from "node:crypto";
import type { Globals, StepResult, TestResult, TestResultContainer } from "allure-js-commons";
import { type HeldText, writeHeld } from "../results/attachment-files.js";
import { BROKEN, endExecutable, INTERRUPTED, type Outcome } from "../results/model.js";
import { scrubContainer, scrubGlobals } from "../results/scrub.js";
import type { ValuePolicy } from "../values/arguments.js";
import { createScrub, type Scrub, Secrets, unscopedSecrets } from "../values/secrets.js";
import type { Frame } from "./context.js";
import type { Session } from "./session.js";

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

/** Tells whether the settings make a parameter or a member of some name secret. */
export const createNameTest = ({ secrets }: Session["settings"]): ValuePolicy["isSecretName"] => {
  const patterns = secrets.names.map(({ source, flags }) => new RegExp(source, flags));
  return patterns.length > 0 ? (name) => patterns.some((pattern) => pattern.test(name)) : undefined;
};

/**
 * One attempt of a test, or a suite: what is recorded together, shares its secrets, and is written at once.
 * Nothing that holds text is written before the scope ends, since only then are all its secrets known.
 */
export class Scope {
  readonly container: TestResultContainer = { uuid: randomUUID(), children: [], befores: [], afters: [] };
  readonly globals: Globals = { attachments: [], errors: [] };
  readonly secrets: Secrets;
  readonly policy: ValuePolicy;
  readonly root: Frame;
  /** Steps and fixtures that have not ended. */
  readonly open = new Set<StepResult>();
  readonly heldTexts: HeldText[] = [];
  /** Work that has to be done before the scope is written, such as reading a stream. */
  readonly unsettled: (() => Promise<void>)[] = [];
  /** What the runner gives a test to work with, for `testContext()`. */
  runnerContext: unknown;
  isClosed = false;
  private readonly changes: TestChange[] = [];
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
    for (const name of this.session.settings.secrets.env) this.addSecret(process.env[name] ?? "");
  }

  addSecret(text: string): void {
    if (this.secrets.add(text)) this.session.onSecret?.(text);
  }

  /** Changes this scope's test or, in a suite, each test that starts from now on. */
  changeTests(change: TestChange): void {
    if (this.test) change(this.test);
    else this.changes.push(change);
    this.session.observer?.onChange?.(this);
  }

  /** Ends each step and fixture that is still running. */
  interrupt(outcome: Outcome = UNFINISHED): void {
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

  /**
   * Ends the scope, and writes its attachments, fixtures and globals.
   * @returns What scrubs the scope's secrets, if it has any.
   */
  close(): Scrub | undefined {
    this.interrupt();
    this.isClosed = true;
    // A test may have set a variable, or loaded a .env file, since it started.
    this.addEnvironmentSecrets();
    const { container, globals, session } = this;
    const hasFixtures = container.children.length > 0 && container.befores.length + container.afters.length > 0;
    const hasGlobals = globals.attachments.length + globals.errors.length > 0;
    for (const text of [...this.secrets.texts, ...this.secretsBelow]) this.parent?.secretsBelow.add(text);
    if (hasFixtures || hasGlobals) for (const text of this.secretsBelow) this.secrets.add(text);
    const scrub = createScrub(this.secrets);
    for (const held of this.heldTexts.splice(0)) {
      try {
        writeHeld(held, this.secrets, session.writer);
      } catch (error) {
        session.onWriteFailure(error);
      }
    }
    if (hasFixtures) {
      if (scrub) scrubContainer(container, scrub);
      session.writer.writeGroup(container);
    }
    if (hasGlobals) {
      if (scrub) scrubGlobals(globals, scrub);
      session.writer.writeGlobals(`${randomUUID()}-globals.json`, globals);
    }
    return scrub;
  }
}
