import { allureAttributes } from "allure-attributes/vitest-plugin";

export default {
  plugins: [allureAttributes({ attachConsole: true, secrets: { names: ["token"] } })],
  test: { tags: [{ name: "smoke" }, { name: "cart" }] },
};
