import { allureAttributes } from "allure-attributes/vitest-plugin";

export default { plugins: [allureAttributes()], test: { isolate: false } };
