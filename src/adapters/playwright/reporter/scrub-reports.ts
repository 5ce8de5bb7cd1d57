// Scrubs the objects that Playwright gives to every reporter, in place. The HTML, JSON and JUnit reporters read them
// only when the run ends, so this reaches what no worker can: titles, output of child processes, and late secrets.
import { Buffer } from "node:buffer";
import type { FullConfig, Suite, TestCase, TestError, TestResult, TestStep } from "@playwright/test/reporter";
import { createScrub, type Scrub, type Secrets } from "../../../values/secrets.js";
import type { Annotation } from "../internals.js";
import { RECORD, RECORD_TYPE } from "../record.js";
import { scrubBody, scrubData } from "../scrub-data.js";
import { isSerializingForWorker } from "./internals.js";

const scrubEach = (items: readonly (object | undefined)[], scrub: Scrub): void => {
  for (const item of items)
    if (item && Reflect.get(item, "type") !== RECORD) Object.assign(item, scrubData(item, scrub));
};

const copyOf = (value: object): object => (Array.isArray(value) ? [...value] : { ...value });

/** Scrubs an error that belongs to no test. */
export const scrubError = (error: TestError, secrets: Secrets): void => {
  const scrub = createScrub(secrets);
  if (scrub) scrubEach([error], scrub);
};

/** Scrubs the title and the annotations of a test or a `describe`. */
export const scrubDeclaration = (entry: { title: string; annotations?: Annotation[] }, scrub: Scrub): void => {
  entry.title = (scrub.forIdentity ?? scrub)(entry.title);
  scrubEach(entry.annotations ?? [], scrub);
};

/**
 * Has the parts of the config turn into JSON without secrets. The JSON report has each project's `use`, with its
 * `httpCredentials`, and all reports have `metadata`. The values stay, as tests and the global teardown read them.
 */
export const scrubConfig = (config: FullConfig, secrets: () => Secrets): void => {
  const cover = (holder: object, key: string): void => {
    const value: unknown = Reflect.get(holder, key);
    if (typeof value !== "object" || value === null) return;
    const part = Object.isExtensible(value) ? value : copyOf(value);
    const toJSON = (): unknown => {
      const scrub = isSerializingForWorker() ? undefined : createScrub(secrets());
      return scrub ? scrubData(JSON.parse(JSON.stringify(copyOf(part))), scrub, true) : copyOf(part);
    };
    Reflect.set(holder, key, Object.defineProperty(part, "toJSON", { value: toJSON, configurable: true }));
  };
  for (const key of ["metadata", "filteredProjects", "webServer", "reporter", "argv"]) cover(config, key);
  for (const project of config.projects) cover(project, "metadata");
};

/** Scrubs titles and annotations before any reporter has them. Workers find a test by its id, which stays. */
export const scrubDeclared = (root: Suite, secrets: Secrets): void => {
  const scrub = createScrub(secrets);
  if (!scrub) return;
  const visit = (entry: Suite | TestCase): void => {
    if (entry.type === "test" || entry.type === "describe") scrubDeclaration(entry, scrub);
    if (entry.type !== "test") entry.entries().forEach(visit);
  };
  visit(root);
};

const scrubStep = (step: TestStep, scrub: Scrub): void => {
  step.title = scrub(step.title);
  step.subtitle &&= scrub(step.subtitle);
  step.params &&= scrubData(step.params, scrub, true);
  scrubEach([step.error, ...step.annotations], scrub);
  for (const inner of step.steps) scrubStep(inner, scrub);
};

/** Output as one text. A secret, or a character, can lie across two writes. */
export const joinOutput = (chunks: readonly (string | Buffer)[]): string =>
  Buffer.concat(chunks.map((chunk) => Buffer.from(chunk))).toString();

/** Scrubs an attempt that has ended. */
export const scrubReported = (test: TestCase, result: TestResult, secrets: Secrets): void => {
  const scrub = createScrub(secrets);
  if (!scrub) return;
  scrubDeclaration(test, scrub);
  scrubEach([...result.errors, ...result.annotations], scrub);
  for (const step of result.steps) scrubStep(step, scrub);
  for (const attachment of result.attachments) {
    if (attachment.contentType === RECORD_TYPE) continue;
    attachment.name = scrub(attachment.name);
    attachment.body &&= scrubBody(attachment.contentType, attachment.body, secrets);
  }
  for (const chunks of [result.stdout, result.stderr]) {
    const text = joinOutput(chunks);
    const scrubbed = scrub(text);
    if (scrubbed !== text) chunks.splice(0, chunks.length, scrubbed);
  }
};
