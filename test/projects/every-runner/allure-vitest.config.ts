export default { test: { reporters: ["default", "allure-vitest/reporter"] } };
