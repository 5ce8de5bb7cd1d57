import type { Attachment, StepResult, TestResult } from "allure-js-commons";
import type { Writer } from "allure-js-commons/sdk/reporter";
import type { Settings } from "../config/options.js";
import type { Frame } from "./context.js";
import type { Scope } from "./scope.js";

/** The settings that hold while a test runs. */
export type RecordingSettings = Pick<Settings, "failExceptions" | "secrets" | "keepMaskedValues">;

/** For an adapter that passes each thing on as it happens, and not when its scope ends. */
export interface Observer {
  /** @param isQuiet The fixture is to be shown only if it fails or reports something. */
  onStart(frame: Frame, isQuiet: boolean): void;
  onStop?(frame: Frame): void;
  onAttach?(frame: Frame, attachment: Attachment): void;
  /** The scope's test or its globals have changed. */
  onChange?(scope: Scope): void;
}

/** What the runtime needs from the adapter that it records for. */
export interface Session {
  readonly settings: RecordingSettings;
  /** Takes attachments, containers and globals. It must not throw. */
  readonly writer: Required<Writer>;
  /** Takes each finished and scrubbed result. */
  publish(result: TestResult): void;
  readonly observer?: Observer;
  onWriteFailure(error: unknown): void;
  onSecret?(text: string): void;
  /** Calls `stop`, with whatever the adapter does before and after a step ends. */
  aroundStepStop?(step: StepResult, stop: () => void): void;
  /** The reason, if this is the error by which the runner skips a test from inside. */
  skipReasonOf?(error: unknown): string | undefined;
}
