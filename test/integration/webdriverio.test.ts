// WebdriverIO in a real Chromium. A run costs seconds, so each serves many tests.
import { existsSync } from "node:fs";
import type { StepResult } from "allure-js-commons";
import { beforeAll, describe, expect, test } from "vitest";
import { labels, needs, openSample, outline, parameters, pathOf, readTree, shownTests } from "../harness/index.js";
import type { Project, SampleRun } from "../harness/index.js";
import { installLockedRunners } from "../harness/locked.js";

const BROWSER = { ...needs("chromium", "chromedriver"), timeout: 300_000 };

type RunOptions = Parameters<Project["run"]>[0];

const runIn = (project: Project, args: string[], options: RunOptions = {}) => {
  const paths = { CHROMIUM_PATH: pathOf("chromium"), CHROMEDRIVER_PATH: pathOf("chromedriver") };
  return project.run({ ...options, args, env: { ...paths, SHOP_TOKEN: "hush-token", ...options.env } });
};

/** Declares tests that share one run of a config. */
const describeRun = (title: string, start: (project: Project) => Promise<SampleRun>, tests: (run: SampleRun) => void) =>
  describe(title, BROWSER, () => {
    const run = {} as SampleRun;
    beforeAll(async () => {
      installLockedRunners();
      const finished = await start(openSample("webdriverio-run"));
      Object.setPrototypeOf(Object.assign(run, finished), Object.getPrototypeOf(finished));
    }, 900_000);
    tests(run);
  });

/** The step that the reporter makes for an attachment has no list of steps. */
const descendants = (item: StepResult): StepResult[] =>
  (item.steps ?? []).flatMap((step) => [step, ...descendants(step)]);

const attachments = (item: StepResult, name: string) =>
  [item, ...descendants(item)].flatMap((each) => each.attachments).filter((each) => each.name === name);

/** The files that hold a secret, or one of the letters of the secret that is typed key by key. */
const leaks = (run: SampleRun, secret = /hush|[ЖЩЮЯ]/) =>
  [...readTree(run.resultsDir)].flatMap(([path, bytes]) =>
    !path.endsWith(".png") && secret.test(String(bytes)) ? path : [],
  );

const withPlan = (project: Project, tests: object[]) => {
  project.write("plan.json", JSON.stringify({ version: "1.0", tests }));
  return { ALLURE_TESTPLAN_PATH: project.path("plan.json") };
};

const LOG_IN = "elementClear, elementSendKeys, elementClear, elementSendKeys";

describeRun(
  "ES modules and standard decorators, with hooks, a service and the reporter's options",
  (project) => runIn(project, ["main.conf.ts"], { resultsDir: "out/allure" }),
  (run) => {
    const requests = (name: string) =>
      attachments(run.result(name), "Request").map((each) => JSON.parse(run.text(each)));

    test("a step from an interface holds its commands, whose requests have no password", () => {
      const result = run.result("logs in");
      expect(outline(result)).toBe(`Log in as alice(${LOG_IN}), getElementProperty`);
      expect(parameters(result.steps[0]!)).toEqual({ user: "alice", password: "******" });
      expect(requests("logs in")).toEqual([{ text: "alice" }, { text: "******" }]);
      expect(attachments(result, "Response").map((each) => run.text(each))).toEqual(["******"]);
      expect(run.text(attachments(result, "Console Logs")[0]!)).toContain("Typed ******");
    });

    test("no secret is in any file, and nothing is amiss", () => {
      expect(leaks(run)).toEqual([]);
      expect(run.output).not.toMatch(/allure-attributes:|could not (update|start|stop|write|handle)/);
    });

    test("a variable and what the config's hook masked are secret from the first test on", () => {
      expect(requests("has a variable")).toEqual([{ text: "******" }]);
      expect(run.result("has a variable").statusDetails.message).toBe("Refused ****** and ******");
    });

    test("a secret that is marked after its use is scrubbed, in an earlier hook too", () => {
      expect(requests("marks late")[0]).toEqual({ text: "******" });
      expect(run.text(attachments(run.result("marks late"), "Note")[0]!)).toBe("******");
      const typed = run.fixtures("marks late").befores.flatMap((hook) => attachments(hook, "Request"));
      expect(typed.map((each) => JSON.parse(run.text(each)))).toEqual([{ text: "******" }]);
    });

    test("a secret that is sent key by key is masked, and other keys are not", () => {
      const [keys, ...others] = requests("types key by key");
      const pressed = ["a", "******", "******", "******", "******"];
      expect(keys.actions[0].actions.flatMap(({ value }: { value?: string }) => value ?? [])).toEqual([
        ...pressed,
        ...pressed,
      ]);
      expect(others.slice(0, 4)).toEqual(Array.from({ length: 4 }, () => ({ text: "******" })));
    });

    test("parallel steps are siblings, each with its own commands", () => {
      const result = run.result("overlap");
      expect(outline(result)).toBe("Read h1(getElementText), Read li(getElementText)");
      expect(result.steps.map((step) => run.text(attachments(step, "Response")[0]!))).toEqual(["Shop", "tea"]);
    });

    test("what a step returns stays chainable", () => {
      const result = run.result("chain");
      expect(result.status, result.statusDetails.message).toBe("passed");
      expect(outline(result)).toMatch(/^Find the field[^,]*, elementClear, elementSendKeys, Find the field/);
    });

    test("elements and the browser show as a few words, and a screenshot is a PNG", () => {
      const result = run.result("take objects");
      const shown = ["#user", "li (2 found)", "li[1]", "h1", "li (2 found)", "Browser(chrome)"];
      const steps = result.steps.filter(({ name }) => name!.startsWith("Look"));
      expect(steps.map(({ name }) => name)).toEqual(shown.map((each) => `Look at ${each}`));
      expect(steps.map((step) => parameters(step).thing)).toEqual(shown);
      const [picture] = attachments(result, "Picture");
      expect([picture!.type, run.bytes(picture!).toString("latin1", 1, 4)]).toEqual(["image/png", "PNG"]);
    });

    test("a failed assertion fails its step, and the config's afterTest reports to plain and class tests", () => {
      expect(outline(run.result("fail"))).toMatch(/^Expect Bank:failed\(getElementText/);
      for (const name of ["fail", "fails"]) {
        expect(attachments(run.result(name), "Screenshot")).toHaveLength(1);
        expect(attachments(run.result(name), "After").map((each) => run.text(each))).toEqual([name]);
      }
    });

    test("hooks are fixtures with their steps", () => {
      const { befores, afters } = run.fixtures("overlap");
      const withSteps = (hooks: StepResult[]) => hooks.map(outline).filter(Boolean);
      expect(withSteps(befores)).toEqual([
        "Log in as admin",
        "Read h1(getElementText)",
        expect.stringMatching(/navigate/i),
      ]);
      expect(withSteps(afters)).toEqual(["Look at the end"]);
      expect(labels(run.result("logs in"), "feature")).toEqual(["From a hook"]);
      expect(labels(run.result("overlap"), "feature")).toEqual([]);
      expect(["overlap", "Adds tea"].map((name) => labels(run.result(name), "layer"))).toEqual([["e2e"], ["e2e"]]);
    });

    test("the reporter's own API nests with ours, and has its options", () => {
      const result = run.result("use the reporter's API");
      expect(outline(result)).toBe("Theirs(Look at inner), Ours(By hand(getTitle))");
      expect(labels(result, "feature")).toEqual(["Cart"]);
      expect(parameters(result)).toMatchObject({ size: "L" });
      expect(result.links.map(({ url }) => url)).toEqual(["https://tms.example.org/T-1"]);
    });

    test("our options and the config's service apply", () => {
      expect(run.output).toContain("The service ran.");
      expect(labels(run.result("overlap"), "team")).toEqual(["web"]);
      expect(run.text("environment.properties").trim().split("\n")).toEqual(["stage=test", "token=******"]);
      expect(JSON.parse(run.text("categories.json"))).toEqual([{ name: "Timeouts", messageRegex: "Timeout" }]);
    });

    test("tests with one title, or one that looks like Gherkin, each show", () => {
      const twins = shownTests(3, run.all("have a twin"));
      expect(twins.map(({ status, statusDetails }) => [status, statusDetails.flaky])).toEqual([
        ["failed", undefined],
        ["passed", undefined],
      ]);
      expect(run.result("When a title looks like Gherkin").status).toBe("passed");
    });

    test("a class's test has its metadata and its fixtures", () => {
      const result = run.result("Adds tea");
      const values = ["ALLURE_ID", "epic", "severity", "parentSuite"].map((name) => labels(result, name));
      expect(values).toEqual([["7"], ["Shop"], ["critical"], ["The cart"]]);
      expect(result.links.map(({ url }) => url)).toEqual(["https://bugs.example.org/BUG-1"]);
      expect(outline(result)).toBe("Read li(getElementText)");
      const { befores, afters } = run.fixtures(result);
      const own = (hooks: StepResult[]) => outline(hooks.filter(({ name }) => !name!.includes("{root}")));
      expect(own(befores)).toMatch(/^Sign in\(Log in as admin\), open\(.+\), read\(Read h1\(getElementText\)\)$/);
      expect(own(afters)).toBe("tidy, close");
    });

    test("rows, retries, expected failures and skips work in a class", () => {
      expect(parameters(run.result("logsIn"))).toMatchObject({ user: "bob", password: "******" });
      expect(run.all("passesLater").map(({ status, statusDetails }) => [status, statusDetails.flaky])).toEqual([
        ["failed", undefined],
        ["passed", true],
      ]);
      expect(run.all("sells").map((each) => labels(each, "severity"))).toEqual([[], ["minor"]]);
      expect(run.result("refunds").status).toBe("passed");
      expect(run.result("refunds").statusDetails.message).toContain("No refunds yet");
      expect(run.result("skipsItself").status).toBe("skipped");
      expect(run.result("sellsJam")).toMatchObject({ status: "skipped", statusDetails: { message: "Not sold yet" } });
      expect(labels(run.result("sellsJam"), "epic")).toEqual(["Shop"]);
    });
  },
);

describeRun(
  "a red run on two capabilities, with a subclass of the reporter in a derived config",
  (project) => runIn(project, ["red.conf.ts"]),
  (run) => {
    test("each failed hook is a failure with its error and its steps, and none has a secret", () => {
      const broken = run.results.filter(({ status }) => status === "broken");
      expect(broken.map(({ statusDetails }) => statusDetails.message)).toEqual(Array(4).fill("Refused ******"));
      const hooks = run.containers.flatMap(({ befores, afters }) => [...befores, ...afters]);
      expect(hooks.filter(({ status }) => status === "broken")).toHaveLength(4);
      // With disableMochaHooks, the steps of each-hooks are the test's.
      expect([...hooks, ...run.results].map(outline).filter(Boolean)).toEqual(Array(4).fill("Look at the door"));
      expect(run.result("leaves")).toMatchObject({ status: "failed", statusDetails: { message: "Left a mess" } });
      expect(run.output).toContain("The subclass ran.");
      expect(leaks(run)).toEqual([]);
    });

    test("one title in two files and on two capabilities is three tests", () => {
      const shown = shownTests(3, run.all("opens")).map((each) =>
        [parameters(each).file, parameters(each).capability, each.status].join(" "),
      );
      expect(shown.sort()).toEqual(["red/hooks.ts 1 passed", "red/twin.ts 1 failed", "red/twin.ts 2 passed"]);
    });

    test("a spec that cannot be loaded, a worker that dies and an id in two files are global errors", () => {
      expect(run.globals.errors.map(({ message }) => message).sort()).toEqual([
        expect.stringMatching(/^The Allure id 9 is on two unrelated tests, "red\/hooks.ts#Shop.opens" and "red\/twin/),
        expect.stringMatching(/exit code 3.*red\/exits.ts/),
        expect.stringContaining("Cannot load ******"),
      ]);
    });
  },
);

describeRun(
  "a spec file that passes when it is run again",
  (project) => {
    project.write("allure-results/old-result.json", "{}");
    return runIn(project, ["retry.conf.ts"], { disagrees: "The runner prints a summary for each attempt." });
  },
  (run) => {
    test("the report is green, and marks what failed at first as flaky", () => {
      const shown = shownTests(3, run.results).map(
        ({ name, status, statusDetails }) => `${name} ${status} ${!!statusDetails.flaky}`,
      );
      expect(shown.sort()).toEqual([
        '"before all" hook for Hook passed true',
        "passes later passed true",
        "runs later passed false",
      ]);
      expect([run.exitCode, run.globals.errors]).toEqual([0, []]);
    });

    test("the reporter is added, and `clean` removes earlier results", () => {
      expect(run.results).toHaveLength(5);
      expect(existsSync(`${run.resultsDir}/old-result.json`)).toBe(false);
    });
  },
);

describeRun(
  "a test plan and ALLURE_SELECT, with the reporter named on the command line",
  (project) => {
    const selectors = [
      "specs/plain.ts#Secrets.logs in",
      "specs/classes.ts#Cart.sells(tea)",
      "specs/classes.ts#Cart.sells(mug)",
    ];
    const env = withPlan(project, [{ id: 7 }, ...selectors.map((selector) => ({ selector }))]);
    return runIn(project, ["default.conf.ts", "--reporters", "allure"], {
      env: { ...env, ALLURE_SELECT: "severity!=minor" },
    });
  },
  (run) => {
    test("only its tests run, by id and by full name, and they are scrubbed", () => {
      expect(run.statuses).toEqual(["Adds tea: passed", "logs in: passed", "sells: passed"]);
      expect(run.output).toContain('Typed hush-"alice"');
      expect(leaks(run, /hush-\\*"alice/)).toEqual([]);
    });
  },
);

describeRun(
  "without withAllure",
  (project) =>
    runIn(project, ["without.conf.ts", "--spec", "support/unwrapped.ts", "--repeat", "2"], {
      disagrees: "One test runs twice.",
    }),
  (run) => {
    test("steps are reported, and one warning for all workers says what is not scrubbed", () => {
      expect(run.statuses).toEqual(["reads: passed", "reads: passed"]);
      expect(outline(run.results[0]!)).toMatch(/Find the field.*Read h1/);
      expect(run.output.match(/allure-attributes: .*/g)).toEqual([
        expect.stringMatching(/not scrubbed from WebdriverIO's commands.*withAllure/),
      ]);
    });
  },
);

describeRun(
  "the Jasmine framework, with a test plan",
  (project) => {
    const plan = withPlan(
      project,
      ["logs in", "fails"].map((name) => ({ selector: `support/jasmine.ts#Shop ${name}` })),
    );
    return runIn(project, ["frameworks.conf.ts"], { env: { FRAMEWORK: "jasmine", ...plan } });
  },
  (run) => {
    test("only the planned tests run", () => {
      expect(run.results.map(({ fullName }) => fullName)).toEqual(
        ["logs in", "fails"].map((name) => `support/jasmine.ts#Shop ${name}`),
      );
    });

    test("steps hold their commands, and an expectation that does not throw fails its step", () => {
      expect(outline(run.result("logs in"))).toBe(`Log in as alice(${LOG_IN})`);
      expect(outline(run.result("fails"))).toBe("Expect Bank:failed(getElementText)");
      expect(leaks(run)).toEqual([]);
    });
  },
);

describeRun(
  "the Cucumber framework, with a test plan",
  (project) => {
    const plan = withPlan(
      project,
      ["logs in", "reads"].map((name) => ({ selector: `features/shop.feature#Shop ${name}` })),
    );
    return runIn(project, ["frameworks.conf.ts"], { env: { FRAMEWORK: "cucumber", ...plan } });
  },
  (run) => {
    test("steps nest in Gherkin's, whose text has no secret", () => {
      expect(outline(run.result("logs in"))).toContain(
        `When "alice" logs in with "******"(Log in as alice(${LOG_IN}))`,
      );
      expect(leaks(run)).toEqual([]);
    });

    test("each row of an outline is a test, and a scenario that is not planned does not run", () => {
      expect(shownTests(3, run.results).map(({ name, status }) => `${name}: ${status}`)).toEqual([
        "logs in: passed",
        "reads: failed",
        "reads: passed",
      ]);
      expect(run.output).not.toContain("The unplanned scenario ran.");
    });
  },
);

describe("the manual's project, in CommonJS and with legacy decorators", BROWSER, () => {
  test("it passes, and has no password", async () => {
    installLockedRunners();
    const run = await runIn(openSample("webdriverio"), []);
    const result = run.result("greetsTheUser");
    expect([run.exitCode, labels(result, "epic"), labels(result, "severity")]).toEqual([0, ["Accounts"], ["critical"]]);
    expect(outline(result)).toMatch(new RegExp(`^Log in as alice\\(${LOG_IN}, elementClick\\)`));
    expect([...readTree(run.resultsDir).values()].filter((bytes) => bytes.includes("correct horse"))).toEqual([]);
  });
});

describe("set-ups that cannot work", { timeout: 300_000 }, () => {
  const CONFIG = 'import { withAllure } from "allure-attributes/webdriverio-config";';

  const runScript = (project: Project, script: string) => {
    project.write("script.mjs", script);
    return project.start(["node", "script.mjs"]).exited;
  };

  test("the reporter is missing, or too old", async () => {
    const project = openSample("one-test");
    const missing = await runScript(project, `${CONFIG} withAllure({});`);
    expect(missing.output).toMatch(/withAllure needs @wdio\/allure-reporter.*npm install/);
    project.write("node_modules/@wdio/allure-reporter/package.json", '{ "version": "9.19.2" }');
    const old = await runScript(project, `${CONFIG} withAllure({});`);
    expect(old.output).toMatch(/@wdio\/allure-reporter 9\.19\.2, so it stops. Install a version from 9\.20 on/);
    expect([missing.exitCode, old.exitCode]).toEqual([1, 1]);
  });

  test("the config is none, or a test class has no wrapped config", async () => {
    const project = openSample("one-test");
    expect((await runScript(project, `${CONFIG} withAllure([]);`)).output).toContain(
      "withAllure takes WebdriverIO's config first",
    );
    const declaring = 'import { TestClass } from "allure-attributes/webdriverio"; TestClass(class Cart {});';
    expect((await runScript(project, declaring)).output).toMatch(
      /@TestClass on Cart needs WebdriverIO's config to be wrapped/,
    );
  });

  test("wrapping twice, or naming the reporter twice, leaves one with its options", async () => {
    installLockedRunners();
    const script = `${CONFIG}
      const base = withAllure({ reporters: ["spec"] });
      const reporters = [...base.reporters, ["@wdio/allure-reporter", { addConsoleLogs: true }], "dot", ["allure", { outputDir: "a" }]];
      const config = withAllure({ ...base, reporters }, { resultsDir: "b", reportMatchers: true });
      console.log(JSON.stringify([config.reporters, config.services.length, config.execArgv.length]));`;
    const { output } = await runScript(openSample("webdriverio-run"), script);
    expect(output).toContain('[["spec",[null,{"addConsoleLogs":true,"outputDir":"a"}],"dot"],1,1]');
    expect(output).toMatch(
      /reportMatchers has no effect[^]*resultsDir has no effect|resultsDir has no effect[^]*reportMatchers has no effect/,
    );
  });

  test("ALLURE_SELECT that matches no test fails the run, and opens no browser", async () => {
    installLockedRunners();
    const env = { ALLURE_SELECT: "epic=None", CHROMIUM_PATH: "none", CHROMEDRIVER_PATH: "none" };
    const args = ["default.conf.ts", "--spec", "specs/classes.ts"];
    const run = await openSample("webdriverio-run").run({ args, env });
    expect([run.exitCode, run.results]).toEqual([1, []]);
    expect(run.output).toContain('ALLURE_SELECT="epic=None" matches no test');
  });
});
