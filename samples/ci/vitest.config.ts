import { allureAttributes } from "allure-attributes/vitest-plugin";

export default {
  plugins: [
    allureAttributes({
      globalLabels: { stage: "staging" },
      environmentInfo: { Release: "2.4.0", "Shop address": "https://shop.example.org" },
      categories: [{ name: "Cold caches", messageRegex: ".*cache is cold.*" }],
    }),
  ],
};
