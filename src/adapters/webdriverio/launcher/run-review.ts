// A worker knows only its own specs and capability. What shows only across workers is put right here, as each ends.
import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { ErrorStatus, Globals, Parameter, TestResult } from "allure-js-commons";
import type { Writer } from "allure-js-commons/sdk/reporter";
import { warn } from "../../../platform/warnings.js";
import { createFolderWriter } from "../../../results/folder-writer.js";
import { IdClaims } from "../../../results/id-claims.js";
import { findAllureId } from "../../../results/identity.js";
import { BROKEN, FAILED, now, PASSED } from "../../../runtime/model.js";
import { toProjectPath } from "../paths.js";
import { nameWorker } from "../state.js";

/** How a worker ended. */
export interface WorkerEnd {
  id: string;
  exitCode: number;
  specs: string[];
  willRetry: boolean;
}

/** What is kept of a result of this run. */
interface Written {
  name: string;
  worker: string;
  file: string;
  start: number;
  hasFailed: boolean;
  isOfHook: boolean;
  /** The names of the parameters that were added here. */
  added: Set<string>;
}

/** What Allure knows a test by. The reporter derives the id from the titles and the browser's name alone. */
const identityOf = ({ testCaseId, uuid, parameters }: TestResult): string =>
  [
    testCaseId ?? uuid,
    ...parameters.flatMap(({ name, value, excluded }) => (excluded ? [] : `${name}:${value}`)).sort(),
  ].join("\0");

/** What can tell tests apart that Allure would show as one test and its retries. */
const DISTINCTIONS: Record<string, (written: Written) => string> = {
  file: ({ file }) => file,
  capability: ({ worker }) => String(Number.parseInt(worker) + 1),
};

const addParameter = (result: TestResult, parameter: Parameter): void => {
  result.parameters.push(parameter);
  result.historyId = createHash("md5").update(`${result.historyId}#${parameter.value}`).digest("hex");
};

/** Makes the report of a run agree with it. It only ever reads and changes what this run has written. */
export class RunReview {
  private readonly writer: Writer;
  private readonly seen = new Set<string>();
  private readonly byIdentity = new Map<string, Written[]>();
  /** The workers whose current attempt has a failed result. */
  private readonly failing = new Set<string>();
  private readonly claims = new IdClaims();
  private readonly errors: string[] = [];

  constructor(private readonly folder: string) {
    this.writer = createFolderWriter(folder);
    for (const name of this.listNew()) this.seen.add(name);
  }

  /** Whether no test has had a result so far. */
  get isEmpty(): boolean {
    return this.byIdentity.size === 0;
  }

  onWorkerEnd({ id, exitCode, specs, willRetry }: WorkerEnd): void {
    for (const name of this.listNew()) this.take(name);
    const isExplained = this.failing.delete(id) || this.errors.some((each) => each.startsWith(`${nameWorker(id)} `));
    if (exitCode === 0) this.supersedeHooks(id);
    else if (!willRetry && !isExplained) {
      const paths = specs.map(toProjectPath).join(", ");
      this.writeError(
        `${nameWorker(id)} failed outside its tests, with exit code ${exitCode}. Its output says why. It ran ${paths}.`,
      );
    }
  }

  private writeError(message: string): void {
    const errors = [{ message, status: BROKEN as ErrorStatus, timestamp: now() }];
    this.writer.writeGlobals(`${randomUUID()}-globals.json`, { attachments: [], errors });
  }

  private listNew(): string[] {
    try {
      return readdirSync(this.folder).filter((name) => /-(result|globals)\.json$/.test(name) && !this.seen.has(name));
    } catch {
      // A hook of the config has removed the folder.
      return [];
    }
  }

  /** Undefined for a file that a running worker has not finished. It is read again when that one ends. */
  private read<Content>(name: string): Content | undefined {
    try {
      return JSON.parse(readFileSync(join(this.folder, name), "utf8"));
    } catch {
      return undefined;
    }
  }

  private change({ name }: Written, edit: (result: TestResult) => void): void {
    const result = this.read<TestResult>(name);
    if (!result) return;
    edit(result);
    this.writer.writeResult(result);
  }

  private take(name: string): void {
    const content = this.read<TestResult | Globals>(name);
    if (!content) return;
    this.seen.add(name);
    if ("errors" in content) this.errors.push(...content.errors.map(({ message = "" }) => message));
    else this.takeResult(name, content);
  }

  private takeResult(name: string, result: TestResult): void {
    const { labels, fullName = "", start = 0, status } = result;
    const worker = labels.find((label) => label.name === "thread" && /^\d+-\d+$/.test(label.value))?.value;
    if (!worker) return;
    const hasFailed = status === FAILED || status === BROKEN;
    const isOfHook = /^"(before|after) (all|each)" hook/.test(result.name ?? "");
    const written: Written = {
      name,
      worker,
      file: fullName.split("#")[0]!,
      start,
      hasFailed,
      isOfHook,
      added: new Set(),
    };
    if (hasFailed) this.failing.add(worker);
    const alike = [...(this.byIdentity.get(identityOf(result)) ?? []), written];
    this.byIdentity.set(identityOf(result), alike);
    this.tellApart(alike);
    this.claimId(result, written.file);
    const isRetry = alike.some((each) => each.worker === worker && each.hasFailed && each.start < start);
    if (isRetry && status === PASSED)
      this.change(written, ({ statusDetails }) => Object.assign(statusDetails, { flaky: true }));
  }

  /** A worker has compared the ids in its own files. Tests of any file may share one that they inherit. */
  private claimId({ labels, parameters, fullName = "" }: TestResult, file: string): void {
    const id = findAllureId(labels);
    if (id === undefined || parameters.some(({ name }) => name === "class")) return;
    const conflict = this.claims.add({ id, test: fullName, site: file, file });
    if (!conflict) return;
    warn(conflict);
    this.writeError(conflict);
  }

  private tellApart(alike: Written[]): void {
    for (const [name, valueOf] of Object.entries(DISTINCTIONS)) {
      if (new Set(alike.map(valueOf)).size < 2) continue;
      for (const written of alike.filter(({ added }) => !added.has(name))) {
        written.added.add(name);
        this.change(written, (result) => addParameter(result, { name, value: valueOf(written) }));
      }
    }
  }

  /** A hook has a result only when it fails. After a retry of its file has passed, that failure is one of its retries. */
  private supersedeHooks(worker: string): void {
    for (const alike of this.byIdentity.values()) {
      const failure = alike.findLast((each) => each.worker === worker && each.isOfHook && each.hasFailed);
      if (!failure) continue;
      failure.isOfHook = false;
      this.change(failure, (result) => {
        const passed = { status: PASSED, statusDetails: { flaky: true }, start: now(), stop: now() };
        Object.assign(result, passed, { uuid: randomUUID() });
        this.seen.add(`${result.uuid}-result.json`);
      });
    }
  }
}
