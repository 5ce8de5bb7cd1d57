import type { Behavior } from "../metadata/behavior.js";
import type { AttachmentEntry } from "../metadata/entries.js";
import { type Call, describeCall } from "../values/arguments.js";
import { renderName } from "../values/template.js";
import { attachFile, attachValue } from "./attachments.js";
import type { ActiveCall, Frame } from "./scope.js";
import { runGenerator } from "./generators.js";
import { isThenable } from "./pending.js";
import { defaultStepName } from "./settings.js";
import { forkFrame, type OnValue, runFrame, startFixture, startStep } from "./steps.js";
import { platform } from "../platform/current.js";

/** What of a method's behaviour an override, whose `super` call this is, has not already reported. */
const remainingBehavior = (outer: ActiveCall | undefined, { self, key, rank, behavior }: ActiveCall): Behavior => {
  if (!outer || outer.self !== self || outer.key !== key || outer.rank <= rank) return behavior;
  return {
    ...behavior,
    unit: behavior.unit === outer.behavior.unit ? undefined : behavior.unit,
    attachments: behavior.attachments.filter((entry) => !outer.behavior.attachments.includes(entry)),
  };
};

const isLazyThenable = (value: unknown): boolean => {
  try {
    return !platform.types.isPromise(value) && isThenable(value);
  } catch {
    return false;
  }
};

const attachResult = (frame: Frame, entries: readonly AttachmentEntry[], call: Call): OnValue => {
  // Named now, by the arguments as they are at the call.
  const specs = entries.map((entry) => ({
    ...entry,
    name: entry.from === "file" && entry.name === undefined ? undefined : renderName(entry.name, call),
  }));
  return (value) => {
    if (isLazyThenable(value)) return value;
    let forCaller = value;
    for (const spec of specs) {
      if (spec.from === "file") attachFile(frame, forCaller, spec);
      else forCaller = attachValue(frame, forCaller, spec);
    }
    return forCaller;
  };
};

/** Reports one call of a decorated method or constructor, which `invoke` makes. */
export const reportCall = <T>(parent: Frame, active: ActiveCall, args: readonly unknown[], invoke: () => T): T => {
  const { unit, attachments } = remainingBehavior(parent.call, active);
  const call = describeCall(active.behavior, active.self, args, parent.scope.policy);
  let started: Frame | undefined;
  if (unit) {
    const name = unit.name
      ? renderName(unit.name, call)
      : defaultStepName(call.signature.method, parent.scope.session.settings);
    if (unit.kind === "step") started = startStep(parent, name, call.parameters, unit.isImplied);
    else started = startFixture(parent, unit.phase, name, call.parameters);
  }
  const frame = started ?? forkFrame(parent);
  frame.call = active;
  const onValue = attachments.length > 0 ? attachResult(frame, attachments, call) : undefined;
  if (started && active.behavior.isGenerator) return runGenerator(frame, invoke, onValue);
  return runFrame(frame, invoke, onValue, started !== undefined);
};
