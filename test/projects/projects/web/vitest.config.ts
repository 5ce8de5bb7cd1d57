import { allureAttributes } from "allure-attributes/vitest-plugin";

export default { plugins: [allureAttributes({ globalLabels: { from: "web" } })], test: { name: "web" } };
