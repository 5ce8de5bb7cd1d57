/** The median of some figures, and their range. */
export interface Spread {
  median: number;
  least: number;
  most: number;
}

export const median = (values: number[]): number => {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
};

export const spreadOf = (values: number[]): Spread => ({
  median: median(values),
  least: Math.min(...values),
  most: Math.max(...values),
});

/**
 * Divides round by round. Two medians may come from a slow round and a fast one, and their ratio would then show the
 * machine as much as the contenders.
 */
export const ratioOf = (ours: number[], theirs: number[]): Spread =>
  spreadOf(ours.map((value, round) => value / theirs[round]!));

/** What we add to a bare run, as a share of what the official adapter adds, round by round. */
export const addedShare = (ours: number[], official: number[], bare: number[]): Spread => {
  const added = (values: number[]): number[] => values.map((value, round) => value - bare[round]!);
  return ratioOf(added(ours), added(official));
};
