import { defineConfig } from "@playwright/test";
import { withAllure } from "allure-attributes/playwright-config";

export default withAllure(defineConfig({ use: { trace: "on" } }));
