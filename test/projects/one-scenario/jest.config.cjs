module.exports = {
  testMatch: ["<rootDir>/runners/globals.ts"],
  testEnvironment: "allure-jest/node",
  transform: {
    "\\.ts$": ["ts-jest", { astTransformers: { before: [require.resolve("allure-attributes/transformer")] } }],
  },
  // Lets `import "./shop.js"` find shop.ts.
  moduleNameMapper: { "^(\\..*)\\.js$": "$1" },
};
