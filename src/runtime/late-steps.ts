import { shared } from "../platform/shared.js";
import { warn } from "../platform/warnings.js";
import { createScrub } from "../values/secrets.js";
import { originScope } from "./context.js";
import type { Scope } from "./scope.js";

const warned = shared("late steps", () => new WeakSet<Scope>());

/**
 * To be called for a step that has nowhere to report to. If the calling code belongs to a test that has ended, the
 * user is told of its first such step.
 */
export const reportLateStep = (getName: () => string): void => {
  const ended = originScope();
  if (!ended?.isClosed || warned.has(ended)) return;
  warned.add(ended);
  const name = (createScrub(ended.secrets) ?? String)(getName());
  warn(
    `The step "${name}" is not reported, as it belongs to a test that has ended. If a socket, a server or a timer ` +
      "is to serve several tests, open it in a before-all hook. Otherwise an await is missing.",
  );
};
