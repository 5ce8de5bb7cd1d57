// allure-jest keeps one stack of running tests, so it mixes concurrent ones up, and their secrets with them.
import { type AllureEnvironment, type CircusEvent, type EventHandler, identifyCaller } from "./internals.js";

type Stacks = AllureEnvironment["runContext"];

const ENDS_TEST = ["test_done", "test_skip", "test_todo"];

/** Gives each concurrent test stacks of its own, which allure-jest finds by the asynchronous context. */
export const separateConcurrentTests = ({ runContext }: AllureEnvironment, handlers: EventHandler[]): void => {
  const common: Stacks = { executables: runContext.executables, scopes: runContext.scopes };
  const own = new Map<unknown, Stacks & { users: number }>();
  const stacks = (): Stacks => (own.size > 0 && own.get(identifyCaller())) || common;
  Object.defineProperties(runContext, {
    executables: { get: () => stacks().executables },
    scopes: { get: () => stacks().scopes },
  });

  /** In the first versions of Jest 30 a test is known by its title, so two can share their stacks. */
  const count = ({ test }: CircusEvent, change: number): void => {
    const caller = test?.concurrent && identifyCaller();
    if (!caller) return;
    const its = own.get(caller) ?? { executables: [], scopes: [...common.scopes], users: 0 };
    its.users += change;
    if (its.users > 0) own.set(caller, its);
    else own.delete(caller);
  };
  handlers.unshift((event) => event.name === "test_start" && count(event, 1));
  handlers.push((event) => ENDS_TEST.includes(event.name) && count(event, -1));
};
