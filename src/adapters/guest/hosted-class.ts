import type { ClassPlan } from "../../classes/plan.js";
import { ClassAttempt, setUpClass, tearDownClass } from "../../classes/run.js";
import type { TestClassOptions } from "../../classes/test-class.js";
import { runInFrame } from "../../runtime/context.js";
import { Scope } from "../../runtime/scope.js";
import { hideOwnFrames, outcomeOfError } from "../../runtime/failures.js";
import { type HostedTest, openAttempt } from "./hosted-tests.js";
import type { ReporterHost, TestRecording } from "./reporter-host.js";

/** Runs a class in the hooks and tests of a runner, one test at a time, and records it if Allure is set up. */
export class HostedClass {
  private scope: Scope | undefined;
  private recording: TestRecording | undefined;
  private attempt: ClassAttempt | undefined;

  constructor(
    private readonly plan: ClassPlan,
    private readonly options: TestClassOptions,
    private readonly findHost: () => ReporterHost | undefined,
  ) {}

  /** To be called before the host starts a result for the test, also a skipped one. */
  announce(test: HostedTest): void {
    const host = this.findHost();
    if (host)
      host.announced = this.recording = { scope: openAttempt(host.session, this.openScope()!, test), ofClass: test };
  }

  setUpClass(): Promise<void> {
    return this.inHook(this.openScope(), () => setUpClass(this.plan));
  }

  setUp(context: unknown): Promise<void> {
    const { recording } = this;
    const attempt = (this.attempt = new ClassAttempt(this.plan, this.options, context));
    if (recording) Object.assign(recording, { isHeld: true }).scope.runnerContext = context;
    return this.inHook(recording?.scope, () => attempt.setUp());
  }

  /** Whatever the method returns is dropped, as a runner may refuse a test that returns a value. */
  async run({ planned }: HostedTest): Promise<void> {
    const body = (): unknown => this.attempt!.run(planned);
    try {
      await (this.recording ? runInFrame(this.recording.scope.root, body) : body());
    } catch (error) {
      hideOwnFrames(error);
      throw error;
    }
  }

  async tearDown(): Promise<void> {
    const { attempt, recording } = this;
    this.attempt = undefined;
    try {
      await this.inHook(recording?.scope, async () => attempt?.tearDown());
    } catch (error) {
      if (recording) recording.lateFailure = outcomeOfError(error, recording.scope);
      throw error;
    } finally {
      if (recording) this.findHost()?.release(recording);
    }
  }

  tearDownClass(): Promise<void> {
    return this.inHook(this.openScope(), () => tearDownClass(this.plan));
  }

  /** For a hook that has nothing to do this time. */
  skipHook(): void {
    this.findHost()?.hideHook();
  }

  /** To be called when the runner leaves the class, however its hooks ended. */
  end(): void {
    const host = this.findHost();
    if (this.recording) host?.release(this.recording);
    if (this.scope) host?.closeSuite(this.scope);
    this.scope = this.recording = undefined;
  }

  private openScope(): Scope | undefined {
    const host = this.findHost();
    return (this.scope ??= host && new Scope(host.session, host.run));
  }

  private inHook(scope: Scope | undefined, body: () => Promise<void>): Promise<void> {
    this.findHost()?.hideHook();
    return scope ? runInFrame(scope.root, body) : body();
  }
}
