import { defineConfig } from "@playwright/test";

export default defineConfig({
  reporter: [["list"], ["allure-playwright"]],
  workers: 1,
});
