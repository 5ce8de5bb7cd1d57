// The entry point `allure-attributes/vitest` for `import`.
import * as vitest from "vitest";
import { vitestLink } from "../adapters/vitest/class-tests.js";
import { checkVitestApi } from "../adapters/vitest/versions.js";

checkVitestApi(vitest);
vitestLink.api = vitest;

export * from "./parts/vitest-decorators.js";
