import type { TestModule, Vitest } from "vitest/node";
import { describeError } from "../../../runtime/failures.js";
import { watchGlobalSetup } from "../internals.js";
import type { Run } from "./run.js";

/** Makes a global error of what fails Vitest outside its tests, so that a red run never has a green report. */
export class OutsideFailures {
  /** The last one, which may have ended. */
  private run: Run | undefined;
  /** The messages of the errors that are written. Vitest 5 passes a set-up's error to reporters too. */
  private readonly written = new Set<string | undefined>();
  /** Whether the exit code is explained. One that is set already comes from a script that runs Vitest. */
  private isExplained = Boolean(process.exitCode);
  /** The projects that have failed, and that are not reported. */
  private unreported: string[] = [];

  constructor(private readonly vitest: Vitest) {
    for (const project of new Set([vitest.getRootProject(), ...vitest.projects])) {
      watchGlobalSetup(project, (error, phase) => this.onGlobalError(error, phase));
    }
    vitest.onClose(this.onEnd);
  }

  onRunStart(run: Run): void {
    this.run = run;
    this.written.clear();
    process.off("exit", this.onEnd);
  }

  /**
   * @param hasFailures Whether a test or a suite that is reported has failed.
   * @param others The modules of the projects that are not reported.
   * @returns Those of the errors that are still to be written.
   */
  onRunEnd(unhandledErrors: readonly unknown[], hasFailures: boolean, others: readonly TestModule[]): unknown[] {
    // A teardown that exits, or that leaves an error unhandled, ends the process before Vitest has closed.
    process.prependListener("exit", this.onEnd);
    this.unreported = [...new Set(others.filter((module) => !module.ok()).map(({ project }) => project.name))];
    this.isExplained ||= hasFailures || unhandledErrors.length > 0;
    return unhandledErrors.filter((error) => !this.written.has(describeError(error).message));
  }

  /** Writes why we fail the run. */
  explain(message: string): void {
    this.run?.writeErrors([message]);
    this.isExplained = true;
  }

  private onGlobalError(error: unknown, phase: string): void {
    const { message } = describeError(error);
    if (!this.written.has(message)) this.run?.writeErrors([error], `The global ${phase} failed: `);
    this.written.add(message);
    this.isExplained = true;
  }

  /** In watch mode the exit code can be that of any earlier run. */
  private readonly onEnd = (): void => {
    process.off("exit", this.onEnd);
    if (this.isExplained || !process.exitCode || this.vitest.config.watch) return;
    const failures = this.unreported.map(
      (name) => `The project "${name}" has failed. It has no Allure results, so see Vitest's output.`,
    );
    const unknown =
      `Vitest ended with exit code ${process.exitCode}, although no test failed. Its output has the cause, such as ` +
      "a coverage threshold that was not met, or a filter that matched no file.";
    this.run?.writeErrors(failures.length > 0 ? failures : [unknown]);
  };
}
