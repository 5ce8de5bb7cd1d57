import { shared } from "../../platform/shared.js";
import type { HostedClass } from "../guest/hosted-class.js";
import type { HostedTest } from "../guest/hosted-tests.js";
import { findJestHost } from "./host.js";
import { idTagOf } from "../guest/test-plan.js";
import type { CircusEvent, CircusState, DescribeBlock, EventHandler, TestEntry } from "./internals.js";
import { getEventHandlers, RETRY_TIMES } from "./internals.js";

/** The events at which allure-jest reads a test's title and starts its result. */
const STARTS_RESULT = ["test_fn_start", "test_skip", "test_todo"];

/** Follows Jest through one file, for the classes in it. */
export class JestEvents {
  /** Jest's state, from the first `describe` on. */
  state!: CircusState;
  /** Called when the file is loaded. */
  readonly onLoaded: (() => void)[] = [];
  readonly classes = new Map<DescribeBlock, HostedClass>();
  readonly tests = new Map<TestEntry, { hosted: HostedClass; test: HostedTest }>();
  readonly retries = new Map<DescribeBlock, number>();
  private usersRetries: unknown;

  constructor(handlers: EventHandler[]) {
    handlers.unshift((event, state) => {
      this.state = state;
      this.beforeHost(event);
    });
    handlers.push((event) => this.afterHost(event));
  }

  private beforeHost({ name, test, describeBlock }: CircusEvent): void {
    const ofClass = test && this.tests.get(test);
    if (name === "run_start") for (const action of this.onLoaded.splice(0)) action();
    else if (name === "test_start") {
      const host = findJestHost();
      if (host) host.announced = undefined;
      ofClass?.hosted.announce(ofClass.test);
    } else if (ofClass && STARTS_RESULT.includes(name)) test.name += idTagOf(ofClass.test);
    else if (describeBlock) this.onDescribe(name, describeBlock);
  }

  private onDescribe(event: string, block: DescribeBlock): void {
    const retries = this.retries.get(block);
    if (event === "run_describe_start" && retries !== undefined) {
      this.usersRetries = Reflect.get(globalThis, RETRY_TIMES);
      Reflect.set(globalThis, RETRY_TIMES, retries);
    } else if (event === "run_describe_finish") {
      if (retries !== undefined) Reflect.set(globalThis, RETRY_TIMES, this.usersRetries);
      this.classes.get(block)?.end();
    }
  }

  /** The id is in the title only while the host looks, so that snapshots and Jest's output do not depend on it. */
  private afterHost({ name, test }: CircusEvent): void {
    const ofClass = test && this.tests.get(test);
    if (ofClass && STARTS_RESULT.includes(name)) test.name = ofClass.test.title;
  }
}

/** Undefined outside Jest 30 and its default runner. Each test file has its own. */
export const getJestEvents = (): JestEvents | undefined => {
  const handlers = getEventHandlers();
  return handlers && shared("jest", () => new JestEvents(handlers));
};
