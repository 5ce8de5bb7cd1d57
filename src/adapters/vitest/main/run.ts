import { randomUUID } from "node:crypto";
import type { ErrorStatus, Globals, TestResult } from "allure-js-commons";
import type { Writer } from "allure-js-commons/sdk/reporter";
import type { Settings } from "../../../config/options.js";
import type { Warn } from "../../../platform/warnings.js";
import { createFolderWriter, hasResult } from "../../../results/folder-writer.js";
import { describeWriteFailure, guardWriter } from "../../../results/guarded-writer.js";
import { IdClaims } from "../../../results/id-claims.js";
import { FALLBACK_ID_LABEL } from "../../../results/identity.js";
import { removeLabels } from "../../../metadata/labels.js";
import { BROKEN, endExecutable, INTERRUPTED, now } from "../../../runtime/model.js";
import { Publisher } from "../../../results/publish.js";
import { scrubGlobals, scrubResult } from "../../../results/scrub.js";
import { describeError, statusOfError } from "../../../runtime/failures.js";
import { createScrub, type Scrub, secretsFromEnvironment } from "../../../values/secrets.js";
import { JOURNAL_FAILURE, RECORD, type RecordKind } from "../protocol.js";
import { Journals } from "./journals.js";
import { describeUnusedClasses } from "./unused-classes.js";

const POLL_MILLISECONDS = 100;

/** A result's JSON starts with its uuid, so an outline that is never needed is never parsed. */
const uuidOfOutline = (json: string): string => json.split('"', 4)[3] ?? "";

const isJournalFailure = (error: unknown): boolean => String(Object(error).message).startsWith(JOURNAL_FAILURE);

/** The main process's part in one run: it writes what no worker can. */
export class Run {
  readonly journals = new Journals((kind, channel, json) => this.onRecord(kind, channel, json));
  /** The first write that failed. */
  writeFailure: string | undefined;
  /** Whether `ALLURE_SELECT` has matched a test. */
  hasSelected = false;
  private readonly outputs: { writer: Required<Writer>; publisher: Publisher }[];
  private readonly unfinished = new Map<string, { channel: number; json: string }>();
  private readonly secrets = new Set<string>();
  private readonly ids = new IdClaims();
  private readonly idConflicts: string[] = [];
  /** Set if a secret may not have arrived. */
  private hasLostRecords = false;
  private readonly timer = setInterval(() => this.poll(), POLL_MILLISECONDS).unref();

  /** @param channels The settings of each project. */
  constructor(
    private readonly channels: readonly Settings[],
    private readonly warn: Warn,
  ) {
    this.outputs = channels.map((settings) => {
      const onFailure = (error: unknown): void => {
        this.writeFailure ??= describeWriteFailure(settings.resultsDir, error);
      };
      const writer = guardWriter(createFolderWriter(settings.resultsDir), onFailure);
      return { writer, publisher: new Publisher(settings, writer, warn) };
    });
    for (const { publisher } of this.outputs) publisher.publishRun();
    // On Ctrl-C Vitest exits without ending the run, and Vitest 3's own listener keeps later ones from being called.
    process.prependListener("exit", this.onExit);
  }

  /** Reports the tests whose workers died, and the errors that belong to no test. */
  end(unhandledErrors: readonly unknown[], wasInterrupted: boolean): void {
    this.stop();
    this.hasLostRecords ||= unhandledErrors.some(isJournalFailure);
    if (this.unfinished.size + unhandledErrors.length + this.idConflicts.length === 0) return;
    const scrub = this.createScrub();
    const message = wasInterrupted
      ? "The run was stopped during this test."
      : "The worker exited or crashed during this test.";
    for (const { channel, json } of this.unfinished.values())
      this.publishUnfinished(channel, JSON.parse(json), message, scrub);
    for (const conflict of this.idConflicts) this.warn(scrub(conflict));
    this.writeErrors([...unhandledErrors, ...this.idConflicts]);
  }

  /** What scrubs every secret of the run so far. */
  createScrub(): Scrub {
    const secrets = secretsFromEnvironment(this.channels.flatMap((settings) => settings.secrets.env));
    for (const text of this.secrets) secrets.add(text);
    if (this.hasLostRecords) secrets.distrust();
    return createScrub(secrets) ?? String;
  }

  /**
   * Writes global errors, also after the run has ended.
   * @param lead What each message is to start with.
   */
  writeErrors(errors: readonly unknown[], lead = ""): void {
    if (errors.length === 0) return;
    const toGlobalError = (error: unknown): Globals["errors"][number] => {
      const details = describeError(error);
      const status = statusOfError(error, this.channels[0]?.failExceptions) as ErrorStatus;
      return { ...details, message: lead + details.message, status, timestamp: now() };
    };
    const globals: Globals = { attachments: [], errors: errors.map(toGlobalError) };
    scrubGlobals(globals, this.createScrub());
    // Each folder may become a report of its own.
    const writers = new Map(this.channels.map(({ resultsDir }, channel) => [resultsDir, this.writerOf(channel)]));
    for (const writer of writers.values()) writer.writeGlobals(`${randomUUID()}-globals.json`, globals);
  }

  private readonly onExit = (): void => {
    this.end([], true);
    if (this.unfinished.size === 0) this.writeErrors(["The run was stopped before all of its tests had run."]);
  };

  private stop(): void {
    clearInterval(this.timer);
    process.off("exit", this.onExit);
    this.poll();
    this.hasLostRecords = this.journals.hasLostRecords;
    this.journals.remove();
  }

  private poll(): void {
    try {
      this.journals.poll();
    } catch (error) {
      this.writeFailure ??= describeWriteFailure(this.journals.access.folder, error);
    }
  }

  /** The writer of a project. */
  writerOf(channel: number): Required<Writer> {
    return this.outputs[channel]!.writer;
  }

  /** Takes a record of a worker or a page. */
  onRecord(kind: RecordKind, channel: number, json: string): void {
    if (kind === RECORD.started) this.unfinished.set(uuidOfOutline(json), { channel, json });
    else if (kind === RECORD.ended) this.unfinished.delete(JSON.parse(json));
    else if (kind === RECORD.relayed) this.publish(channel, JSON.parse(json));
    else if (kind === RECORD.secret) this.secrets.add(JSON.parse(json));
    else if (kind === RECORD.id) this.claimId(json);
    else if (kind === RECORD.classUsage) this.checkClasses(json);
    else if (kind === RECORD.selected) this.hasSelected = true;
    else if (kind === RECORD.warning) this.onWarning(JSON.parse(json));
    else this.writeFailure ??= JSON.parse(json);
  }

  private claimId(json: string): void {
    const conflict = this.ids.add(JSON.parse(json));
    if (conflict) this.idConflicts.push(conflict);
  }

  private checkClasses(json: string): void {
    const { file, ...usage } = JSON.parse(json);
    describeUnusedClasses(file, usage, process.cwd()).forEach(this.warn);
  }

  /** A warning can quote a step's name. */
  private onWarning(message: string): void {
    this.warn(this.createScrub()(message));
  }

  /** Writes a finished and scrubbed result. */
  publish(channel: number, result: TestResult): void {
    this.outputs[channel]?.publisher.replay(result);
    this.outputs[channel]?.publisher.publish(result);
  }

  private publishUnfinished(channel: number, result: TestResult, message: string, scrub: Scrub): void {
    const { uuid, fullName } = result;
    // Its worker died after it had ended.
    if (hasResult(this.channels[channel]!.resultsDir, uuid)) return;
    endExecutable(result, { status: BROKEN, details: { message } });
    // When it died is not known, and the rest of the run is not its duration.
    Object.assign(result, { stage: INTERRUPTED, stop: result.start });
    scrubResult(result, scrub);
    if (result.fullName !== fullName) removeLabels(result.labels, FALLBACK_ID_LABEL);
    this.publish(channel, result);
  }
}
