import { expect, test } from "vitest";
import { describeSample, labels, openSample, outline, parameters, readTree, runSample } from "../harness/index.js";
import { needs } from "../harness/programs.js";
import { generateReport } from "../harness/reports.js";

/** Each place in a folder where the word that all the sample's secrets have in them shows. */
const leaks = (folder) =>
  [...readTree(folder)].flatMap(([path, bytes]) =>
    [
      ...bytes
        .toString("latin1")
        .replaceAll("\0", "")
        .matchAll(/(?<![a-zA-Z])hush.{0,40}/g),
    ].map(([text]) => `${path}: ${text}`),
  );

describeSample("secrets", (run) => {
  test("no file of the results has a secret, by any route", () => {
    expect(run.results, run.output).toHaveLength(13);
    expect(leaks(run.resultsDir)).toEqual([]);
  });

  test("all that is around a secret is kept", () => {
    const result = run.result("Uses ******");
    expect([result.description, labels(result, "tag"), result.links[0].url]).toEqual([
      "******",
      ["******"],
      "https://bugs.example.org/******",
    ]);
    expect(result.attachments.map((each) => run.text(each).replaceAll("\0", "").slice(-6))).toEqual(
      Array(4).fill("******"),
    );
    expect(outline(run.result("names"))).toContain(
      'Pay with {"card":{"cvc":"******"}} and ******(Type {"card":{"cvc":"******"}}), Enter ******',
    );
    expect(run.globals.errors.map(({ message }) => message).sort()).toEqual([
      "******",
      "Leaked ******",
      "secrets.test.ts > Routes: Cannot revoke ******",
    ]);
    for (const { statusDetails } of run.all("Fails with ******"))
      expect(statusDetails.trace).toContain("Caused by: Error: Bad password ******");
  });

  test("no id is a hash of a secret: rows that differ in one share their test case", () => {
    for (const name of ["title with ******", "commons parameter"]) {
      const [first, second] = run.all(name).sort((a, b) => a.parameters.length - b.parameters.length);
      expect([second.testCaseId, labels(second, "_fallbackTestCaseId")]).toEqual([
        first.testCaseId,
        labels(first, "_fallbackTestCaseId"),
      ]);
      expect([parameters(first).case, parameters(second).case]).toEqual([undefined, "2"]);
    }
  });
});

for (const version of [2, 3] as const) {
  const options = version === 2 ? needs("java") : {};
  test(
    `the report of Allure ${version} has no secret, and keeps rows apart that differ only in one`,
    options,
    async () => {
      const report = await generateReport(version, (await runSample("secrets")).resultsDir);
      expect(leaks(report.folder)).toEqual([]);
      expect(report.counts.total).toBe(13);
      expect(report.tests.flatMap(({ retries }) => retries)).toEqual([]);
    },
  );
}

test("a row whose title has a secret keeps its identity when it runs alone, and a plan can select it", async () => {
  const all = await runSample("secrets");
  const second = all.all("title with ******").find((result) => parameters(result).case);
  const alone = await openSample("secrets").run({ args: ["-t", "hush-two"] });
  expect(alone.results.map(({ historyId }) => historyId)).toEqual([second.historyId]);

  const project = openSample("secrets");
  project.write("plan.json", JSON.stringify({ version: "1.0", tests: [{ selector: second.fullName }] }));
  expect((await project.run({ env: { ALLURE_TESTPLAN_PATH: "plan.json" } })).statuses).toEqual(
    Array(2).fill("title with ******: passed"),
  );
});

test("keepMaskedValues leaves the values in parameters, which the search for leaks finds", async () => {
  const project = openSample("secrets");
  project.write("allureConfig.json", '{ "keepMaskedValues": true }');
  const run = await project.run({ args: ["-t", "hush-one"] });
  expect(run.results[0].steps[0]).toMatchObject({
    name: "Log in with ******",
    parameters: [{ value: "hush-one", mode: "masked" }],
  });
  expect(leaks(run.resultsDir)).not.toEqual([]);
});

test("after kill -9 in a test, no secret is on the disk, in the temporary folder either", async () => {
  const project = openSample("secrets");
  project.write(
    "secrets.test.ts",
    `import { allure } from "allure-attributes";
    import { test } from "vitest";
    const secret = process.env.PASSWORD;
    test("logs in with " + secret, async () => {
      allure.attachment("request", secret);
      allure.secret(secret);
      console.log("Now waiting");
      await new Promise((resolve) => setTimeout(resolve, 60_000));
    }, 0);`,
  );
  project.write("tmp/.keep", "");
  const vitest = project.start(["vitest", "run"], { env: { PASSWORD: "hush-killed", TMPDIR: project.path("tmp") } });
  await vitest.waitFor(/Now waiting/);
  await vitest.kill();
  expect([...readTree(project.path("tmp")).keys()]).toContainEqual(
    expect.stringMatching(/allure-attributes-\w+\/.+\.journal$/),
  );
  expect([...leaks(project.path("tmp")), ...leaks(project.path("allure-results"))]).toEqual([]);
});
