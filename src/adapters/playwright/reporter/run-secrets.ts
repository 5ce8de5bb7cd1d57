import type { FullConfig, TestCase, TestResult } from "@playwright/test/reporter";
import type { Settings } from "../../../config/options.js";
import { platform } from "../../../platform/current.js";
import { setFallbackFrame } from "../../../runtime/context.js";
import { Scope } from "../../../runtime/scope.js";
import { createScrub, Secrets, unscopedSecrets } from "../../../values/secrets.js";
import { editQuotedSources, joinWorkers, type Playwright, type SecretEvent } from "../internals.js";
import { scrubData } from "../scrub-data.js";

const ignore = (): void => {};

/** The secrets that the main process knows: its own, and those that the workers tell it of. */
export class RunSecrets {
  private readonly seen = new Secrets(unscopedSecrets);
  private readonly byOwner = new Map<SecretEvent["owner"], string[]>();
  private readonly stops: (() => void)[] = [];

  constructor(
    private readonly settings: Settings,
    playwright: Playwright | undefined,
  ) {
    this.stops.push(
      joinWorkers(
        () => [...this.ofRun.texts],
        (event) => this.add(event),
      ),
    );
    if (playwright)
      this.stops.push(editQuotedSources(playwright, (source) => createScrub(this.all)?.(source) ?? source));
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

  /** A copy of the user's data without them. */
  scrubCopy<T>(data: T): T {
    const scrub = createScrub(this.all);
    return scrub ? scrubData(data, scrub) : data;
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
    return secrets;
  }

  stop(): void {
    for (const stop of this.stops.splice(0)) stop();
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
