const babel = {
  presets: ["@babel/preset-env"],
  plugins: [["@babel/plugin-proposal-decorators", { version: "legacy" }]],
};

module.exports = {
  testEnvironment: "allure-jest/node",
  testMatch: ["**/*.test.[jt]s"],
  testPathIgnorePatterns: ["<rootDir>/mocha/"],
  transform: { "/babel/.+\\.js$": ["babel-jest", babel], "\\.ts$": "ts-jest", "/jest/.+\\.js$": "babel-jest" },
};
