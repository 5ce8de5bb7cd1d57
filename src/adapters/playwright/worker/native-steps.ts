import type { Parameter, StatusDetails, StepResult } from "allure-js-commons";
import { currentFrame } from "../../../runtime/context.js";
import { FAILED, PASSED, RUNNING } from "../../../runtime/model.js";
import type { Frame } from "../../../runtime/scope.js";
import { MASK } from "../../../values/matcher.js";
import { nearestUserLocation } from "../call-stack.js";
import { isLocators } from "../describers.js";
import type { InternalTestInfo, Location, NativeStep, StepData } from "../internals.js";

/** Is told of each of our steps that Playwright shows. */
export interface StepListener {
  onStepStart(step: NativeStep, frame: Frame): void;
  /** Called before the step is completed. */
  onStepStop(step: NativeStep, frame: Frame): void;
  /** The step turned out to do nothing but find a locator. */
  onStepIdle?(step: NativeStep): void;
}

interface Mirror {
  frame: Frame;
  /** A quiet step or fixture has none until something happens in it. */
  step: NativeStep | undefined;
  isQuiet: boolean;
  location: Location | undefined;
  /** Playwright's own current step when ours started. Once that differs, the user is in a `test.step` inside ours. */
  outer: NativeStep | undefined;
}

/** It has no name, which Playwright would put before the message. */
const toError = ({ message = "", trace = "" }: StatusDetails): Error =>
  Object.assign(new Error(message), { name: "", stack: trace });

/** Playwright's viewers know no masked or hidden parameters. */
const toParams = (parameters: readonly Parameter[]): Record<string, string> | undefined => {
  const shown = parameters.filter(({ mode }) => mode !== "hidden");
  if (shown.length === 0) return undefined;
  return Object.fromEntries(shown.map(({ name, value, mode }) => [name, mode === "masked" ? MASK : value]));
};

/** Shows the steps and fixtures of one test as Playwright's own, while they happen. */
export class NativeSteps {
  private readonly mirrors = new WeakMap<StepResult, Mirror>();
  private readonly playwrightsStep: () => NativeStep | undefined;
  /** Whether the step that Playwright is adding is one of ours. */
  isAdding = false;

  constructor(
    private readonly info: InternalTestInfo,
    private readonly listener: StepListener,
  ) {
    this.playwrightsStep = info._parentStep.bind(info);
    info._parentStep = () => (this.isAdding ? undefined : this.stepAround(currentFrame()));
  }

  start(frame: Frame, isQuiet: boolean): void {
    const mirror = { frame, step: undefined, isQuiet, location: nearestUserLocation(), outer: this.playwrightsStep() };
    this.mirrors.set(frame.item!, mirror);
    if (!isQuiet) this.show(mirror);
  }

  /** A method that is a step only as its class says so is none if it just hands back a locator. */
  onReturn(frame: Frame, value: unknown): void {
    const mirror = this.mirrors.get(frame.item!);
    if (!mirror?.isQuiet || frame.kind !== "step") return;
    if (!isLocators(value)) this.show(mirror);
    else if (mirror.step?.steps.length === 0) this.listener.onStepIdle?.(mirror.step);
  }

  stop(frame: Frame): void {
    const { status = PASSED, statusDetails } = frame.item!;
    const mirror = this.mirrors.get(frame.item!);
    if (!mirror || (status === PASSED && !mirror.step)) return;
    const step = this.show(mirror);
    this.listener.onStepStop(step, frame);
    const hasError = status === FAILED || statusDetails.message !== undefined;
    step.complete(hasError ? { error: toError(statusDetails) } : {});
  }

  /** The step of Playwright that holds what happens in a frame. */
  stepAround(frame: Frame | undefined): NativeStep | undefined {
    return this.innermost(frame, this.playwrightsStep());
  }

  private innermost(frame: Frame | undefined, own: NativeStep | undefined): NativeStep | undefined {
    const mirror = frame?.item && this.mirrors.get(frame.item);
    if (!mirror) return own;
    const step = this.show(mirror);
    // A stream is attached after its step has ended.
    return mirror.outer === own || frame.item!.stage !== RUNNING ? step : own;
  }

  /** Adds a step to exactly this parent, or to the test. */
  add(data: StepData, parent: NativeStep | undefined): NativeStep {
    this.isAdding = true;
    try {
      return this.info._addStep(data, parent);
    } finally {
      this.isAdding = false;
    }
  }

  private show(mirror: Mirror): NativeStep {
    if (mirror.step) return mirror.step;
    const { frame, location, outer } = mirror;
    const { name: title = "", parameters } = frame.item!;
    const parent = this.innermost(frame.parent, outer);
    const stack = location ? [location] : [];
    mirror.step = this.add({ category: "test.step", title, params: toParams(parameters), location, stack }, parent);
    this.listener.onStepStart(mirror.step, frame);
    return mirror.step;
  }
}
