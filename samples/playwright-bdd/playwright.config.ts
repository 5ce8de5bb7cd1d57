import { defineConfig } from "@playwright/test";
import { withAllure } from "allure-attributes/playwright-config";
import { defineBddConfig } from "playwright-bdd";

const testDir = defineBddConfig({ features: "features/*.feature", steps: "features/*.ts" });

export default withAllure(defineConfig({ testDir }));
