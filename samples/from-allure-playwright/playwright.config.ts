import { defineConfig } from "@playwright/test";
import { withAllure } from "allure-attributes/playwright-config";

export default withAllure(defineConfig({ reporter: [["list"]] }), {
  detail: false,
  links: { issue: { urlTemplate: "https://bugs.example.org/%s" } },
});
