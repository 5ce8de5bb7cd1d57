import { allureAttributes } from "allure-attributes/vitest-plugin";

export default {
  plugins: [allureAttributes()],
  test: { reporters: ["default", "allure-vitest/reporter"] },
};
