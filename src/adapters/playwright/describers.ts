// Playwright's objects would show as their internals, headers included. They are told by their shape, as their classes
// are not exported.
import type { APIResponse, Browser, BrowserContext, Download, Page, Request, TestInfo } from "@playwright/test";

const has = (value: object, ...methods: string[]): boolean =>
  methods.every((method) => typeof Reflect.get(value, method) === "function");

/** A query often holds a token. */
const pathOf = (url: string): string => (URL.canParse(url) ? new URL(url).pathname : url);

/** Whether a value is a `Locator` or a `FrameLocator`. */
const isLocator = (value: unknown): boolean =>
  typeof value === "object" && value !== null && has(value, "getByRole", "nth") && !has(value, "goto");

/** Whether a value is a locator, or a list of them. It never throws. */
export const isLocators = (value: unknown): boolean => {
  try {
    return Array.isArray(value) ? value.length > 0 && value.every(isLocator) : isLocator(value);
  } catch {
    return false;
  }
};

/** The other objects, each by some methods that only it has. */
const KINDS: Record<string, string[]> = {
  Clock: ["fastForward", "pauseAt", "setFixedTime"],
  ConsoleMessage: ["args", "location", "text", "page"],
  Dialog: ["accept", "dismiss", "defaultValue"],
  FileChooser: ["setFiles", "isMultiple"],
  Keyboard: ["insertText", "press", "down"],
  Mouse: ["wheel", "dblclick", "move"],
  Touchscreen: ["tap"],
  Video: ["saveAs", "delete", "path"],
};

/** What talks to the browser has a channel. */
const describeRemote = (value: object): string | undefined => {
  if (has(value, "asElement")) return String(value);
  if (has(value, "newPage", "pages")) {
    const { length } = (value as BrowserContext).pages();
    return `BrowserContext(${length} ${length === 1 ? "page" : "pages"})`;
  }
  if (has(value, "newContext", "browserType")) return `Browser(${(value as Browser).browserType().name()})`;
  if (has(value, "fulfill", "request")) return `Route(${pathOf((value as { request(): Request }).request().url())})`;
  const type = String(Reflect.get(value, "_type"));
  if (has(value, "method", "url")) return `${type}(${(value as Request).method()} ${pathOf((value as Request).url())})`;
  return has(value, "url") ? `${type}(${(value as Page).url()})` : type;
};

/** A few words for an object of Playwright. A `Locator` has a `toString` of its own. */
export const describePlaywrightValue = (value: object): string | undefined => {
  const isRemote = "_connection" in value && "_guid" in value && "_type" in value;
  if (has(value, "status", "statusText", "headersArray", "url")) {
    const response = value as APIResponse;
    return `${isRemote ? "Response" : "APIResponse"}(${response.status()} ${pathOf(response.url())})`;
  }
  if (isRemote) return describeRemote(value);
  if (has(value, "outputPath", "snapshotPath")) return `TestInfo(${(value as TestInfo).title})`;
  if (has(value, "attach", "skip") && "titlePath" in value) return "TestStepInfo";
  if ("workerIndex" in value && "parallelIndex" in value && "project" in value && "config" in value)
    return `WorkerInfo(${value.workerIndex})`;
  if (has(value, "suggestedFilename", "saveAs")) return `Download(${(value as Download).suggestedFilename()})`;
  if (isLocator(value) && has(value, "owner")) return `FrameLocator(${(value as { owner(): unknown }).owner()})`;
  const isInternal = "_page" in value || "_browserContext" in value || "_artifact" in value || "_event" in value;
  return isInternal ? Object.keys(KINDS).find((kind) => has(value, ...KINDS[kind]!)) : undefined;
};
