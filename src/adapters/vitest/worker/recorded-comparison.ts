import type { StatusDetails } from "allure-js-commons";
import { stripTerminalCodes } from "../../../values/terminal-codes.js";

const OF_TWO_TYPES = /^- Expected: *\n([^]*)\n\n\+ Received: *\n([^]*)$/;
const BY_LINES = /^- Expected\n\+ Received\n\n([^]*)$/;

/**
 * Vitest has turned the sides of an error that it recorded into texts, which lose their types and what lies deep.
 * Where that leaves no difference, they are taken from its diff.
 */
export const recoverComparison = (error: unknown, details: StatusDetails): void => {
  const { diff, actual, expected } = Object(error);
  if (typeof diff !== "string") return;
  const text = stripTerminalCodes(diff);
  const whole = OF_TWO_TYPES.exec(text);
  const lines = actual === expected ? BY_LINES.exec(text)?.[1]?.split("\n") : undefined;
  const without = (sign: string): string =>
    lines!.flatMap((line) => (line.startsWith(sign) ? [] : line.replace(/^[-+ ] /, ""))).join("\n");
  if (whole) Object.assign(details, { expected: whole[1], actual: whole[2] });
  else if (lines) Object.assign(details, { expected: without("+"), actual: without("-") });
};
