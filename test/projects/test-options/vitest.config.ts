import { allureAttributes } from "allure-attributes/vitest-plugin";

export default {
  plugins: [allureAttributes({ attachConsole: true, secrets: { names: ["token"] } })],
  test: { exclude: ["playwright/**"], tags: [{ name: "smoke" }, { name: "cart" }] },
};
