import { allureAttributes } from "allure-attributes/vitest-plugin";

export default {
  plugins: [allureAttributes()],
  test: { include: ["tests/*.test.ts"], reporters: ["default", "allure-vitest/reporter"] },
};
