// What Vitest's main process and its workers tell each other.
import type { AllureMetricResult, Globals, Label, TestResultContainer } from "allure-js-commons";
import type { Settings } from "../../config/options.js";
import type { TestFile } from "../../results/identity.js";
import type { SecretList } from "../../values/secrets.js";

/** The key under which each project is provided with its `WorkerSetup`. */
export const SETUP_KEY = "allure-attributes";

/** The key under which a project is provided with the custom runner that ours has to extend. */
export const BASE_RUNNER_KEY = "allure-attributes:runner";

/** The key under which the plugin provides its settings where allure-vitest reports. */
export const GUEST_SETTINGS_KEY = "allure-attributes:guest";

/** The key in the `meta` of a class's test which says, under allure-vitest, whether `ALLURE_SELECT` has the test. */
export const SELECTED_KEY = "allureAttributesSelected";

/** Of a journal's name. The folder also holds the run's code cache. */
export const JOURNAL_ENDING = ".journal";

/** How the error starts by which a worker says that records were lost. They may have been secrets. */
export const JOURNAL_FAILURE = "allure-attributes could not write its journal";

/** Where workers keep their journals. */
export interface JournalAccess {
  folder: string;
  /** In hex. It exists only in memory, so the secrets in a journal cannot be read from the disk. */
  key: string;
}

export interface WorkerSetup {
  /** Without listeners and link templates when `relays` is set. */
  settings: Settings;
  /** Listeners and templates that are functions live in the main process, so results have to be written there. */
  relays: boolean;
  journal: JournalAccess;
  /** The file in which workers share our compiled code. A run of one test file has none. */
  codeCache: string | undefined;
  /** Which of the main process's publishers is this project's. */
  channel: number;
  cwd: string;
  /** Test files that an earlier project runs too. */
  sharedFiles: string[];
}

/**
 * A record is a letter, its channel, a space, JSON and a line break. Vitest's own messages are batched, so a worker
 * that crashes loses its last ones; a record is written to the journal before the worker goes on.
 */
export const RECORD = {
  /** The result of an attempt, as far as it is known at the start. */
  started: "S",
  /** The uuid of an attempt that was written or relayed. A crash can lose the last one. */
  ended: "E",
  /** A result for the main process to publish. */
  relayed: "R",
  /** A secret, to be scrubbed from what the main process writes. */
  secret: "X",
  /** An `IdClaim`. */
  id: "I",
  /** A `ClassUsage`, with the path of its test file as `file`. */
  classUsage: "U",
  /** `ALLURE_SELECT` has a test of the file. */
  selected: "M",
  /** A `PageRecord`. */
  file: "O",
  warning: "W",
  writeFailure: "F",
  /** No record follows. */
  closed: "C",
} as const;

export type RecordKind = (typeof RECORD)[keyof typeof RECORD];

/** What a test's identity and default labels take from its file and its machine. */
export interface FileFacts {
  file: TestFile;
  runLabels: Label[];
  /** False where the main process adds that label. */
  hasFallbackId: boolean;
}

/** The browser command by which a page reaches the main process. */
export const BROWSER_COMMAND = "allureAttributes";

/** A page starts a test file, or sends records: each a letter and JSON. */
export type PageRequest = { open: string } | { records: string[] };

/** The answer to `open`. */
export interface PageFacts extends FileFacts {
  /** The values of the variables in `secrets.env`. */
  environment: Record<string, string[]>;
}

/** A file that a page would write. A text attachment comes with the secrets that are to be scrubbed from it. */
export type PageRecord =
  | { source: string; base64: string; secrets?: SecretList }
  | { container: TestResultContainer }
  | { name: string; globals: Globals }
  | { name: string; metrics: AllureMetricResult[] };

/** The key of the global in which a test file leaves its `SourceClass` list, under its path. */
export const PLACES_KEY = "allure-attributes:places";

/** Where a class or a method stands in its file. */
export interface Place {
  name: string;
  /** Of its name. */
  location: { line: number; column: number };
  /** The line of its first decorator. */
  firstLine: number;
}

/** A class as its file has it. */
export interface SourceClass extends Place {
  /** Each with the lines of its `TestCase` decorators. */
  methods: (Place & { rowLines: number[] })[];
  /** The name of the class that it extends. */
  base: string | undefined;
  isDecorated: boolean;
  /** It is abstract or exported, and so meant to be extended. */
  isBase: boolean;
}
