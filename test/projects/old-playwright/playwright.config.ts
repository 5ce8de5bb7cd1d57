import { defineConfig } from "@playwright/test";

export default defineConfig({
  workers: 1,
  reporter: [["list"], ["html", { open: "never" }], ["allure-playwright"]],
  use: { trace: "on" },
});
