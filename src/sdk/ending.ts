import { types } from "node:util";
import type { Status, StatusDetails } from "allure-js-commons";
import { BROKEN, FAILED, type Outcome, PASSED, SKIPPED, type StatusName } from "../runtime/model.js";
import { outcomeOfError } from "../runtime/failures.js";
import type { Scope } from "../runtime/scope.js";

/** How something ended: with a status, or with what it threw, even if that is undefined. It passed if neither is given. */
export type Ending = { status?: StatusName; statusDetails?: StatusDetails } | { error: unknown };

const STATUSES: readonly Status[] = [PASSED, FAILED, BROKEN, SKIPPED];

export const toOutcome = (ending: Ending = {}, scope: Scope, action: string): Outcome => {
  if (Object(ending) !== ending || types.isNativeError(ending)) {
    throw new TypeError(`${action} needs an ending such as { status: "skipped" } or { error }.`);
  }
  if ("error" in ending) return outcomeOfError(ending.error, scope);
  const status = (ending.status ?? PASSED) as Status;
  if (!STATUSES.includes(status)) {
    throw new TypeError(`${action} got the status "${status}". It can be: ${STATUSES.join(", ")}.`);
  }
  return { status, details: ending.statusDetails };
};
