// Stands between WebdriverIO's events and the reporter's queue. All that has text is recorded with our steps, and
// reaches the reporter's runtime scrubbed, when its test or hook is written.
import { randomUUID } from "node:crypto";
import type { ErrorStatus } from "allure-js-commons";
import type { RuntimeMessage } from "allure-js-commons/sdk";
import { leaveFrame } from "../../../runtime/context.js";
import { describeError } from "../../../runtime/failures.js";
import { BROKEN, now, PASSED } from "../../../runtime/model.js";
import type { Frame } from "../../../runtime/scope.js";
import type { Host } from "../../guest/detect.js";
import { holdMessage } from "../../guest/foreign-messages.js";
import { ReporterHost, type TestRecording } from "../../guest/reporter-host.js";
import { isSkip } from "../../mocha/internals.js";
import { type AllureReporter, hasSession, isChainable, type LifecycleMessage, type Message } from "../internals.js";
import { getWorkerId, nameWorker, setup } from "../state.js";
import { type Command, Commands } from "./commands.js";
import { Corrections, type Payload } from "./corrections.js";
import { QueueEnd } from "./queue.js";

/** What the event `runner:end` says. */
interface RunnerEnd {
  /** How often the worker's specs can still be run again. */
  retries?: number;
  /** Why no browser could be opened. */
  error?: string;
}

const isLifecycle = (message: Message): message is LifecycleMessage => message.type.startsWith("allure:");

const isAllHook = ({ title = "" }: Payload): boolean => /^"(before|after) all"/.test(title);

/** Records one worker's tests for the reporter. */
export class Recorder implements Host {
  readonly host: ReporterHost;
  private readonly queue: (message: Message) => void;
  private readonly queueEnd: QueueEnd;
  private readonly commands = new Commands();
  private readonly corrections = new Corrections();
  /** It stays through the test's after-each hooks. */
  private test: { id: string; isOpen: boolean; ofClass?: TestRecording } | undefined;
  private hook: string | undefined;
  /** Set while the reporter handles an event. A message that comes at another time is from the user's code. */
  private caught: Message[] | undefined;
  /** Those of the run as a whole. They wait for its end, as any test can mark a secret that is in them. */
  private readonly globals: RuntimeMessage[] = [];
  private isWriting = false;

  constructor(private readonly reporter: AllureReporter) {
    this.queue = reporter._pushRuntimeMessage.bind(reporter);
    this.queueEnd = new QueueEnd(reporter._allureRuntime, () => this.host);
    this.host = new ReporterHost({
      runtime: reporter._allureRuntime,
      isDeferred: true,
      keepsSecrets: true,
      running: () => {
        const id = this.hook ?? this.test?.id;
        return id ? { uuid: this.queueEnd.currentNameOf(id), isHook: id === this.hook } : undefined;
      },
      delayEnd: (pending) => this.delayEnd(pending),
      isHookOfNextResult: (name) => name.startsWith('"before each"'),
      isUnderWay: isChainable,
      skipReasonOf: (error) => (isSkip(error) ? "" : undefined),
    });
    const emit = reporter.emit.bind(reporter);
    reporter.emit = (event: string, payload: Payload) => this.onEvent(event, payload, () => emit(event, payload));
    reporter._pushRuntimeMessage = (message) => {
      if (this.caught) this.caught.push(message);
      else this.onUserMessage(message as RuntimeMessage);
    };
  }

  /** The config's hooks run outside any test. What they mask stays secret, and what they say holds for later tests. */
  currentFrame(): Frame | undefined {
    const { run } = this.host;
    return this.host.currentFrame() ?? (hasSession() && !run.isClosed ? run.root : undefined);
  }

  private onEvent(event: string, payload: Payload, emit: () => boolean): boolean {
    // Mocha fails a class's test once more for its after-each hook. The test's one result has that failure.
    if (event === "test:fail" && !this.test?.isOpen && this.test?.ofClass?.lateFailure) return true;
    this.beforeEvent(event, payload);
    const isTestOpen = this.test?.isOpen ?? false;
    const [outer, messages] = [this.caught, [] as Message[]];
    this.caught = messages;
    try {
      return emit();
    } finally {
      this.caught = outer;
      if (event.startsWith("client:")) this.afterCommandEvent(event, payload as Command, messages as RuntimeMessage[]);
      else this.afterEvent(event, this.corrections.apply(event, payload, messages, isTestOpen));
    }
  }

  private afterCommandEvent(event: string, command: Command, messages: RuntimeMessage[]): void {
    if (event === "client:beforeCommand") this.commands.start(command, messages);
    else if (event === "client:afterCommand") this.commands.stop(command, messages);
    else for (const message of messages) this.onUserMessage(message);
  }

  private afterEvent(event: string, messages: Message[]): void {
    for (const message of messages) this.onOwnMessage(message);
    if (event === "hook:end") this.hook = undefined;
    if (event === "suite:end") this.test = undefined;
    // A suite around all, as the reporter shows a hook that is in none with the first test only, if at all.
    if (event === "runner:start") this.queue({ type: "allure:suite:start", data: { name: "" } });
  }

  private beforeEvent(event: string, payload: Payload): void {
    if (event === "test:start" || event === "hook:start") leaveFrame();
    if (event === "suite:start" || (event === "hook:start" && isAllHook(payload))) this.test = undefined;
    // With disableMochaHooks the reporter starts a hook only when it has failed, and its steps are wanted then.
    if (event === "hook:start" && isAllHook(payload)) this.hook = randomUUID();
    if (event === "runner:end") this.onRunnerEnd(payload as RunnerEnd);
  }

  private onOwnMessage(message: Message): void {
    if (isLifecycle(message)) return this.onLifecycle(message);
    // Gherkin's steps and the console's output. The reporter's labels and ids are no user's, and go straight on.
    const frame = message.type === "metadata" ? undefined : this.host.currentFrame();
    if (frame && holdMessage(frame, message, false)) return;
    if (message.type === "metadata") this.queue(message);
    else this.onUserMessage(message);
  }

  private onLifecycle(message: LifecycleMessage): void {
    const { type, data } = message;
    this.queue(message);
    if (type === "allure:test:start") {
      const { id, marker } = this.queueEnd.mark("test");
      this.test = { id, isOpen: true, ofClass: this.host.announced };
      this.host.startTest(id);
      this.queue(marker);
    } else if (type === "allure:hook:start") {
      const { id, marker } = this.queueEnd.mark("hook", this.hook);
      this.hook = id;
      this.queue(marker);
    } else if (type === "allure:test:end" || type === "allure:hook:end") {
      this.commands.interrupt({ status: data.status ?? PASSED });
      if (type === "allure:hook:end") this.hook = undefined;
      else if (this.test) this.test.isOpen = false;
    }
  }

  private onUserMessage(message: RuntimeMessage): void {
    if (message.type.startsWith("global_")) return void this.globals.push(message);
    // A hook is recorded from its first message on, so that none is written before the hook's secrets are known.
    this.host.currentFrame();
    for (const passed of this.host.passedOn([message])) this.queue(passed);
  }

  private onRunnerEnd({ retries = 0, error }: RunnerEnd): void {
    this.test = this.hook = undefined;
    const cause = error === undefined ? setup.loadError : { message: error };
    setup.loadError = undefined;
    if (!cause || retries > 0) return;
    const { message, trace } = describeError(cause);
    this.host.run.globals.errors.push({
      message: `${nameWorker(getWorkerId() ?? "")} could not run its tests: ${message}`,
      trace,
      status: BROKEN as ErrorStatus,
      timestamp: now(),
    });
  }

  /** WebdriverIO keeps a worker until its reporters say that they are synchronised. */
  private delayEnd(pending: () => Promise<unknown> | undefined): void {
    const { reporter } = this;
    const end = reporter.onRunnerEnd.bind(reporter);
    reporter.onRunnerEnd = async (stats) => {
      this.isWriting = true;
      try {
        await end(stats);
        const runtime = reporter._allureRuntime;
        runtime.applyGlobalRuntimeMessages(this.host.passedOn(this.globals.splice(0)));
        runtime.writeCategoriesDefinitions();
        this.host.closeSuite(this.host.run);
        await pending();
      } catch (error) {
        this.host.session.onWriteFailure(error);
      } finally {
        this.isWriting = false;
      }
    };
    Object.defineProperty(reporter, "isSynchronised", {
      get: () => !this.isWriting && Reflect.get(Object.getPrototypeOf(reporter), "isSynchronised", reporter),
    });
  }
}
