// allure-cucumberjs takes messages as any adapter does. Its formatter also writes Gherkin's texts and the errors.
import process from "node:process";
import { shared } from "../../platform/shared.js";
import { warn } from "../../platform/warnings.js";
import { unscopedSecrets } from "../../values/secrets.js";
import { getAnyRuntime } from "../guest/detect.js";
import { MessageHost } from "../guest/message-host.js";
import { scrubWrites } from "../guest/scrubbing-writer.js";
import { warnOfSelection } from "../guest/test-plan.js";
import { type Formatter, type FormatterMethods, isCucumberCommand, isCucumberRuntime } from "./internals.js";
import { isCucumberWorker, loadFormatterMethods } from "./internals.js";
import { expectWorkerSecrets, sendSecret } from "./worker-secrets.js";

const state = shared("allure-cucumberjs", () => ({ host: undefined as MessageHost | undefined, isFollowed: false }));

const follow = (methods: FormatterMethods): void => {
  const { onTestCaseStarted, onTestStepFinished, onTestRunFinished } = methods;
  const receiveSecrets = expectWorkerSecrets();
  const finishers = new WeakMap<Formatter, () => void>();
  const scrub = (formatter: Formatter): void => {
    if (finishers.has(formatter)) return;
    const finish = scrubWrites(formatter.allureRuntime.writer);
    finishers.set(formatter, finish);
    process.once("exit", finish);
  };
  methods.onTestCaseStarted = function (event) {
    scrub(this);
    onTestCaseStarted.call(this, event);
  };
  methods.onTestStepFinished = function (event) {
    receiveSecrets();
    const attempt = event?.testCaseStartedId ?? "";
    const uuid = this.fixtureUuids.get(attempt) ?? this.testResultUuids.get(attempt);
    // After a time-out, the steps that hang are what the reader wants to see.
    if (uuid) state.host?.interrupt((message) => this.allureRuntime.applyRuntimeMessages(uuid, [message]));
    onTestStepFinished.call(this, event);
  };
  methods.onTestRunFinished = function () {
    receiveSecrets();
    finishers.get(this)?.();
    onTestRunFinished.call(this);
  };
};

const followFormatter = (): void => {
  if (state.isFollowed || isCucumberWorker()) return;
  state.isFollowed = true;
  loadFormatterMethods().then(
    (methods) => methods && follow(methods),
    (error) =>
      warn(
        `Secrets are not scrubbed from Gherkin steps and errors under this allure-cucumberjs: ${error.message}. ` +
          "Version 3.12 is known to work.",
      ),
  );
};

/** To be called as the package loads, which is before Cucumber makes its formatters. */
export const prepareCucumber = (): void => {
  if (isCucumberCommand()) followFormatter();
};

/** allure-cucumberjs, from its before-all hook on. */
export const findCucumberHost = (): MessageHost | undefined => {
  const runtime = getAnyRuntime();
  if (!isCucumberRuntime(runtime)) return undefined;
  followFormatter();
  warnOfSelection();
  const onSecret = isCucumberWorker() ? sendSecret : undefined;
  for (const text of unscopedSecrets.texts) onSecret?.(text);
  state.host = new MessageHost(runtime, { onSecret });
  return state.host;
};
