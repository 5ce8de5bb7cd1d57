module.exports = {
  testEnvironment: "allure-jest/node",
  roots: ["tests"],
  transform: {
    "\\.ts$": [
      "ts-jest",
      {
        astTransformers: { before: [{ path: "allure-attributes/transformer", options: { linkedNames: ["Refusal"] } }] },
      },
    ],
  },
  moduleNameMapper: { "^(\\..*)\\.js$": "$1" },
};
