// What is used of Playwright beyond its documented API. `test.step` cannot serve: it starts its body a tick late and
// returns a promise, and a decorated method has to start at once and stay synchronous if it is. So steps are made as
// `test.step` makes them, and as allure-playwright makes its synchronous ones.
import type { TestInfo } from "@playwright/test";

export interface Location {
  file: string;
  line: number;
  column: number;
}

export interface NativeStep {
  stepId: string;
  info: { annotations: { type: string; description?: string }[] };
  complete(result: { error?: unknown }): void;
}

/** Playwright took a step's place as `location` before it took it as `stack`. */
interface StepData {
  category: "test.step" | "test.attach";
  title: string;
  location?: Location;
  stack?: Location[];
}

export interface NativeAttachment {
  name: string;
  contentType: string;
  body: Buffer;
}

/** Without one of the optional members, only what it serves is lost. */
export interface InternalTestInfo extends TestInfo {
  _addStep(data: StepData, parent?: NativeStep): NativeStep;
  _attach(attachment: NativeAttachment, stepId?: string): void;
  /** The step in which Playwright puts its own actions. */
  _parentStep?(): NativeStep | undefined;
  /** What goes to the reporters. */
  _callbacks?: Partial<Record<"onStepBegin" | "onStepEnd" | "onAttach", (payload: Record<string, unknown>) => void>>;
  _onDidFinishTestFunctionCallbacks?: Set<() => Promise<unknown>>;
  _currentHookType?(): string | undefined;
}

/** Whether this version of Playwright has the members that nothing works without. */
export const hasInternals = (info: TestInfo): info is InternalTestInfo => "_addStep" in info && "_attach" in info;

/** The script that this process runs, if it is a worker of Playwright. */
export const getPlaywrightScript = (): string | undefined => {
  const [, script = ""] = process.argv;
  return process.env.TEST_WORKER_INDEX !== undefined && /[\\/]playwright[\\/]lib[\\/]/.test(script)
    ? script
    : undefined;
};
