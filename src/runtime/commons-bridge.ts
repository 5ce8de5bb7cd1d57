import type { AllureMetricResult } from "allure-js-commons";
import type { SyncTestRuntime, TestRuntime } from "allure-js-commons/sdk/runtime";
import { allure } from "./allure.js";
import type { ContentOptions } from "./attachment-api.js";
import { currentFrame, originScope } from "./context.js";
import { textSetter } from "./metadata-api.js";
import { isPlainPromise } from "./pending.js";
import { shared } from "../platform/shared.js";

/** allure-js-commons shows each attachment as a step, which keeps it in order among the other steps. */
const asStep =
  <Content>(attach: (name: string, content: Content, options: ContentOptions) => void) =>
  (name: string, content: Content, options: ContentOptions): void =>
    allure.step(name, () => attach(name, content, options));

const sync: SyncTestRuntime = {
  labels: allure.labels,
  links: allure.links,
  parameter: allure.parameter,
  description: allure.description,
  descriptionHtml: allure.descriptionHtml,
  precondition: textSetter("precondition"),
  preconditionHtml: textSetter("preconditionHtml"),
  expectedResult: textSetter("expectedResult"),
  expectedResultHtml: textSetter("expectedResultHtml"),
  displayName: allure.displayName,
  historyId: textSetter("historyId"),
  testCaseId: textSetter("testCaseId"),
  attachment: asStep(allure.attachment),
  attachmentFromPath: asStep(allure.attachmentPath),
  globalAttachment: allure.globalAttachment,
  globalAttachmentFromPath: allure.globalAttachmentPath,
  globalError: allure.globalError,
  logStep: allure.logStep,
  step: allure.step,
  stepDisplayName: allure.stepName,
  stepParameter: allure.stepParameter,
};

const DONE = Promise.resolve();

/** Like an `async` function around `call`, but with no new promise where one at hand will do. */
const promising =
  <Args extends unknown[]>(call: (...args: Args) => unknown) =>
  (...args: Args): Promise<unknown> => {
    try {
      const value = call(...args);
      if (value === undefined) return DONE;
      return isPlainPromise(value) ? value : new Promise((resolve) => resolve(value));
    } catch (error) {
      return Promise.reject(error);
    }
  };

const createRuntime = (): TestRuntime => {
  const promised = Object.entries(sync).map(([name, call]) => [name, promising(call)]);
  return {
    ...Object.fromEntries(promised),
    sync,
    // Unlike ours, this step awaits whatever its body returns.
    step: (name: string, body: () => unknown) =>
      allure.step(
        name,
        promising(() => body()),
      ),
    metrics: async (...results: AllureMetricResult[]) => {
      currentFrame()?.scope.metrics.push(...results);
    },
  };
};

let runtime: TestRuntime | undefined;
const getRuntime = (): TestRuntime => (runtime ??= createRuntime());

/** Makes the functions of allure-js-commons, and of its `/sync` entry, report through our runtime. */
export const bridgeCommons = (): void => {
  // The global that `setGlobalTestRuntime` sets, and that each version and copy of allure-js-commons reads.
  Object.assign(globalThis, { allureTestRuntime: getRuntime });
};

/** The same, inside the contexts of a session that asks for it. Elsewhere an official adapter, if any, keeps the calls. */
export const shareCommons = (): void => {
  shared("commons shared", () => {
    let others: unknown = Reflect.get(globalThis, "allureTestRuntime");
    return Object.defineProperty(globalThis, "allureTestRuntime", {
      configurable: true,
      enumerable: true,
      get: () => {
        const scope = originScope();
        return scope?.session.takesCommons && !scope.isClosed ? getRuntime : (others ?? getRuntime);
      },
      set: (value: unknown) => {
        others = value;
      },
    });
  });
};
