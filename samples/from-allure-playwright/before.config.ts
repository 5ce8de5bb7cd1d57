import { defineConfig } from "@playwright/test";

export default defineConfig({
  reporter: [
    ["list"],
    ["allure-playwright", { detail: false, links: { issue: { urlTemplate: "https://bugs.example.org/%s" } } }],
  ],
});
