import { test } from "vitest";

test("never collected", () => {});

throw new Error("The config is missing");
