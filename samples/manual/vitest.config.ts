import { allureAttributes } from "allure-attributes/vitest-plugin";

export default {
  plugins: [
    allureAttributes({
      links: { tms: { urlTemplate: "https://tms.example.org/cases/%s", nameTemplate: "Case %s" } },
      environmentInfo: { node: process.version },
      secrets: { names: [/token$/i] },
      attachConsole: true,
    }),
  ],
};
