import { test } from "vitest";

test("in api", () => {});
