import { test } from "vitest";
import { scenario } from "../support/scenario.js";

for (const [title, body] of Object.entries(scenario)) test(title, body);
