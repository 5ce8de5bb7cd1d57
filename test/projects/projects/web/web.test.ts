import { test } from "vitest";

test("in web", () => {});
