// The entry point `allure-attributes/vitest` for `import`.
import * as vitest from "vitest";
import { vitestLink } from "./class-tests.js";

vitestLink.api = vitest;

export * from "./decorators.js";
