import { allureAttributes } from "allure-attributes/vitest-plugin";

export default {
  plugins: [allureAttributes({ reportMatchers: true, defaultBddHierarchy: true })],
  test: { runner: "./runner.ts", tags: [{ name: "smoke" }, { name: "allure.label.owner:web-team" }] },
};
