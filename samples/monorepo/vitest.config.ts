import { allureAttributes } from "allure-attributes/vitest-plugin";

export default { plugins: [allureAttributes()], test: { include: ["packages/*/*.test.ts"] } };
