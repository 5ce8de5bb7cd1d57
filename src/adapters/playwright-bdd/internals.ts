// What is used of playwright-bdd beyond its documented API.

/** The description of the symbol under which `Given`, `When`, `Then` and `Step` mark a method. */
const MARK = "decoratedStep";

/**
 * Makes playwright-bdd call a method's wrapper. Its decorators keep the function that they were given, and `Fixture`
 * has registered that before an interface's tags can be applied. It runs the function by `call`, and a wrapper does by `apply`.
 */
export const redirectStepDefinition = (original: Function, wrapper: Function): void => {
  if (!Object.getOwnPropertySymbols(original).some(({ description }) => description === MARK)) return;
  const call = (self: unknown, ...args: unknown[]): unknown => Reflect.apply(wrapper, self, args);
  Object.defineProperty(original, "call", { value: call, configurable: true, writable: true });
};
