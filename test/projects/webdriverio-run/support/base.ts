// What the configs have in common.
const args = process.getuid?.() === 0 ? ["--headless", "--no-sandbox"] : ["--headless"];

export const chromium = {
  browserName: "chrome",
  "goog:chromeOptions": { binary: process.env.CHROMIUM_PATH, args },
  "wdio:chromedriverOptions": { binary: process.env.CHROMEDRIVER_PATH },
};

export const base = {
  framework: "mocha",
  reporters: ["spec"],
  logLevel: "silent",
  maxInstances: 2,
  waitforTimeout: 200,
  mochaOpts: { timeout: 60_000 },
  capabilities: [chromium],
};
