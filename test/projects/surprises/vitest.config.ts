import { allureAttributes } from "allure-attributes/vitest-plugin";

export default { plugins: [allureAttributes({ secrets: { names: ["password"] } })] };
