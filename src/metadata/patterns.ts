// The names by which the members of destructured parameters go.
import type { Binding, MemberRule, Pattern, Place } from "../values/parameter-rules.js";

/** Undefined for an item of a list and for a rest element, which have only their variable's name. */
const keyOf = ({ path, except }: Place): string | undefined =>
  except || /^\d+$/.test(path.at(-1)!) ? undefined : path.at(-1);

/** Each binding's place, and those on the way to it. */
const placesOnTheWay = (bindings: readonly Binding[]): Place[] =>
  bindings.flatMap(({ at, path }) => path.map((_, index) => ({ at, path: path.slice(0, index + 1) })));

/** Every member that a name can mean: by its variable, its key or its whole path, as in `card.number`. */
export const placesNamed = (bindings: readonly Binding[], name: string): Place[] => [
  ...bindings.filter((binding) => binding.name === name),
  ...placesOnTheWay(bindings).filter(
    (place) => keyOf(place) === name || (keyOf(place) && place.path.join(".") === name),
  ),
];

/** A member is shown by its key, which is the caller's word for it. Where two share one, their variables tell them apart. */
export const shownName = (binding: Binding, bindings: readonly Binding[], names: readonly string[]): string => {
  const key = keyOf(binding);
  const isTaken = (other: Binding): boolean => other !== binding && (keyOf(other) ?? other.name) === key;
  return key === undefined || names.includes(key) || bindings.some(isTaken) ? binding.name : key;
};

/** The members that a template can name. Of two declarations that have a name, the later one counts. */
export const placesByName = (
  declarations: readonly (readonly Binding[])[],
  rules: readonly MemberRule[],
): Map<string, Place> => {
  const places = new Map<string, Place>();
  for (const each of rules) if (each.rule.name !== undefined) places.set(each.rule.name, each);
  for (const bindings of declarations) {
    for (const place of placesOnTheWay(bindings).toReversed()) if (keyOf(place)) places.set(keyOf(place)!, place);
    for (const binding of bindings) places.set(binding.name, binding);
    for (const binding of bindings) places.set(shownName(binding, bindings, []), binding);
  }
  return places;
};

/** The patterns of a function's arguments, by position. */
export const toPatterns = (
  names: readonly string[],
  bindings: readonly Binding[],
  rules: readonly MemberRule[],
  named: Iterable<Place>,
): (Pattern | undefined)[] => {
  const patterns: (Pattern | undefined)[] = [];
  const patternAt = ({ at }: Place): Pattern => (patterns[at] ??= { bindings: [], rules: [] });
  for (const each of bindings) patternAt(each).bindings.push({ ...each, shown: shownName(each, bindings, names) });
  for (const each of rules) patternAt(each).rules.push(each);
  for (const place of named) patternAt(place);
  return patterns;
};
