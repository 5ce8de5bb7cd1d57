import type { Label } from "allure-js-commons";
import type { Category, EnvironmentInfo } from "allure-js-commons/sdk";
import type { LifecycleListener } from "allure-js-commons/sdk/reporter";
import type { RecordingSettings } from "../runtime/settings.js";
import type { Selection } from "./selection.js";

/** A text in which `%s` stands for a link's id, or a function of the id. */
export type LinkTemplate = string | ((id: string) => string);

export interface LinkTemplates {
  urlTemplate: LinkTemplate;
  nameTemplate?: LinkTemplate;
}

/** Options of the Vitest plugin and of `AllureLifecycle`. The environment goes before them, and they before the file. */
export interface AllureOptions {
  /** Where results go, from the project's root. `allure-results` by default. */
  resultsDir?: string;
  /** Removes Allure's files from the results folder at the start. Off by default, so that reruns show as retries. */
  clean?: boolean;
  /** Names the run on the report's timeline, in place of the machine's name. */
  title?: string;
  /** Templates by link type, or addresses with the type as a placeholder: `"https://bugs.example.org/{issue}"`. */
  links?: Readonly<Record<string, LinkTemplates>> | readonly string[];
  /** Labels for every test. */
  globalLabels?: readonly Label[] | Readonly<Record<string, string | readonly string[]>>;
  /** Written to `environment.properties`. */
  environmentInfo?: Readonly<Record<string, string | number | boolean | undefined>>;
  /** Written to `categories.json`. */
  categories?: readonly Category[];
  /** Called as results start, stop and are written. */
  listeners?: readonly LifecycleListener[];
  /** Names of errors, their classes or their interfaces that count as `failed`. All others are then `broken`. */
  failExceptions?: readonly string[];
  /** `names`: parameters and members that are always masked. `env`: variables whose values are scrubbed everywhere. */
  secrets?: { names?: readonly (string | RegExp)[]; env?: readonly string[] };
  /** Leaves masked and hidden values in the result files, as Allure usually does. */
  keepMaskedValues?: boolean;
  /** Gives a test with no epic, feature or story its class as the feature and its name as the story. */
  defaultBddHierarchy?: boolean;
  /** Reports each `expect` of Vitest as a step. Off by default. */
  reportMatchers?: boolean;
  /** With `sentence`, a step or a fixture that has no name of its own is `Log in as admin`, and not `logInAsAdmin`. */
  stepNames?: "method" | "sentence";
  /** Attaches what a test of Vitest logs to that test, without its secrets. Off by default. */
  attachConsole?: boolean;
  /** Compiles the decorators that no compiler of yours does. On by default. When off, only the transformer runs. */
  lowerDecorators?: boolean;
}

/** The selection of an Allure test plan. */
export interface TestPlan {
  ids: string[];
  selectors: string[];
}

/** The options after checking and merging. All but the functions in it can be sent to a worker. */
export interface Settings extends RecordingSettings {
  /** Absolute. */
  resultsDir: string;
  clean: boolean;
  title?: string;
  /** By type, in lower case. */
  links: Record<string, LinkTemplates>;
  globalLabels: Label[];
  environmentInfo?: EnvironmentInfo;
  categories?: Category[];
  listeners: LifecycleListener[];
  defaultBddHierarchy: boolean;
  /** Its default is the runner's. */
  reportMatchers?: boolean;
  attachConsole?: boolean;
  /** On unless it is `false`. */
  lowerDecorators?: boolean;
  /** These four hold on Playwright, which has their defaults. */
  detail?: boolean;
  suiteTitle?: boolean;
  reportAnnotations?: boolean;
  useLegacyFullName?: boolean;
  testPlan?: TestPlan;
  selection?: Selection;
}
