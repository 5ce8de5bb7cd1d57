import { allureAttributes, type AllureOptions } from "allure-attributes/vitest-plugin";

const options: AllureOptions = {
  resultsDir: "allure-results",
  clean: true,
  title: "From the options",
  links: { tms: { urlTemplate: (id) => `https://tms.example.org/${id}`, nameTemplate: "Case %s" } },
  globalLabels: [{ name: "tier", value: "gold" }],
  environmentInfo: { headless: true },
  categories: [{ name: "Crashes", traceRegex: /TypeError/, flaky: false }],
  listeners: [{ beforeTestResultWrite: (result) => void result.labels.push({ name: "heard", value: "yes" }) }],
  failExceptions: ["AssertionError", "Refusal"],
  secrets: { names: [/token$/i], env: ["SHOP_TOKEN"] },
  keepMaskedValues: false,
  defaultBddHierarchy: false,
  reportMatchers: false,
};

export default {
  plugins: [allureAttributes(options)],
  test: {
    projects: [
      { test: { name: "all", isolate: false, include: ["{tests,vitest}/*.test.ts"] } },
      { test: { name: "again", include: ["vitest/shared.test.ts"] } },
    ],
  },
};
