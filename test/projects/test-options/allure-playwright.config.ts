export default { reporter: [["list"], ["allure-playwright"]], workers: 1, testIgnore: "vitest/**" };
