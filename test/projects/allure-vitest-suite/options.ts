export const options = {
  links: { issue: { urlTemplate: "https://bugs.example.org/%s", nameTemplate: "Bug %s" } },
  globalLabels: { team: "web" },
  environmentInfo: { browser: "none" },
  categories: [{ name: "Timeouts", messageRegex: /timed out/ }],
  reportMatchers: false,
};
