import { platform } from "./current.js";
import { shared } from "./shared.js";

/** Tells the user of something that does not stop the run. */
export type Warn = (message: string) => void;

/** Passes each message on only the first time. */
export const onceEach = (say: Warn): Warn => {
  const said = new Set<string>();
  return (message) => {
    if (said.has(message)) return;
    said.add(message);
    say(message);
  };
};

const print = onceEach((message) => platform.print(`allure-attributes: ${message}`));

const state = shared("warnings", () => ({ print, redirected: undefined as Warn | undefined }));

/** Tells the user, once. */
export const warn: Warn = (message) => (state.redirected ?? state.print)(message);

/** For an adapter whose main process says each warning once for all workers. Undefined goes back to printing. */
export const redirectWarnings = (to: Warn | undefined): void => {
  state.redirected = to;
};
