import type { Label, Link } from "allure-js-commons";
import type { NameTemplate } from "../values/template.js";
import type { ParameterRule } from "../values/parameter-rules.js";

/** Any class, abstract or with a private constructor too. */
export type AnyClass = Function;

export type FixturePhase = "before" | "after";
export type HookKind = "beforeAll" | "afterAll" | "beforeEach" | "afterEach";

export interface StepEntry {
  kind: "step";
  name?: NameTemplate;
  /** The method is a step only by `AllureSteps` on its class. */
  isImplied?: boolean;
}

export interface FixtureEntry {
  kind: "fixture";
  phase: FixturePhase;
  name?: NameTemplate;
}

export interface AttachmentEntry {
  kind: "attachment";
  from: "value" | "file";
  name?: NameTemplate;
  contentType?: string;
  extension?: string;
  encoding?: BufferEncoding;
  global?: boolean;
}

/** One thing that a decorator says about a class or a member. */
export type Entry =
  | { kind: "label"; label: Label }
  | { kind: "hierarchy"; group: "bdd" | "suite"; labels: Label[] }
  | { kind: "id"; id: string }
  | { kind: "link"; link: Link }
  /** Without text it stands for the doc comment. */
  | { kind: "description"; field: "description" | "descriptionHtml"; text?: string; append: boolean }
  | { kind: "name"; name: NameTemplate }
  | { kind: "flag"; flag: "flaky" | "muted" }
  | { kind: "implements"; classes: readonly AnyClass[] }
  | StepEntry
  | { kind: "steps"; except: readonly PropertyKey[] }
  | FixtureEntry
  | AttachmentEntry
  | { kind: "parameter"; parameter: string | number; rule: ParameterRule }
  | { kind: "test" }
  | { kind: "rows"; rows: () => Iterable<unknown> }
  | { kind: "hook"; hook: HookKind }
  | { kind: "skip"; reason?: string }
  | { kind: "only" | "todo" | "concurrent" }
  | { kind: "slow"; reason?: string }
  | { kind: "fails"; reason?: string }
  | { kind: "timeout"; milliseconds: number }
  | { kind: "retry"; count: number };

const METADATA_KINDS = new Set<Entry["kind"]>(["label", "hierarchy", "id", "link", "description", "name", "flag"]);

/** Whether an entry says something about a test in the report. */
export const isMetadata = ({ kind }: Entry): boolean => METADATA_KINDS.has(kind);

const MODIFIER_KINDS = new Set<Entry["kind"]>([
  "skip",
  "only",
  "todo",
  "concurrent",
  "slow",
  "fails",
  "timeout",
  "retry",
]);

/** Whether an entry says how a test is run. */
export const isModifier = ({ kind }: Entry): boolean => MODIFIER_KINDS.has(kind);

/** Whether a method with this entry has to be wrapped. */
export const isWrapping = ({ kind }: Entry): boolean => kind === "step" || kind === "fixture" || kind === "attachment";
