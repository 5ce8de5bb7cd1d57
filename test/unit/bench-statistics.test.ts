import { expect, test } from "vitest";
import { median, timeRatio } from "../../bench/statistics.js";

test.each([
  [[7], 7],
  [[10, 9, 100], 10],
  [[4, 1, 100, 2], 3],
])("the median of %j is %d", (values, expected) => {
  expect(median(values)).toBe(expected);
});

test("a machine that slows down within one round moves the range of a ratio, and leaves its median", () => {
  const theirs = { times: [10, 10, 20] };
  const ours = { times: [5, 10, 10] };
  expect(timeRatio(ours, theirs)).toEqual({ median: 0.5, least: 0.5, most: 1 });
});
