// The rows of the matrix: what samples are compiled and run with, and what each row leaves out.

/** Some samples and test files, and why they are singled out. */
export interface Selection {
  reason: string;
  /** Each is a sample's name, or `name/variant`. */
  samples: string[];
  /** Files in test/integration, without `.test.ts`. */
  tests: string[];
}

export interface Toolchain {
  /** The major version. Without one, samples run on the Node that runs the harness. */
  node?: 20 | 24;
  packages: Record<string, string>;
  /** If given, nothing else runs. */
  only?: Selection;
  without?: Selection[];
}

const SMOKE_SET: Selection = {
  reason: "This row only has to show that the oldest supported minor version works, which the smoke set does.",
  samples: [
    "labels",
    "plain-tests/forks",
    "plain-tests/threads",
    "shop",
    "steps",
    "private-steps",
    "parameter-decorators",
    "test-classes",
  ],
  tests: ["labels", "shop", "steps", "test-classes"],
};

const NO_VITEST_RUNNER: Selection = {
  reason: "allure-vitest 3.12 imports @vitest/runner, which Vitest 5 does not install.",
  samples: [
    "allure-vitest-suite",
    "beside-allure-vitest",
    "every-runner/allure-vitest",
    "every-runner/allure-vitest-with-plugin",
  ],
  tests: ["allure-vitest-parity"],
};

const NO_TRANSFORMERS: Selection = {
  reason: "TypeScript 7 takes no transformers, so there is no tspc.",
  samples: [
    "interfaces/tspc-esm",
    "interfaces/tspc-esm-legacy",
    "interfaces/tspc-cjs",
    "interfaces/tspc-cjs-legacy",
    "other-decorators/tspc",
  ],
  tests: [],
};

const NO_TAGS: Selection = {
  reason: "Test tags and aroundEach came with Vitest 4.1.",
  samples: ["vitest-features"],
  tests: [],
};

const NO_DECORATOR_METADATA: Selection = {
  reason: "Vite 7 cannot compile with emitDecoratorMetadata.",
  samples: ["other-decorators/legacy", "injection"],
  tests: [],
};

const NO_CRASH_RECOVERY: Selection = {
  reason: "Vitest 3 aborts the whole run when a worker is killed, as one of these is.",
  samples: ["faults"],
  tests: [],
};

const OTHER_RUNNERS: Selection = {
  reason: "They do not use Vitest. `npm test` runs them, and the row vitest3 does on the oldest supported runners.",
  samples: [
    "playwright-shop",
    "beside-allure-playwright",
    "from-allure-playwright",
    "playwright-first-report",
    "fault-injection",
    "isolation-hosts",
    "jest",
    "mocha",
    ...["playwright", "jest", "jest-legacy", "mocha-tspc", "mocha-tsx-legacy"].map((each) => `every-runner/${each}`),
    ...["playwright", "allure-playwright", "jest", "mocha"].map((each) => `selection/${each}`),
    ...["playwright", "allure-playwright-alone"].map((each) => `test-options/${each}`),
  ],
  tests: ["isolation-hosts", "playwright-browser"],
};

const OWN_PLAYWRIGHT: Selection = {
  reason: "`npm test` runs them on the newest Playwright, and the row vitest3 on the oldest.",
  samples: ["playwright-results", "playwright-secrets"],
  tests: ["playwright-results", "playwright-secrets"],
};

const OWN_INSTALL: Selection = {
  reason: "Its packages have to be linked by an install of its own, which test/packaging does.",
  samples: ["monorepo"],
  tests: [],
};

const SAME_ON_ANY_ROW: Selection = {
  reason: "They test Allure's own tools, the harness or a recipe, which no row changes. `npm test` runs them.",
  samples: ["ci", "yaml-commands", "from-allure-playwright", "playwright-first-report"],
  tests: [
    "fail-closed",
    "allure-commands",
    "allure-reports",
    "grouping",
    "harness",
    "yaml-commands",
    "from-allure-playwright",
  ],
};

const LOCKED_RUNNERS: Selection = {
  reason: "Their runners come from a lock file, which no row changes. `npm test` runs them.",
  samples: [
    "bun",
    "cucumber",
    "guest-adapters",
    "isolation-hosts/jest-29",
    "jasmine",
    "node-test",
    "old-playwright",
    "playwright-bdd",
    "one-scenario",
    "webdriverio",
    "webdriverio-run",
  ],
  tests: ["guest-adapters", "one-scenario", "playwright-versions", "webdriverio"],
};

const RELEASE: Selection = {
  reason: "Its records are of the project's own toolchain. `npm test` runs it.",
  samples: ["released"],
  tests: ["released"],
};

const NO_VITEST: Selection = {
  reason: "They use only Node. `npm test` runs them, and the row typescript7 does on Node 24.",
  samples: ["own-runner", "sdk-script"],
  tests: ["sdk-samples"],
};

const NODE_LOADER: Selection = {
  reason: "It picks its own versions of Node. `npm test` runs it, and the row vitest3 does on the oldest runners.",
  samples: ["node-loader"],
  tests: ["node-loader"],
};

const ONCE_FOR_EACH_VITEST: Selection = {
  reason: "They depend on the version of Vitest alone. `npm test` and the rows vitest3 and vitest5 run them.",
  samples: [],
  tests: ["class-places", "identity", "red-runs"],
};

const OLDEST_AND_NEWEST: Selection = {
  reason: "They depend on the runner's version alone. `npm test` and the rows vitest3 and vitest5 run them.",
  samples: ["selection", "test-options"],
  tests: ["selection", "test-options"],
};

const BROWSER_MODE: Selection = {
  reason: "Browser mode needs Vitest 4.1. `npm test` runs it on Vitest 4, and the row vitest5 on Vitest 5.",
  samples: ["browser-mode", "vitest-browser"],
  tests: ["browser-mode"],
};

const ONCE_FOR_EACH_VITE: Selection = {
  reason: "It depends on the version of Vite alone. `npm test` runs it on Vite 8, and the row vitest3 on Vite 7.",
  samples: ["own-compilers"],
  tests: ["own-compilers"],
};

const TYPESCRIPT_5 = { typescript: "5.9", "ts-patch": "3" };
const TYPESCRIPT_6 = { typescript: "6", "ts-patch": "4" };
const OLDEST_RUNNERS = { "@playwright/test": "1.62", jest: "30.0", "jest-environment-node": "30.0", mocha: "11" };

const ROWS = {
  vitest3: {
    node: 20,
    packages: { vitest: "3.2", vite: "7", ...TYPESCRIPT_5, ...OLDEST_RUNNERS },
    without: [
      NO_TAGS,
      NO_DECORATOR_METADATA,
      NO_CRASH_RECOVERY,
      BROWSER_MODE,
      NO_VITEST,
      SAME_ON_ANY_ROW,
      LOCKED_RUNNERS,
      RELEASE,
    ],
  },
  "vitest4.0": { node: 20, packages: { vitest: "4.0", vite: "7", ...TYPESCRIPT_5 }, only: SMOKE_SET },
  "vitest5.0": { node: 24, packages: { vitest: "5.0", vite: "8", ...TYPESCRIPT_6 }, only: SMOKE_SET },
  vitest5: {
    node: 24,
    packages: { vitest: "5", "@vitest/browser-playwright": "5", vite: "8", ...TYPESCRIPT_6 },
    without: [
      NODE_LOADER,
      ONCE_FOR_EACH_VITE,
      OTHER_RUNNERS,
      OWN_PLAYWRIGHT,
      NO_VITEST_RUNNER,
      NO_VITEST,
      SAME_ON_ANY_ROW,
      LOCKED_RUNNERS,
      RELEASE,
    ],
  },
  typescript7: {
    node: 24,
    packages: { vitest: "5", vite: "8", typescript: "7" },
    // This row type-checks each sample that it has, so it keeps as many as it can.
    without: [
      NODE_LOADER,
      ONCE_FOR_EACH_VITE,
      OTHER_RUNNERS,
      OWN_PLAYWRIGHT,
      NO_VITEST_RUNNER,
      NO_TRANSFORMERS,
      OWN_INSTALL,
      BROWSER_MODE,
      ONCE_FOR_EACH_VITEST,
      OLDEST_AND_NEWEST,
      LOCKED_RUNNERS,
      RELEASE,
      { ...SAME_ON_ANY_ROW, samples: [] },
    ],
  },
} satisfies Record<string, Toolchain>;

export const MATRIX: Record<keyof typeof ROWS, Toolchain> = ROWS;

/** The working tree's own, which `npm test` uses. It is no row. */
const project: Toolchain = { packages: { vitest: "4", vite: "8", ...TYPESCRIPT_5 } };

export const TOOLCHAINS = { project, ...MATRIX };
