import { test } from "@playwright/test";
import { scenario } from "../support/scenario.js";

for (const [title, body] of Object.entries(scenario)) test(title, body);
