const KEY = Symbol.for("allure-attributes");

/**
 * The one value of this name in the realm. The ESM and CJS builds can be loaded side by side, so mutable state lives
 * here and never in a module variable, and our own classes are never told apart with `instanceof`.
 */
export const shared = <T>(name: string, create: () => T): T => {
  const slots = ((globalThis as { [KEY]?: Record<string, unknown> })[KEY] ??= {});
  return (slots[name] ??= create()) as T;
};
