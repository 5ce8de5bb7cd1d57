import { expect, test } from "vitest";
import { addedShare, median, ratioOf } from "../../bench/statistics.js";

test.each([
  [[7], 7],
  [[10, 9, 100], 10],
  [[4, 1, 100, 2], 3],
])("the median of %j is %d", (values, expected) => {
  expect(median(values)).toBe(expected);
});

test("a machine that slows down within one round moves the range of a ratio, and leaves its median", () => {
  expect(ratioOf([5, 10, 10], [10, 10, 20])).toEqual({ median: 0.5, least: 0.5, most: 1 });
});

test("the added share leaves out the runner's own time in each round", () => {
  const [bare, official, ours] = [
    [10, 100, 20],
    [14, 108, 30],
    [11, 104, 21],
  ];
  expect(addedShare(ours, official, bare)).toEqual({ median: 0.25, least: 0.1, most: 0.5 });
});
