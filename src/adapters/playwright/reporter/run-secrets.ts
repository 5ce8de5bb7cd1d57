import type { FullConfig, TestCase, TestResult } from "@playwright/test/reporter";
import type { Settings } from "../../../config/options.js";
import { platform } from "../../../platform/current.js";
import { setFallbackFrame } from "../../../runtime/context.js";
import { Scope } from "../../../runtime/scope.js";
import { createScrub, Secrets, unscopedSecrets } from "../../../values/secrets.js";
import type { Playwright, SecretEvent } from "../internals.js";
import { unsupportedPlaywright } from "../versions.js";
import { type BlobEvent, editBlobs, editQuotedSources, joinWorkers } from "./internals.js";
import { scrubBlob } from "./scrub-blob.js";

const ignore = (): void => {};

/** The secrets that the main process knows: its own, and those that the workers tell it of. */
export class RunSecrets {
  private readonly seen = new Secrets(unscopedSecrets);
  private readonly byOwner = new Map<SecretEvent["owner"], string[]>();
  /** What each test has marked in any attempt, by its id. */
  private readonly byTest = new Map<string, string[]>();
  private readonly stops: (() => void)[];

  constructor(
    private readonly settings: Settings,
    playwright: Playwright,
    hasBlob: boolean,
  ) {
    const stopEditingBlobs = editBlobs(playwright, (events) => this.scrubBlob(events));
    if (hasBlob && !stopEditingBlobs) throw unsupportedPlaywright(playwright.version);
    this.stops = [
      stopEditingBlobs ?? ignore,
      editQuotedSources(playwright, (source) => createScrub(this.all)?.(source) ?? source),
      joinWorkers(
        () => [...this.ofRun.texts],
        (event) => this.add(event),
      ),
    ];
    // What a global set-up masks holds for the run, also where nothing is reported from here.
    const writer = { writeAttachment: ignore, writeAttachmentFromPath: ignore };
    setFallbackFrame(() => new Scope({ settings, writer, onSecret: (text) => unscopedSecrets.add(text) }).root);
  }

  /** Those that hold for every test. */
  get ofRun(): Secrets {
    this.readEnvironment();
    return unscopedSecrets;
  }

  /** Those of any test, for what belongs to none. */
  get all(): Secrets {
    this.readEnvironment();
    return this.seen;
  }

  /** Those of an attempt that has ended. What a set-up project marks, as it logs in, holds for the rest of the run. */
  take(test: TestCase, { workerIndex }: TestResult, { projects }: FullConfig): Secrets {
    const secrets = new Secrets(this.ofRun);
    const name = test.parent.project()?.name;
    const isSetUp = projects.some(({ dependencies }) => dependencies.includes(name!));
    for (const owner of [workerIndex, test.id]) {
      for (const text of this.byOwner.get(owner) ?? []) (isSetUp ? unscopedSecrets : secrets).add(text);
    }
    this.byOwner.delete(test.id);
    if (secrets.texts.size > 0) this.byTest.set(test.id, [...(this.byTest.get(test.id) ?? []), ...secrets.texts]);
    return secrets;
  }

  stop(): void {
    for (const stop of this.stops.splice(0)) stop();
  }

  private scrubBlob(events: BlobEvent[]): void {
    const { all, ofRun } = this;
    // Tests that have the same secrets share what finds them.
    const known = new Map<string, Secrets>();
    scrubBlob(events, (testId) => {
      if (testId === undefined) return all;
      const texts = this.byTest.get(testId) ?? [];
      const key = texts.join("\0");
      if (!known.has(key)) {
        known.set(key, new Secrets(ofRun));
        for (const text of texts) known.get(key)!.add(text);
      }
      return known.get(key)!;
    });
  }

  /** A global set-up can set a variable. */
  private readEnvironment(): void {
    for (const name of this.settings.secrets.env) {
      for (const value of platform.environmentValues(name)) unscopedSecrets.add(value);
    }
  }

  private add({ text, owner }: SecretEvent): void {
    this.seen.add(text);
    const texts = this.byOwner.get(owner);
    if (texts) texts.push(text);
    else this.byOwner.set(owner, [text]);
  }
}
