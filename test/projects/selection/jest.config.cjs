module.exports = {
  testEnvironment: "allure-jest/node",
  transform: {
    "\\.ts$": ["ts-jest", { astTransformers: { before: ["allure-attributes/transformer"] } }],
  },
  // Lets `import "./shop.js"` find shop.ts.
  moduleNameMapper: { "^(\\..*)\\.js$": "$1" },
};
