import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";
import type { TestInfo } from "@playwright/test";
import { shared } from "../../../platform/shared.js";
import { bridgeCommons } from "../../../runtime/commons-bridge.js";
import { setFallbackFrame } from "../../../runtime/context.js";
import type { Frame } from "../../../runtime/scope.js";
import { addDescriber } from "../../../values/format.js";
import { ownFolder } from "../call-stack.js";
import { describePlaywrightValue } from "../describers.js";
import {
  findPlaywright,
  hasInternals,
  hideFrames,
  interceptEvents,
  isPlaywrightWorker,
  RUN_SECRETS,
} from "../internals.js";
import type { NativeWorker, Playwright, Send, WorkerEvent } from "../internals.js";
import { describePlainTest } from "../plain-tests.js";
import { configured, getRunSetup, type RunSetup } from "../run-setup.js";
import { checkVersion, unsupportedPlaywright } from "../versions.js";
import { PlaywrightAttempt } from "./attempt.js";
import { AttemptRecorder } from "./recorder.js";
import { AdapterRelay } from "./relay.js";
import { scrubEvent } from "./scrub-events.js";
import { Suites } from "./suites.js";
import { WorkerSecrets } from "./worker-secrets.js";

/** The version of allure-playwright. It is enough that it is installed: it may read a blob report later. */
const findAllurePlaywright = ({ folder }: Playwright): string | undefined => {
  for (const start of [join(process.cwd(), "package.json"), import.meta.url, join(folder, "package.json")]) {
    try {
      const require = createRequire(start);
      // Its `exports` do not have the manifest, and its main file is in `dist/cjs`.
      return require(join(require.resolve("allure-playwright"), "../../../package.json")).version;
    } catch {
      // It is not in reach from there.
    }
  }
  return undefined;
};

/** Our side of a worker of Playwright, whoever writes the results. All that the worker sends passes through it. */
class PlaywrightHost {
  private attempt: PlaywrightAttempt | undefined;
  private readonly secrets = new WorkerSecrets();
  private readonly suites = new Suites();
  private readonly test: { info(): TestInfo };
  private setup: RunSetup | undefined;
  private isStarted = false;

  constructor(
    private readonly playwright: Playwright,
    private readonly adapterVersion: string | undefined,
  ) {
    checkVersion(playwright);
    if (!interceptEvents(playwright, (event, send, worker) => this.pass(event, send, worker)))
      throw unsupportedPlaywright(playwright.version);
    this.test = playwright.require("playwright/test").test;
    hideFrames(playwright, ownFolder());
    addDescriber(describePlaywrightValue);
    setFallbackFrame(() => this.currentFrame());
  }

  /** Takes up what `withAllure` has set. The config can import this package before it calls that. */
  configure(): void {
    this.setup = getRunSetup();
    if (this.setup?.writes) bridgeCommons();
  }

  /** Between tests nothing is reported, but a secret is still noted. */
  currentFrame(): Frame {
    return this.currentAttempt()?.scope.root ?? this.secrets.idleFrame;
  }

  currentAttempt(): PlaywrightAttempt | undefined {
    // A test can be the first to import this package.
    if (!this.isStarted) this.begin();
    return this.attempt;
  }

  private begin(): void {
    let info: TestInfo;
    try {
      info = this.test.info();
    } catch {
      // No test is running.
      return;
    }
    if (!hasInternals(info)) throw unsupportedPlaywright(this.playwright.version);
    this.isStarted = true;
    this.attempt = new PlaywrightAttempt(info, this.secrets, (attempt) =>
      this.setup?.writes ? new AttemptRecorder(attempt, this.suites) : new AdapterRelay(attempt, this.adapterVersion),
    );
  }

  private pass(event: WorkerEvent, send: Send, worker: NativeWorker): void {
    if (this.setup) this.secrets.connect(send, worker._params?.[RUN_SECRETS]);
    this.suites.worker = worker;
    if (event.method === "testBegin") this.begin();
    const attempt = this.currentAttempt();
    const isOfAttempt = attempt && (!("testId" in event.params) || event.params.testId === attempt.info.testId);
    if (isOfAttempt) attempt.pass(event, send);
    // The main process drops an attachment of a test that has ended.
    else if (event.method !== "attach") send(scrubEvent(event, this.secrets.all));
    if (event.method === "testBegin" && attempt) describePlainTest(attempt.info, attempt.scope);
    if (event.method === "testEnd") this.attempt = undefined;
  }
}

const state = shared("playwright worker", () => ({ host: undefined as PlaywrightHost | null | undefined }));

const start = (): PlaywrightHost | null => {
  const playwright = isPlaywrightWorker() ? findPlaywright() : undefined;
  if (!playwright) return null;
  const adapterVersion = getRunSetup()?.writes ? undefined : findAllurePlaywright(playwright);
  return configured.options || adapterVersion ? new PlaywrightHost(playwright, adapterVersion) : null;
};

/**
 * Our side of this process, if it is a worker of Playwright with `withAllure` or allure-playwright. The first call
 * starts it, and throws on a version of Playwright on which secrets could not be scrubbed.
 */
export const findPlaywrightHost = (): PlaywrightHost | undefined => {
  // The config can import this package before it calls `withAllure`.
  if (state.host === undefined || (state.host === null && configured.options)) state.host = start();
  return state.host ?? undefined;
};
