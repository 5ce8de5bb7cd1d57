import { allureAttributes } from "allure-attributes/vitest-plugin";

export default {
  plugins: [allureAttributes({ globalLabels: { from: "root" } })],
  test: {
    projects: [
      { test: { name: "inline", include: ["*.test.ts"] } },
      { extends: true, test: { name: "extending", include: ["*.test.ts"] } },
      "./api",
      "./web",
    ],
  },
};
