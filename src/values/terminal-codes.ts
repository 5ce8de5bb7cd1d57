/** A colour or cursor code, also as JSON and `util.inspect` spell it, or a terminal's link or title. */
// oxlint-disable-next-line no-control-regex
const CODE = /(?:\x1b|\\{1,8}(?:u001b|x1b))\[[\d;:?]*[a-z]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|\x9b[\d;]*[a-z]/gi;

/** A text as a terminal would show it. */
export const stripTerminalCodes = (text: string): string => text.replace(CODE, "");
