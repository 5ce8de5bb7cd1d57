// One scenario on every runner, and one table of what its report has to show.
import type { StepResult } from "allure-js-commons";
import { beforeAll, describe, expect, test } from "vitest";
import { labels, needs, openSample, outline, parameters, pathOf, readTree, variantsOf } from "../harness/index.js";
import type { SampleRun } from "../harness/index.js";
import { installLockedRunners, NODE_26 } from "../harness/locked.js";

/** How a runner rightly differs. docs/runners.md says the same. */
interface Row {
  node?: string;
  opensBrowser?: boolean;
  /** The test's steps are inside a Gherkin step. */
  isGherkin?: boolean;
  /** Steps that overlap are listed as they end. */
  listsByEnd?: boolean;
  /** What a step reports after an `await`, while another runs too, is listed beside the two. */
  lacksAsyncContext?: boolean;
  /** The adapter writes a test's error in another process. */
  writesErrorsAsTheyAre?: boolean;
}

const ROWS: Record<ReturnType<typeof variantsOf<"one-scenario">>[number], Row> = {
  vitest: {},
  "vitest-browser": { opensBrowser: true, lacksAsyncContext: true },
  jest: {},
  "jest-29": {},
  mocha: {},
  "mocha-10": {},
  cucumber: { isGherkin: true, listsByEnd: true },
  "cucumber-tsx": { isGherkin: true, listsByEnd: true },
  jasmine: {},
  "jasmine-tsx": {},
  "node-test": { node: NODE_26, listsByEnd: true, writesErrorsAsTheyAre: true },
  "node-test-tsx": { node: NODE_26, listsByEnd: true, writesErrorsAsTheyAre: true },
  playwright: {},
  "allure-playwright": {},
  "webdriverio-mocha": { opensBrowser: true },
  "webdriverio-jasmine": { opensBrowser: true },
  "webdriverio-cucumber": { opensBrowser: true, isGherkin: true },
};

const env = { SHOP_TOKEN: "hush-token" };

const descendants = (item: StepResult): StepResult[] => item.steps.flatMap((step) => [step, ...descendants(step)]);

beforeAll(installLockedRunners, 900_000);

const checkScenario = (variant: keyof typeof ROWS) => {
  const { node, opensBrowser, isGherkin, listsByEnd, lacksAsyncContext, writesErrorsAsTheyAre } = ROWS[variant];
  let run: SampleRun;
  beforeAll(async () => {
    const paths = opensBrowser && { CHROMIUM_PATH: pathOf("chromium"), CHROMEDRIVER_PATH: pathOf("chromedriver") };
    run = await openSample("one-scenario", variant).run({ env: { ...env, ...paths }, node });
  });

  /** Some adapters show an attachment as a step with no status, and allure-playwright has steps for hooks. */
  const steps = (name: string) => {
    const result = run.result(name);
    return (isGherkin ? result.steps[0]! : result).steps.filter(
      ({ name, status }) => status && !name?.endsWith(" Hooks"),
    );
  };

  test("each test has a result, and nothing is amiss", () => {
    const outcomes = run.results.map(({ name, status }) => `${name}: ${status === "broken" ? "failed" : status}`);
    expect(outcomes.sort(), run.output).toEqual(["buys: passed", "calls nothing: failed", "is refused: failed"]);
    expect(run.exitCode).not.toBe(0);
    expect(run.output).not.toMatch(/allure-attributes:|could not (update|start|stop|write|handle)/);
  });

  test("the interface gives a step and a mask, the meta gives steps, and parallel steps are siblings", () => {
    const loads = lacksAsyncContext
      ? ["Load cart(Parse cart)", "Load prices", "Parse prices"]
      : ["Load cart(Parse cart)", "Load prices(Parse prices)"];
    expect(outline(steps("buys"))).toBe(
      ["Log in as alice(Type ******)", ...(listsByEnd ? loads.toReversed() : loads)].join(", "),
    );
    const [logIn, load] = steps("buys");
    expect(parameters(logIn!)).toEqual({ user: "alice", password: "******" });
    expect(Object.keys(parameters(load!))).toEqual(["name"]);
  });

  test("labels, links, parameters and the attachment arrive", () => {
    const result = run.result("buys");
    expect(labels(result, "epic")).toEqual(["Shop"]);
    expect(result.links).toEqual([{ type: "issue", name: "BUG-1", url: "https://bugs.example.org/BUG-1" }]);
    expect(parameters(result)).toMatchObject({ currency: "EUR" });
    const attached = [result, ...descendants(result)].flatMap(({ attachments }) => attachments);
    expect(attached.map((each) => [each.name, each.type, JSON.parse(run.text(each))])).toEqual([
      ["Receipt", "application/json", { total: 5, note: "****** ******" }],
    ]);
    expect(labels(run.result("is refused"), "epic")).toEqual([]);
  });

  test("a failure fails its step", () => {
    expect(outline(steps("is refused"))).toBe("Log in as mallory:failed(Type ******)");
    expect(steps("is refused")[0]!.statusDetails.message).toBe("Wrong password ******");
  });

  test("no secret is written, from the first test on", () => {
    const withoutErrors = (text: string) => JSON.stringify({ ...JSON.parse(text), statusDetails: {} });
    const leaks = [...readTree(run.resultsDir)]
      .map(([path, bytes]) =>
        writesErrorsAsTheyAre && path.endsWith("-result.json") ? withoutErrors(String(bytes)) : String(bytes),
      )
      .filter((text) => text.includes("hush-"));
    expect(leaks).toEqual([]);
    const [token, password] = writesErrorsAsTheyAre ? [env.SHOP_TOKEN, "hush-mallory"] : ["******", "******"];
    expect(run.result("calls nothing").statusDetails.message).toContain(`Refused ${token}`);
    expect(run.result("is refused").statusDetails.message).toContain(`Wrong password ${password}`);
  });
};

for (const variant of variantsOf("one-scenario")) {
  describe(variant, ROWS[variant].opensBrowser ? needs("chromium", "chromedriver") : {}, () => checkScenario(variant));
}
