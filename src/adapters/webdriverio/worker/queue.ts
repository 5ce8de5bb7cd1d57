// The reporter queues all that happens, and applies it to its runtime later. This is the far end of that queue.
import { randomUUID } from "node:crypto";
import type { TestResult } from "allure-js-commons";
import type { RuntimeMessage } from "allure-js-commons/sdk";
import { getTestResultHistoryId, type ReporterRuntime } from "allure-js-commons/sdk/reporter";
import { MASK } from "../../../values/matcher.js";
import { createScrub, type Scrub } from "../../../values/secrets.js";
import type { ReporterHost } from "../../guest/reporter-host.js";
import { isFixtureIn } from "../../guest/reporter-runtime.js";
import { scrubTexts } from "../../../results/scrub-texts.js";
import { getWorkerId } from "../state.js";

/** Finds out which of the runtime's tests and fixtures our recordings are of, and scrubs what no recording covers. */
export class QueueEnd {
  private readonly markers = new WeakMap<RuntimeMessage, (uuid: string) => void>();
  /** Our id of each test, by the runtime's. A class's fixtures name their tests before the runtime has heard of them. */
  private readonly ids = new Map<string, string>();
  /** The runtime's uuid of each test and hook that it has heard of, by our id. */
  private readonly uuids = new Map<string, string>();

  /** To be made before the host, whose calls then pass through it. */
  constructor(
    private readonly runtime: ReporterRuntime,
    private readonly getHost: () => ReporterHost,
  ) {
    const { applyRuntimeMessages } = runtime;
    runtime.applyRuntimeMessages = (uuid, messages) => {
      const found = messages[0] && this.markers.get(messages[0]);
      if (found) found(uuid);
      else applyRuntimeMessages(uuid, messages);
    };
    this.followWriter();
  }

  /** An id for a test or a hook, and the message to queue after its start. That says nothing, and shows where it lands. */
  mark(kind: "test" | "hook", id: string = randomUUID()): { id: string; marker: RuntimeMessage } {
    const marker: RuntimeMessage = { type: "metadata", data: {} };
    this.markers.set(marker, (uuid) => {
      // The reporter leaves out some hooks, and their messages then go to a test.
      if (isFixtureIn(this.runtime, uuid) !== (kind === "hook")) return;
      if (kind === "test") this.ids.set(uuid, id);
      this.uuids.set(id, uuid);
      this.getHost().rename(id, uuid);
    });
    return { id, marker };
  }

  /** What the host knows a test or a hook by now. */
  currentNameOf(id: string): string {
    return this.uuids.get(id) ?? id;
  }

  private followWriter(): void {
    const { writer } = this.runtime;
    const writeResult = writer.writeResult.bind(writer);
    const writeGroup = writer.writeGroup.bind(writer);
    const writeEnvironmentInfo = writer.writeEnvironmentInfo.bind(writer);
    const toOurs = (uuid: string): string => this.ids.get(uuid) ?? uuid;
    writer.writeResult = (result) => writeResult({ ...this.complete(result), uuid: toOurs(result.uuid) });
    writer.writeGroup = (container) => writeGroup({ ...container, children: container.children.map(toOurs) });
    writer.writeEnvironmentInfo = (info) => {
      const scrub = this.getScrub();
      const entries = Object.entries(info).map(([name, value]) => [name, value && scrub(String(value))]);
      writeEnvironmentInfo(Object.fromEntries(entries));
    };
  }

  private getScrub(): Scrub {
    return createScrub(this.getHost().run.secrets) ?? String;
  }

  private complete(result: TestResult): TestResult {
    // The reporter lists the names of a test's hooks in a member of its own.
    scrubTexts(Reflect.get(result, "fixtures"), ["name"], this.getScrub());
    // Its history id is a hash of the title, and so of a secret in it.
    if (result.fullName?.includes(MASK)) result.historyId = getTestResultHistoryId({ ...result, historyId: undefined });
    // The launcher goes by this label, which a skipped test and a failed hook lack.
    const worker = getWorkerId();
    if (worker && !result.labels.some(({ name }) => name === "thread"))
      result.labels.push({ name: "thread", value: worker });
    return result;
  }
}
