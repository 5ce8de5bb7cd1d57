import type { Entry } from "../metadata/entries.js";
import { bindingsOf, parameterIndex, parameterNamesOf } from "../metadata/parameter-names.js";
import { placesNamed, shownName } from "../metadata/patterns.js";
import { type Declaration, type Member, siteName } from "../metadata/store.js";

/** Runs the checks that waited for a class to be complete. One that fails stays, and so fails again. */
export const runChecks = ({ checks }: Declaration): void => {
  for (const check of checks) check();
  checks.length = 0;
};

/** A check to run later, whose error has the stack of the call to `caller` that is now running. */
export const withPresentStack = (check: () => void, caller: Function): (() => void) => {
  const place = new Error();
  Error.captureStackTrace?.(place, caller);
  return () => {
    try {
      check();
    } catch (error) {
      const frames = /\n\s+at [^]*/.exec(place.stack ?? "")?.[0];
      if (frames && error instanceof Error) error.stack = String(error) + frames;
      throw error;
    }
  };
};

/** The error for a decorator that is used wrongly. */
export const misuse = (decorator: string, site: Declaration | Member, problem: string): TypeError =>
  new TypeError(`@${decorator} on ${siteName(site)} ${problem}`);

const isTransformed = (site: Declaration | Member): boolean =>
  ("parent" in site ? site.parent : site).transformed ?? false;

const checkParameter = (site: Declaration | Member, parameter: string | number): void => {
  const isField = "parent" in site && site.offPrototype && !site.source;
  const names = parameterNamesOf(site) ?? (isField ? undefined : []);
  // A field's function is unknown until it is assigned, and is checked then.
  if (!names) return;
  const index = parameterIndex(site, parameter);
  const isOpenEnded = names.length === 0 || names.at(-1)?.startsWith("...");
  if (index >= 0 && (index < names.length || isOpenEnded)) return;
  const bindings = bindingsOf(site);
  if (placesNamed(bindings, String(parameter)).length > 0 && index < 0) return;
  const known = [...names, ...bindings.map((binding) => shownName(binding, bindings, names))];
  const found = known.length > 0 ? `It has: ${known.join(", ")}.` : "It has none.";
  const hint =
    isOpenEnded && !isTransformed(site)
      ? " If another decorator or a minifier hides the names, give the position, or run the transformer."
      : "";
  throw misuse(`AllureParameter(${JSON.stringify(parameter)})`, site, `matches no parameter. ${found}${hint}`);
};

const checkDocComment = (site: Declaration | Member): void => {
  if (site.doc) return;
  const cause = isTransformed(site)
    ? "and there is none. Write one"
    : "which needs the transformer, and that has not run. Add allureAttributes() to the Vitest config or compile with tspc";
  throw misuse("AllureDescription()", site, `takes its text from the doc comment, ${cause}, or pass the text.`);
};

/** Whether an entry refers to something in the source, which `checkReferences` then has to find. */
export const hasReferences = (entry: Entry): boolean =>
  entry.kind === "parameter" || (entry.kind === "description" && entry.text === undefined);

/** Throws unless the parameters and the doc comment that a site's entries refer to exist. */
export const checkReferences = (site: Declaration | Member): void => {
  for (const entry of site.entries) {
    if (entry.kind === "parameter") checkParameter(site, entry.parameter);
    else if (hasReferences(entry)) checkDocComment(site);
  }
};
