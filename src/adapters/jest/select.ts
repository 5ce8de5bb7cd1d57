// ALLURE_SELECT on Jest.
import process from "node:process";
import { shared } from "../../platform/shared.js";
import { isSelected } from "../guest/test-plan.js";
import { failRunIfNoneMatches } from "./empty-selection.js";
import { getJestEvents, type JestEvents } from "./events.js";
import { type DescribeBlock, getEventHandlers } from "./internals.js";

/**
 * Takes the tests that are not selected out of a block, since allure-jest would report them if they were skipped.
 * @returns What puts them back as skipped, since Jest fails a file that has no test.
 */
const setAside = (block: DescribeBlock, events: JestEvents): (() => void)[] => {
  const { children } = block;
  const left = children.filter(
    (child) => !("children" in child) && !isSelected(events.tests.get(child)?.test ?? child.name),
  );
  for (const test of left) Object.assign(test, { status: "skip" });
  block.children = children.filter((child) => !left.includes(child));
  const putBack = (): void => {
    block.children = children;
  };
  return [putBack, ...children.flatMap((child) => ("children" in child ? setAside(child, events) : []))];
};

const hasTests = ({ children }: DescribeBlock): boolean =>
  children.some((child) => !("children" in child) || hasTests(child));

/** Has Jest run only the selected tests of this file. It does nothing on another runner, or with no selection. */
export const followJestSelection = (): void => {
  const events = process.env.ALLURE_SELECT ? getJestEvents() : undefined;
  if (!events) return;
  let afterRun: (() => void)[] = [];
  shared("jest selection", () =>
    getEventHandlers()!.push(({ name }, { rootDescribeBlock }) => {
      if (name === "run_start") {
        afterRun = setAside(rootDescribeBlock, events);
        failRunIfNoneMatches(hasTests(rootDescribeBlock));
      } else if (name === "run_finish") for (const putBack of afterRun) putBack();
    }),
  );
};
