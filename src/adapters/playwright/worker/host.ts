import { createRequire } from "node:module";
import type { Page, TestInfo } from "@playwright/test";
import { type Frame, Scope } from "../../../runtime/scope.js";
import { shared } from "../../../platform/shared.js";
import { addDescriber } from "../../../values/format.js";
import { GuestSession } from "../../guest/session.js";
import { warn } from "../../../platform/warnings.js";
import { PlaywrightAttempt } from "./attempt.js";
import { getPlaywrightScript, hasInternals } from "../internals.js";
import { scrubConsole } from "./scrub-console.js";

/** A page would show as its internal id. A locator has a `toString` of its own. */
const describePage = (value: Partial<Page>): string | undefined =>
  "mainFrame" in value && "goto" in value && typeof value.url === "function" ? `Page(${value.url()})` : undefined;

/** As for allure-js-commons, it is enough that the adapter is installed: it may read a blob report later. */
const hasAllurePlaywright = ({ file }: TestInfo): boolean => {
  try {
    return Boolean(createRequire(file).resolve("allure-playwright"));
  } catch {
    return false;
  }
};

/** allure-playwright, as seen from a worker of Playwright. */
class PlaywrightHost {
  private info: TestInfo | undefined;
  private attempt: PlaywrightAttempt | undefined;
  private worker: Scope | undefined;

  constructor(private readonly test: { info(): TestInfo }) {
    addDescriber(describePage);
    scrubConsole(() => this.currentAttempt()?.scope.secrets);
  }

  currentFrame(): Frame | undefined {
    return this.currentAttempt()?.scope.root;
  }

  currentAttempt(): PlaywrightAttempt | undefined {
    let info: TestInfo;
    try {
      info = this.test.info();
    } catch {
      // No test is running.
      return undefined;
    }
    if (info === this.info) return this.attempt;
    // What the last test left running reports nowhere.
    this.attempt?.scope.close();
    // Opening may print a warning, and printing asks for the attempt.
    Object.assign(this, { info, attempt: undefined });
    this.attempt = this.open(info);
    return this.attempt;
  }

  private open(info: TestInfo): PlaywrightAttempt | undefined {
    if (!hasAllurePlaywright(info)) return undefined;
    if (hasInternals(info)) return new PlaywrightAttempt(info, (this.worker ??= new Scope(new GuestSession({}))));
    warn(`Playwright ${info.config.version} is not supported, so decorated code runs without being reported.`);
    return undefined;
  }
}

const state = shared("allure-playwright", () => ({ host: undefined as PlaywrightHost | undefined }));

/** The host, if this process is a worker of Playwright. Its `test` is taken from the copy that is running. */
export const findPlaywrightHost = (): PlaywrightHost | undefined => {
  const script = getPlaywrightScript();
  if (!script) return undefined;
  return (state.host ??= new PlaywrightHost(createRequire(script)("playwright/test").test));
};
