// The main process's side of Vitest's browser mode.
import { Buffer } from "node:buffer";
import type { TestResult } from "allure-js-commons";
import { getPosixPath } from "allure-js-commons/sdk/reporter";
import type { Plugin } from "vite";
import type { TestProject } from "vitest/node";
import { EMIT_SPECIFIER } from "../../../../transformer/analysis/plan.js";
import { platform } from "../../../platform/current.js";
import { scrubContent } from "../../../results/held-texts.js";
import { getFallbackIdLabel } from "../../../results/identity.js";
import { Secrets } from "../../../values/secrets.js";
import { BROWSER_COMMAND, type PageFacts, type PageRecord, type PageRequest } from "../protocol.js";
import { RECORD, type RecordKind, type WorkerSetup } from "../protocol.js";
import { describeFile } from "../result-factory.js";
import { builtModule } from "./built-modules.js";
import { PLUGIN_NAME } from "./plugin-api.js";
import type { Run } from "./run.js";

/** What Vitest tells a command of the page that sends it. */
export interface Page {
  project: TestProject;
  sessionId: string;
}

/** Gives a project the command by which its pages reach us, in case it runs in a browser. */
export const createBrowserPlugin = (answer: (page: Page, request: PageRequest) => unknown): Plugin => ({
  name: `${PLUGIN_NAME}:browser`,
  apply: () => process.env.VITEST !== undefined,
  config: () => ({
    test: { browser: { commands: { [BROWSER_COMMAND]: answer } } as never },
    // Vite's scan sees neither our set-up file nor the imports that the transformer adds, and would reload for them.
    optimizeDeps: {
      exclude: ["allure-attributes", EMIT_SPECIFIER, "allure-attributes/vitest"],
      include: ["allure-attributes > reflect-metadata"],
    },
  }),
  // The package can lie outside the project, where Vite serves nothing.
  configResolved: ({ server }) => {
    server.fs.allow.push(getPosixPath(builtModule("esm")));
  },
});

/** A line of a stack in Chromium, or in Firefox and Safari. */
const FRAME_OF_PAGE = /^(?:\s+at .*|\S*@)https?:\/\/\S+:\d+:\d+\)?(\n|$)/gm;

/** Turns a page's addresses into places in the source. Vitest leaves out its own frames. */
const mapTrace = (trace: string, { browser }: TestProject): string =>
  trace
    .replace(FRAME_OF_PAGE, (line, end) => {
      const [frame] = browser?.parseStacktrace(line) ?? [];
      if (!frame) return "";
      const place = `${frame.file}:${frame.line}:${frame.column}`;
      return `    at ${frame.method ? `${frame.method} (${place})` : place}${end}`;
    })
    .replace(/\n\s+at new Promise \(<anonymous>\)/g, "")
    .trimEnd();

/** A page has no MD5. */
const addFallbackId = (result: TestResult): void => {
  const [start = "", ...titles] = result.fullName!.split("#");
  const path = result.titlePath![0] === start.split(":")[0] && start.includes(":") ? start.replace(/^.*?:/, "") : start;
  result.labels.push(getFallbackIdLabel({ path }, [titles.join("#")]));
};

const writeFile = (record: PageRecord, run: Run, channel: number): void => {
  const writer = run.writerOf(channel);
  if ("container" in record) writer.writeGroup(record.container);
  else if ("globals" in record) writer.writeGlobals(record.name, record.globals);
  else if ("metrics" in record) writer.writeMetricResults(record.name, record.metrics);
  else {
    const secrets = Secrets.fromList(record.secrets ?? { texts: [], hasGaps: false });
    writer.writeAttachment(record.source, scrubContent(Buffer.from(record.base64, "base64"), secrets));
  }
};

const openFile = (path: string, { project, sessionId }: Page, setup: WorkerSetup): PageFacts => {
  const valuesOf = (name: string): string[] => [...platform.environmentValues(name), project.config.env?.[name] ?? ""];
  return {
    ...describeFile(path, setup, `vitest-browser-${sessionId.slice(0, 8)}`),
    environment: Object.fromEntries(setup.settings.secrets.env.map((name) => [name, valuesOf(name)])),
    hasFallbackId: false,
  };
};

/** Tells a page what it cannot find out, or takes what it has finished. */
export const answerPage = (page: Page, request: PageRequest, setup: WorkerSetup, run: Run): PageFacts | undefined => {
  if ("open" in request) return openFile(request.open, page, setup);
  for (const record of request.records) {
    const kind = record[0] as RecordKind;
    const value = JSON.parse(record.slice(1), (key, each) => (key === "trace" ? mapTrace(each, page.project) : each));
    if (kind === RECORD.started || kind === RECORD.relayed) addFallbackId(value);
    if (kind === RECORD.file) writeFile(value, run, setup.channel);
    else run.onRecord(kind, setup.channel, JSON.stringify(value));
  }
  return undefined;
};
