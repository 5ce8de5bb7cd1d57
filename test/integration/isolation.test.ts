// A test's mocks, spies and working directory do not reach us.
import { beforeAll, describe, expect, test } from "vitest";
import { openSample, outline, parameters, readTree, type SampleRun } from "../harness/index.js";

const env = { TOKEN: "hush-token" };
const leaks = (folder: string) =>
  [...readTree(folder)].flatMap(([path, bytes]) => (bytes.includes("hush") ? path : []));

describe("one run", () => {
  let run: SampleRun;
  beforeAll(async () => {
    run = await openSample("isolation").run({ env });
  });
  const attached = (name: string) =>
    Object.fromEntries(run.result(name).attachments.map((each) => [each.name, run.bytes(each)]));

  test("stays green, and has each result and no secret", () => {
    expect(run.exitCode, run.output).toBe(0);
    expect(run.results.map(({ status }) => status)).toEqual(Array(10).fill("passed"));
    expect(leaks(run.resultsDir)).toEqual([]);
  });

  test("attaches bytes, and files of the mocked and of the real disk", () => {
    const files = attached("attaches under a mocked disk");
    expect([...files.bytes!, ...files["mocked bytes"]!]).toEqual([0, 1, 2, 0]);
    expect(String(files["mocked text"])).toBe("only in the mock: ******");
    expect(String(files.real)).toBe(`${"-".repeat(1_500_000)}******`);
  });

  test("keeps the time, the root and the secrets of the environment", () => {
    const result = run.result("changes all that it can");
    expect(outline(result)).toBe("Send ****** and ******");
    expect(result.fullName).toBe("isolation:spies.test.js#changes all that it can");
    expect(result.steps[0]!.start).toBeGreaterThanOrEqual(run.result("reports under spies").start!);
  });

  test("scrubs base64 at each alignment, and a secret with a colour code inside", () => {
    const files = attached("encodes a secret");
    for (const user of ["ann", "anna", "annie"]) expect(String(files[user])).toMatch(/^Basic \w{5,8}\*{6}\S{0,3}$/);
    expect(String(files.coloured)).toBe("<******>");
    expect(JSON.parse(String(files["as JSON"]))).toEqual({ line: "<******>" });
    expect(outline(run.result("encodes a secret"))).toMatch(/^Token \w{18}\*{6}\w{0,5}$/);
  });

  test("shows an element in a few words, and attaches jsdom's Blob", () => {
    expect(run.result("shows jsdom's values").steps.map(({ name }) => name)).toEqual([
      'Click <input id="pw" type="password">',
      'Click {"inside":"[#document]","file":"[File a.txt: 3 bytes]"}',
    ]);
    expect(run.result("shows jsdom's values").attachments[0]!.type).toBe("text/csv");
    expect(String(attached("shows jsdom's values").blob)).toBe("a,b");
  });

  test("takes colour codes out of names and parameters", () => {
    const { steps } = run.result("shows plain text");
    expect(outline(steps)).toBe('Click red, Click ["bold"]');
    expect(steps.map(parameters)).toEqual([{ target: "red" }, { target: '["bold"]' }]);
  });

  test("fills a name from a proxy that throws for unknown keys", () => {
    expect(outline(run.result("fills a name from a strict proxy"))).toBe("Open /cart");
  });
});

test("an error that is thrown in a step has none of our frames", async () => {
  const project = openSample("isolation");
  project.write("frames.test.js", project.read("frames.js"));
  const run = await project.run({ args: ["frames", "--reporter=json", "--outputFile=run.json", "--reporter=default"] });
  const [printed] = JSON.parse(project.read("run.json")).testResults[0].assertionResults[0].failureMessages;
  for (const trace of [printed, run.result("throwsInSteps").statusDetails.trace, run.output]) {
    expect(trace).toMatch(/FrameTests\.inner.*\n[^]*FrameTests\.outer/);
    expect(trace).not.toMatch(/allure-attributes[\\/]dist|async_hooks/);
  }
});

test("after kill -9, nothing readable stays of a large text attachment", async () => {
  const project = openSample("isolation");
  project.write(
    "killed.test.js",
    `import { writeFileSync } from "node:fs";
    import { allure } from "allure-attributes";
    import { test } from "vitest";
    test("waits", async () => {
      writeFileSync("large.log", "-".repeat(2_000_000) + process.env.TOKEN);
      allure.attachmentPath("log", "large.log");
      console.log("Now waiting");
      await new Promise((resolve) => setTimeout(resolve, 60_000));
    }, 0);`,
  );
  project.write("tmp/.keep", "");
  const vitest = project.start(["vitest", "run", "killed"], { env: { ...env, TMPDIR: project.path("tmp") } });
  await vitest.waitFor(/Now waiting/);
  await vitest.kill();
  expect([...leaks(project.path("tmp")), ...leaks(project.path("allure-results"))]).toEqual([]);
  expect([...readTree(project.path("tmp")).values()].filter(({ length }) => length > 1_000_000)).toEqual([]);
});

test("a damaged line of a journal costs that line only", async () => {
  const project = openSample("isolation");
  project.write(
    "damaged.test.js",
    `import { appendFileSync, readdirSync } from "node:fs";
    import { allure } from "allure-attributes";
    import { inject, test } from "vitest";
    test("damages", () => {
      const { folder } = inject("allure-attributes").journal;
      for (const name of readdirSync(folder)) appendFileSync(folder + "/" + name, "half a line\\n");
    });
    test("comes later", () => {
      allure.issue("7");
      void Promise.reject(new Error("Refused " + allure.secret("hush-later")));
    });`,
  );
  const run = await project.run({ args: ["damaged"] });
  expect(run.statuses).toEqual(["comes later: passed", "damages: passed"]);
  expect(run.output).toContain('Links of type "issue" have an id but no template');
  expect(run.globals.errors.map(({ message }) => message)).toEqual(["Refused ******"]);
});
