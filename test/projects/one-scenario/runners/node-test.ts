import { test } from "node:test";
import { scenario } from "../support/scenario.js";

for (const [title, body] of Object.entries(scenario)) void test(title, body);
