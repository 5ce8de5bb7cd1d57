import { tagOf } from "./members.js";

/** What compilers make of an asynchronous generator for a target that has none. */
const LOWERED = /^[^]{0,500}?\breturn\s*(?:\(0,\s*)?[\w$.]*_(?:asyncGenerator|wrap_?async_?generator)\b/i;

/** Whether a function is a generator function, synchronous or not. */
export const makesGenerator = (fn: Function): boolean =>
  tagOf(fn).endsWith("GeneratorFunction") || LOWERED.test(Function.prototype.toString.call(fn));
