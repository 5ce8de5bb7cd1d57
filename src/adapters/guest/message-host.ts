import { AsyncResource } from "node:async_hooks";
import type { Attachment, StepResult } from "allure-js-commons";
import type { RuntimeMessage } from "allure-js-commons/sdk";
import { platform } from "../../platform/current.js";
import { warn } from "../../platform/warnings.js";
import { scrubTest, writeHeldTexts } from "../../results/write.js";
import { currentFrame, originScope } from "../../runtime/context.js";
import { BROKEN, createExecutable, createResult, endExecutable } from "../../runtime/model.js";
import { type Frame, Scope, type Session } from "../../runtime/scope.js";
import { forkFrame } from "../../runtime/steps.js";
import { openTest, type TestScope } from "../../runtime/tests.js";
import { unscopedSecrets } from "../../values/secrets.js";
import type { AnyRuntime } from "./detect.js";
import { holdMessage, scrubMessage } from "./foreign-messages.js";
import { contentMessages, globalMessages, metadataMessage } from "./messages.js";
import { GuestSession } from "./session.js";

type Send = (message: RuntimeMessage) => void;

const CUT_SHORT = { status: BROKEN, details: { message: "Still running when the runner went on." } };

/**
 * Any official adapter, of which nothing is known but that it takes messages. It has one stack of steps, and does not
 * say when a test ends. So each outermost step is sent whole when it ends, and a secret holds for the rest of the process.
 */
export class MessageHost {
  private readonly session: GuestSession;
  /** Stands for whichever test is running. What is recorded in it is taken out as it is sent. */
  private readonly scope: TestScope;
  /** The steps that will be sent with all that is in them. Each sends from the context that it started in. */
  private readonly outermost = new Map<StepResult, Send>();
  /** Those, and the steps in them. */
  private readonly unsent = new WeakSet<StepResult>();
  /** Keeps a step that was started by hand, and perhaps never ended, from holding the steps of other tests. */
  private readonly roots = platform.createStorage<Frame>();
  private readonly send: Send;

  constructor(runtime: AnyRuntime, { isUnderWay, onSecret }: Pick<Session, "isUnderWay" | "onSecret"> = {}) {
    this.session = new GuestSession({
      isUnderWay,
      missesTestEnds: true,
      onSecret: (text) => {
        if (unscopedSecrets.add(text)) onSecret?.(text);
      },
      observer: {
        onStart: (frame) => this.onStart(frame),
        onStop: ({ item }) => this.sendStep(item!),
        onAttach: (frame, attachment) => this.onAttach(frame, attachment),
        onChange: () => this.sendMetadata(),
      },
    });
    this.scope = openTest(this.session, undefined, createResult(""));
    this.send = this.takeOver(runtime);
  }

  currentFrame(): Frame {
    return this.roots.getStore() ?? forkFrame(this.scope.root);
  }

  /** Gives up the steps that still run, for an adapter that says when the runner has stopped waiting for them. */
  interrupt(send: Send): void {
    const steps = [...this.outermost.keys()];
    for (const step of this.scope.open) endExecutable(step, CUT_SHORT);
    this.scope.open.clear();
    Object.assign(this.currentFrame(), { byHand: undefined });
    for (const step of steps) this.sendStep(step, send);
  }

  /** What allure-js-commons reports inside our steps waits with them. @returns The adapter's own way to send. */
  private takeOver(runtime: AnyRuntime): Send {
    const own = (runtime.sendMessageSync ?? runtime.sendMessage!).bind(runtime);
    const receive: Send = (message) => {
      const frame = originScope() && originScope() !== this.scope ? undefined : currentFrame();
      const steps = frame?.item && this.unsent.has(frame.item) ? frame.steps : undefined;
      if (!frame || !holdMessage({ ...frame, steps }, message, true)) own(scrubMessage(message, this.secretsNow()));
    };
    if (runtime.sendMessageSync) runtime.sendMessageSync = receive;
    else runtime.sendMessage = async (message) => receive(message);
    // The `/sync` entry of allure-js-commons keeps the method that it first saw.
    Object.assign(runtime, { cachedSyncRuntime: undefined });
    return (message) => {
      try {
        Promise.resolve(own(message)).catch(reportRefusal);
      } catch {
        reportRefusal();
      }
    };
  }

  /** With the environment variables as they are now. */
  private secretsNow(): Scope["secrets"] {
    return new Scope(this.session).secrets;
  }

  private onStart({ item, parent, kind }: Frame): void {
    this.unsent.add(item!);
    if (kind === "step" && this.unsent.has(parent!.item!)) return;
    if (parent!.kind === "scope") this.roots.enterWith(parent!);
    // Messages have no fixtures, so those are steps too.
    const { befores, afters } = this.scope.container;
    for (const list of [parent!.steps!, befores, afters]) if (list.at(-1) === item) list.pop();
    this.outermost.set(item!, AsyncResource.bind(this.send));
  }

  private sendStep(step: StepResult, send = this.outermost.get(step)): void {
    if (!send || !this.outermost.delete(step)) return;
    this.leaveRunningSteps(step, send);
    this.sendContent({ steps: [step] }, send);
  }

  /** A step that outlives the one around it is sent by itself, when it ends. */
  private leaveRunningSteps(step: StepResult, send: Send): void {
    this.unsent.delete(step);
    for (const inner of step.steps.splice(0)) {
      if (this.scope.open.has(inner)) this.outermost.set(inner, send);
      else {
        step.steps.push(inner);
        this.leaveRunningSteps(inner, send);
      }
    }
  }

  private onAttach({ item }: Frame, attachment: Attachment): void {
    if (this.unsent.has(item!)) return;
    item!.attachments.pop();
    this.sendContent({ attachments: [attachment] }, this.send);
  }

  private sendContent(content: Partial<StepResult>, send: Send): void {
    this.sendScrubbed(() => contentMessages({ ...createExecutable(""), ...content }, this.scope), send);
  }

  private sendMetadata(): void {
    const { scope } = this;
    const { result } = scope.test;
    scope.test.result = createResult("");
    this.sendScrubbed(() => {
      scrubTest(result, scope);
      const metadata = metadataMessage(result);
      const saysAnything = Object.values(metadata.data).some((value) => value?.length);
      return [...(saysAnything ? [metadata] : []), ...globalMessages(scope)];
    }, this.send);
  }

  private sendScrubbed(createMessages: () => Iterable<RuntimeMessage>, send: Send): void {
    try {
      const secrets = this.secretsNow();
      writeHeldTexts(this.scope, this.session);
      for (const message of Array.from(createMessages(), (each) => scrubMessage(each, secrets))) send(message);
    } catch (error) {
      this.session.onWriteFailure(error);
    }
  }
}

const reportRefusal = (): void =>
  warn(
    "Some steps or attachments are not in the report, as the Allure adapter takes them only while a test runs. " +
      "Make them in a test or in one of its hooks, and await them.",
  );
