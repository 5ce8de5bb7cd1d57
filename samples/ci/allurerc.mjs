const has = (name, value) => (test) => test.labels.some((label) => label.name === name && label.value === value);

export default {
  historyPath: "./history.jsonl",
  qualityGate: {
    rules: [{ id: "critical", filter: has("severity", "critical"), maxFailures: 0, fastFail: true }],
  },
  environments: {
    browser: { matcher: has("layer", "ui") },
    staging: { matcher: (test) => has("stage", "staging")(test) && !has("layer", "ui")(test) },
    production: { matcher: (test) => has("stage", "production")(test) && !has("layer", "ui")(test) },
  },
  categories: [{ name: "Cold caches", matchers: { message: /cache is cold/ } }],
};
