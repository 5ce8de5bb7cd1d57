import { currentFrame, runInFrame } from "../../../runtime/context.js";
import type { Frame } from "../../../runtime/scope.js";
import { outcomeOfError } from "../../../runtime/failures.js";
import { PASS, startStep, stopFrame } from "../../../runtime/steps.js";
import { shared } from "../../../platform/shared.js";
import { cutText, formatValue } from "../../../values/format.js";
import { getChainableMatchers } from "../internals.js";

type Chai = (typeof import("vitest"))["chai"];

type Matcher = (this: object, ...args: unknown[]) => unknown;

const MAX_OPERAND_LENGTH = 200;

/** Inline snapshots find their place in the source by counting stack frames, so they cannot be wrapped. */
const NOT_MATCHERS = /^(constructor|assert|withTest|withContext)$|InlineSnapshot$/;

/** Chai's assertions that are written as properties. All other properties only join a chain. */
const PROPERTY_MATCHERS = /^(ok|true|false|null|undefined|NaN|exists?|empty|extensible|sealed|frozen|finite)$/;

const state = shared("matchers", () => ({ wrapped: new WeakSet<object>(), running: new WeakSet<Frame>() }));

const nameOf = (chai: Chai, assertion: object, call: string, args: unknown[] | undefined, { scope }: Frame): string => {
  const flag = (name: string): unknown => chai.util.flag(assertion, name);
  const show = (value: unknown): string => {
    const text = cutText(formatValue(value, scope.policy), MAX_OPERAND_LENGTH);
    return typeof value === "string" ? JSON.stringify(text) : text;
  };
  const chain = [flag("promise"), flag("negate") && "not", call].filter(Boolean).join(".");
  return `expect(${show(flag("object"))}).${chain}${args ? `(${args.map(show).join(", ")})` : ""}`;
};

const wrap = (chai: Chai, name: string, matcher: Matcher, isProperty: boolean): Matcher => {
  if (state.wrapped.has(matcher)) return matcher;
  const wrapper: Matcher = function (...args) {
    const parent = currentFrame();
    // Matchers call one another, and `expect.poll` calls its matcher over and over.
    const isOwnStep = parent && !state.running.has(parent) && !chai.util.flag(this, "poll");
    const frame = isOwnStep && startStep(parent, nameOf(chai, this, name, isProperty ? undefined : args, parent));
    if (!frame) return matcher.apply(this, args);
    state.running.add(frame);
    try {
      const result = runInFrame(frame, () => matcher.apply(this, args));
      stopFrame(frame, PASS);
      return result;
    } catch (error) {
      stopFrame(frame, outcomeOfError(error, frame.scope));
      throw error;
    }
  };
  state.wrapped.add(wrapper);
  return Object.setPrototypeOf(wrapper, matcher);
};

/** Makes each assertion a step. To be called before each test, since `expect.extend` may have added matchers. */
export const instrumentMatchers = (chai: Chai): void => {
  const { prototype } = chai.Assertion;
  const chainable = getChainableMatchers<Matcher>(prototype);
  for (const [name, behavior] of Object.entries(chainable)) behavior.method = wrap(chai, name, behavior.method, false);
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    const { value, get, configurable } = descriptor;
    if (NOT_MATCHERS.test(name) || !configurable || state.wrapped.has(value ?? get)) continue;
    if (typeof value === "function") Object.defineProperty(prototype, name, { value: wrap(chai, name, value, false) });
    else if (get && PROPERTY_MATCHERS.test(name))
      Object.defineProperty(prototype, name, { get: wrap(chai, name, get, true) });
  }
};
