// For the runners that have `describe` and `it` as globals.
import { scenario } from "../support/scenario.js";

declare const describe: (title: string, body: () => void) => void;
declare const it: (title: string, body: () => Promise<void>) => void;

describe("Shop", () => {
  for (const [title, body] of Object.entries(scenario)) it(title, body);
});
