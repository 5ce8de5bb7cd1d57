// Lays out the recorded steps of an attempt as Allure has them: hooks and fixtures around the test, the rest in it.
import type { StepResult } from "allure-js-commons";
import type { Settings } from "../../../config/options.js";
import type { FixturePhase } from "../../../metadata/entries.js";
import { BROKEN, FAILED, FINISHED, INTERRUPTED, type Outcome } from "../../../runtime/model.js";
import type { Scope } from "../../../runtime/scope.js";
import type { TestScope } from "../../../runtime/tests.js";
import type { RecordedStep } from "../record.js";
import { type Attachments, attachOutput, type Place } from "./attachments.js";

/** As in the runtime: deeper steps are listed flat. */
const MAX_DEPTH = 100;

/** Where a recorded step is laid out. */
interface Position {
  /** The nearest shown step or fixture around it, or the test. */
  place: Place;
  /** Who gets a fixture that starts here: the test, or a suite. */
  owner: Scope;
  /** Set inside Playwright's groups of hooks. */
  phase?: FixturePhase;
  /** Whether a fixture of ours is one here. Inside a step, or a hook that is shown, it is a step. */
  takesFixtures: boolean;
  depth: number;
}

/** What the steps of an attempt are laid out with. */
export interface LayoutInput {
  scope: TestScope;
  settings: Settings;
  attachments: Attachments;
  suiteScope(id: string): Scope;
  /** How a step ends that was still running when the test ended, and when. */
  unfinished: Outcome & { stop: number };
}

const hasFailed = ({ status, stop }: RecordedStep): boolean =>
  status === FAILED || status === BROKEN || stop === undefined;

class Layout {
  private readonly showsDetail: boolean;
  private readonly showsAssertions: boolean;

  constructor(private readonly input: LayoutInput) {
    const { detail = true, reportMatchers = detail } = input.settings;
    this.showsDetail = detail;
    this.showsAssertions = reportMatchers;
  }

  /** At the top, a hook is one of Playwright's groups: `Before Hooks`, `After Hooks` or `Worker Cleanup`. */
  addTop(step: RecordedStep, position: Position): void {
    if (step.kind !== "hook") return this.add(step, position);
    this.addInside(step, { ...position, phase: step.name === "Before Hooks" ? "before" : "after" });
  }

  private add(step: RecordedStep, position: Position): void {
    const owner = step.suite ? this.input.suiteScope(step.suite) : position.owner;
    if (!this.isShown(step)) return this.addInside(step, { ...position, owner });
    const item = this.toItem(step);
    const ownPhase = step.kind === "before" || step.kind === "after" ? step.kind : undefined;
    const phase = step.kind === "hook" ? position.phase : position.takesFixtures ? ownPhase : undefined;
    const isFlat = !phase && position.depth >= MAX_DEPTH;
    const place = { scope: phase ? owner : position.place.scope, item };
    if (!phase) position.place.item.steps.push(item);
    const inner = { ...position, owner, takesFixtures: false, depth: phase ? 0 : position.depth + 1 };
    this.addInside(step, { ...inner, place: isFlat ? position.place : place }, place);
    // After what is inside it, as the fixtures that a hook asks for are set up before it.
    if (phase) owner.container[phase === "before" ? "befores" : "afters"].push(item);
    if (step.kind === "hook") this.startAfterFixtures(step, item, position.phase);
  }

  /** @param own Where the step is shown, if it is. */
  private addInside(step: RecordedStep, position: Position, own?: Place): void {
    const { attachments } = this.input;
    // What Playwright records of the test as a whole is left for the test.
    const indices = step.attachments?.filter((index) => step.kind !== "hook" || !attachments.isArtifact(index));
    if (indices) attachments.put(own ?? position.place, indices);
    if (own) attachOutput(own, step);
    for (const inner of step.steps ?? []) this.add(inner, position);
  }

  /** Allure orders fixtures by their start. */
  private startAfterFixtures({ steps = [] }: RecordedStep, item: StepResult, phase: FixturePhase | undefined): void {
    const firstOwn = steps.findIndex(({ kind }) => kind !== "hook");
    const stop = steps.slice(0, firstOwn < 0 ? undefined : firstOwn).at(-1)?.stop;
    if (phase === "before" && stop !== undefined) item.start = Math.min(stop, item.stop!);
  }

  private isShown(step: RecordedStep): boolean {
    if (step.kind === "action") return this.showsDetail;
    if (step.kind === "assertion") return this.showsAssertions;
    if (step.kind === "hook") return this.showsDetail || hasFailed(step) || this.hasShownSteps(step);
    return step.kind !== "wrapper";
  }

  private hasShownSteps({ steps = [] }: RecordedStep): boolean {
    return steps.some((step) => step.kind !== "hook" && (this.isShown(step) || this.hasShownSteps(step)));
  }

  private toItem({ name, start, stop, status, details, parameters = [] }: RecordedStep): StepResult {
    const { unfinished } = this.input;
    const hasEnded = stop !== undefined;
    return {
      name,
      status: hasEnded ? status : unfinished.status,
      statusDetails: { ...(hasEnded ? details : unfinished.details) },
      stage: hasEnded ? FINISHED : INTERRUPTED,
      steps: [],
      attachments: [],
      parameters,
      start,
      stop: stop ?? Math.max(start, unfinished.stop),
    };
  }
}

/** Puts the steps, and the attachments and output in them, on the test and into the containers. */
export const layOut = (steps: readonly RecordedStep[], input: LayoutInput): void => {
  const { scope } = input;
  const layout = new Layout(input);
  const position = { place: { scope, item: scope.test.result }, owner: scope, takesFixtures: true, depth: 0 };
  for (const step of steps) layout.addTop(step, position);
};
