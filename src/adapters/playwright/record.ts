// What our reporter needs beyond what Playwright tells it. It travels as an attachment and an annotation, so that a
// blob report carries it to `merge-reports`. Both are scrubbed before they leave.
import type { AllureMetricResult, Globals, Parameter, Status, StatusDetails, TestResult } from "allure-js-commons";
import type { TestInfoError } from "@playwright/test";
import type { Outcome } from "../../runtime/model.js";
import type { Annotation } from "./internals.js";

/** The name of that attachment and of that annotation. Playwright does not show one that starts with an underscore. */
export const RECORD = "_allure-attributes";

export const RECORD_TYPE = "application/vnd.allure-attributes.record+json";

/**
 * - `before`, `after`: a fixture of ours. `step`: a step of ours, or a `test.step`.
 * - `hook`: a hook or a fixture of Playwright, also the groups that it puts them in.
 * - `wrapper`: not shown, but for what is inside it.
 */
export type StepKind = "step" | "before" | "after" | "hook" | "action" | "assertion" | "wrapper";

export interface RecordedStep {
  kind: StepKind;
  name: string;
  start: number;
  /** There is none if the test ended first. */
  stop?: number;
  status?: Status;
  details?: StatusDetails;
  parameters?: Parameter[];
  steps?: RecordedStep[];
  /** Positions among the attachments of Playwright's result. */
  attachments?: number[];
  stdout?: string;
  stderr?: string;
  /** The id of the suite whose before-all or after-all hook this is. */
  suite?: string;
}

/** What differs from the attachment that Playwright has. */
export interface AttachmentNote {
  name?: string;
  extension?: string;
  isGlobal?: boolean;
}

/** What a test has said of itself. */
export type TestFacts = Partial<Omit<TestResult, "uuid" | "steps" | "attachments" | "start" | "stop" | "stage">>;

/** One attempt, as its worker saw it. */
export interface AttemptRecord {
  steps: RecordedStep[];
  facts?: TestFacts;
  replacedLabels?: string[];
  /** A class test's name and row as they were in the worker, where an excluded value can differ. */
  row?: { name: string; parameters: Parameter[] };
  /** For each of the result's errors, its status and what an assertion compared. */
  failures?: (Outcome | null)[];
  /** The ids of the suites around the test that have before-all or after-all hooks. */
  suites?: string[];
  /** By position. */
  notes?: Record<number, AttachmentNote>;
  globalErrors?: Globals["errors"];
  metrics?: AllureMetricResult[];
}

/** A test as it is known before it runs. A plain one has a record only if `testOptions` says something of it. */
export interface TestRecord {
  facts: TestFacts;
  /** The names in the suite tree of each `describe` around the test or its class, if `AllureName` is on one. */
  shownSuites?: string[];
}

/** A test of a class, as it is known before it runs. */
export interface ClassTestRecord extends TestRecord {
  className: string;
  method: string;
  /** The class's name in the suite tree. */
  suiteName: string;
  /** Above 1 for a row that Allure could not tell from an earlier one. */
  caseNumber: number;
  /** Where its `AllureId` is written, and whether the class inherits that. */
  id?: { site: string; isInherited: boolean };
}

/** A step as a worker sends it, and as a reporter gets it. */
export interface StepOfPlaywright {
  category: string;
  title: string;
  subtitle?: string;
  params?: Record<string, unknown>;
}

/** How such a step ended. */
export interface EndOfStep {
  error?: TestInfoError;
  annotations: readonly Annotation[];
}
