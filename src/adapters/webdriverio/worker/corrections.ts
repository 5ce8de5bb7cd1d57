// Where the reporter's results would disagree with the run, its messages are amended before they are queued.
import { createHash } from "node:crypto";
import type { Status, StatusDetails } from "allure-js-commons";
import { getMessageAndTraceFromError } from "allure-js-commons/sdk";
import { getSuiteLabels } from "allure-js-commons/sdk/reporter";
import { getCaseParameters } from "../../../results/case-numbers.js";
import { statusOfError } from "../../../runtime/failures.js";
import { BROKEN, FAILED, FINISHED, now } from "../../../runtime/model.js";
import type { LifecycleMessage, Message } from "../internals.js";
import { toProjectPath } from "../paths.js";
import { setup } from "../state.js";

/** What is read of the events that WebdriverIO gives its reporters. */
export interface Payload {
  title?: string;
  type?: string;
  file?: string;
  specs?: string[];
  error?: Error;
}

const isTestStart = ({ type }: Message): boolean => type === "allure:test:start";
const isTestEnd = (message: Message): message is LifecycleMessage => message.type === "allure:test:end";

const endTest = (status: Status, statusDetails?: StatusDetails): Message => ({
  type: "allure:test:end",
  data: { status, stage: FINISHED, statusDetails, stop: now() },
});

/** The events at which the reporter starts a further result of the test that it had last. */
const RESTARTS = new Set(["suite:retry", "test:fail"]);

/** Follows one worker's events. */
export class Corrections {
  private readonly suites: string[] = [];
  private readonly counts = new Map<string, number>();
  private isRetry = false;

  /** @param isTestOpen Whether the reporter had a running test when the event came. */
  apply(event: string, payload: Payload, messages: Message[], isTestOpen: boolean): Message[] {
    if (event === "suite:start" && payload.type !== "scenario") this.suites.push(payload.title ?? "");
    if (event === "suite:end" && payload.type !== "scenario") this.suites.pop();
    if (event === "test:retry" || RESTARTS.has(event)) this.isRetry = payload.type !== "step";
    // With scenarioLevelReporter, a retry shows only as a start before the end.
    const isRestart = event === "test:start" && payload.type === "scenario" && isTestOpen;
    this.isRetry ||= isRestart;
    const { error } = payload;
    let corrected = this.numberTwins(messages);
    if (isRestart && !corrected.some(isTestEnd)) corrected = [endTest(FAILED), ...corrected];
    if (event === "hook:end" && error) corrected = this.failForHook(payload, error, corrected, isTestOpen);
    if (event === "test:pending" && corrected.some(isTestStart)) corrected = this.withSuites(corrected, []);
    if (event !== "test:retry") this.isRetry &&= event.startsWith("hook:");
    if (error) applyFailExceptions(corrected, error);
    return corrected;
  }

  /** The reporter gives tests with one title, such as the rows of a Scenario Outline, one identity. */
  private numberTwins(messages: Message[]): Message[] {
    const [historyId] = messages.flatMap((each) => (each.type === "metadata" && each.data.historyId) || []);
    if (!historyId) return messages;
    const number = (this.counts.get(historyId) ?? 0) + (this.isRetry ? 0 : 1);
    this.counts.set(historyId, number);
    if (number < 2) return messages;
    const numbered = createHash("md5").update(`${historyId}#${number}`).digest("hex");
    const data = { historyId: numbered, parameters: getCaseParameters(number) };
    const last = messages.findLastIndex((each) => each.type === "metadata" && each.data.historyId);
    return messages.toSpliced(last + 1, 0, { type: "metadata", data });
  }

  private failForHook(hook: Payload, error: Error, messages: Message[], isTestOpen: boolean): Message[] {
    const statusDetails = getMessageAndTraceFromError(error);
    const end = messages.find(isTestEnd);
    if (!end) {
      // Mocha says no more of a test whose before-each hook has failed, which would leave it with no status.
      return isTestOpen && setup.framework === "mocha" ? [...messages, endTest(BROKEN, statusDetails)] : messages;
    }
    // The reporter makes a test of the hook, with no error and no identity.
    end.data.statusDetails = statusDetails;
    const file = toProjectPath(hook.file || hook.specs?.[0] || "");
    const fullName = `${file}#${[...this.suites, hook.title].join(".")}`;
    // The hook goes first, as the start of either closes what the other is in.
    const isOfHook = ({ type }: Message): boolean => type.startsWith("allure:hook:");
    const ofTest = messages.filter((message) => !isOfHook(message));
    return [
      ...messages.filter(isOfHook),
      ...this.withSuites(ofTest, [{ type: "allure:test:info", data: { fullName } }]),
    ];
  }

  /** The reporter gives suite labels only to a test that runs. */
  private withSuites(messages: Message[], more: Message[]): Message[] {
    const labels: Message = { type: "metadata", data: { labels: getSuiteLabels(this.suites) } };
    return messages.toSpliced(messages.findIndex(isTestStart) + 1, 0, labels, ...more);
  }
}

/** Of an error, WebdriverIO tells its reporters the name but not the class. */
const applyFailExceptions = (messages: Message[], error: Error): void => {
  const { failExceptions } = setup.settings!;
  const end = messages.find(isTestEnd);
  if (!failExceptions || (end?.data.status !== FAILED && end?.data.status !== BROKEN)) return;
  end.data.status = statusOfError(error, failExceptions);
};
