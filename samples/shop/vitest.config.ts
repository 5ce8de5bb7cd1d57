import { allureAttributes } from "allure-attributes/vitest-plugin";

export default {
  plugins: [
    allureAttributes({
      title: "Tea shop",
      clean: true,
      links: ["https://bugs.example.org/{issue}", "https://tms.example.org/{tms}"],
    }),
  ],
};
