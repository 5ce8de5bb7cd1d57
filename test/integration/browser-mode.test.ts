import { beforeAll, describe, expect, test } from "vitest";
import type { TestResult } from "allure-js-commons";
import {
  labels,
  needs,
  openSample,
  outline,
  parameters,
  pathOf,
  readTree,
  type SampleRun,
  variantsOf,
} from "../harness/index.js";

const env = { CHROMIUM_PATH: pathOf("chromium"), TOKEN: "hush-token" };
const leaks = (folder: string) =>
  [...readTree(folder)].flatMap(([path, bytes]) => (bytes.includes("hush") ? path : []));
const PNG = "89504e47";

describe("browser mode", needs("chromium"), () => {
  test.for(variantsOf("vitest-browser"))(
    "the sample is reported, on a cold cache and with no reload (%s)",
    async (variant) => {
      const run = await openSample("vitest-browser", variant).run({ env });
      expect(run.statuses, run.output).toEqual(["takes a password: passed"]);
      expect(run.output).not.toMatch(/reload|optimized|Failed to resolve|allure-attributes:/i);
      const [enter] = run.result("takes a password").steps;
      expect([outline([enter!]), parameters(enter!)]).toEqual(["Enter the password(look)", { password: "******" }]);
      expect(run.bytes(enter!.steps[0]!.attachments[0]!).toString("hex", 0, 4)).toBe(PNG);
    },
  );

  describe("beside a project on Node", () => {
    let run: SampleRun;
    beforeAll(async () => {
      run = await openSample("browser-mode").run({ env });
    });
    const isOfPage = (result: TestResult) => labels(result, "thread")[0]!.startsWith("vitest-browser");
    const inPage = (name: string) => run.all(name).find(isOfPage)!;

    const summarize = (result: TestResult) => {
      const { befores, afters } = run.fixtures(result);
      return {
        ...result,
        uuid: undefined,
        start: undefined,
        stop: undefined,
        historyId: undefined,
        attachments: result.attachments.filter(({ name }) => name !== "Screenshot").map((each) => run.text(each)),
        steps: outline(result),
        fixtures: outline([...befores, ...afters]),
        statusDetails: { ...result.statusDetails, trace: undefined },
        parameters: result.parameters.filter(({ name }) => name !== "project"),
        labels: result.labels.filter(({ name }) => name !== "thread"),
      };
    };

    test("a file that both run has the same results in each", () => {
      const shared = run.results.filter(({ fullName }) => fullName!.includes("shared.test.ts"));
      const [ofPage, ofNode] = [shared.filter(isOfPage), shared.filter((each) => !isOfPage(each))];
      expect(ofPage, run.output).toHaveLength(5);
      expect(ofPage.map(summarize)).toEqual(ofNode.map(summarize));
      expect(run.output).not.toMatch(/reload/i);
    });

    test("testOptions and attachConsole work", () => {
      const result = inPage("fails in a step");
      expect([labels(result, "epic"), labels(result, "ALLURE_ID")]).toEqual([["Plain"], ["8"]]);
      expect(summarize(result).attachments).toEqual(['Typed ****** {"times":1}\n']);
    });

    test("steps nest across awaits, and those that start together are siblings", () => {
      const result = inPage("logsIn");
      expect(outline(result)).toBe(
        "Log in as ann(Type the user(Focus the user), Type the password(Focus the password)), wait, wait, After them, in logsIn(ann)",
      );
      expect(run.text(result.steps[0]!.attachments[0]!)).toMatch(/^Basic \w{6}\*{6}\S* for \*{6}$/);
      expect(result.links[0]!.url).toBe("https://bugs.example.org/12");
      expect(summarize(result).fixtures).toBe("start(Start the server), close(wait)");
    });

    test("a failure has its line in the source, and the page's screenshot", () => {
      const { statusDetails, attachments } = inPage("fails with something on the page");
      expect(statusDetails.trace).toMatch(/^Error: Refused \*{6}\n +at \/\S+\/page\.test\.ts:8:\d+$/);
      expect(attachments.map((each) => [each.name, run.bytes(each).toString("hex", 0, 4)])).toEqual([
        ["Screenshot", PNG],
      ]);
    });

    test("a step that returns one of Vitest's commands fails with it", () => {
      expect(outline(inPage("returns a command from a step"))).toBe("Press:broken");
    });

    test("bytes, Blobs and files are attached", () => {
      const result = inPage("attaches what a page has");
      const texts = Object.fromEntries(result.attachments.map((each) => [each.name, run.text(each)]));
      expect(texts).toEqual({ blob: "a,b", manifest: expect.stringContaining('"browser-mode"') });
      expect(outline(result)).toBe("Attach missing:broken");
      expect([...run.bytes(run.fixtures(inPage("fails in a step")).befores[0]!.attachments[0]!)]).toEqual([0, 1, 255]);
      expect(run.globals.attachments.map((each) => run.text(each))).toEqual(["******"]);
    });

    test("no secret is in any file, those of concurrent tests too, of which one warning speaks", () => {
      expect(inPage("concurrent 1").statusDetails.message).toMatch(/\*{6}.*tea/);
      expect(leaks(run.resultsDir)).toEqual([]);
      expect(run.output.match(/what a concurrent test reports/g)).toHaveLength(1);
    });
  });

  test("a test plan selects, also where the files share one page", async () => {
    const project = openSample("browser-mode");
    const tests = [{ id: 7 }, { selector: "browser-mode:page.test.ts#attaches what a page has" }];
    project.write("plan.json", JSON.stringify({ version: "1.0", tests }));
    const args = ["--project", "page*", "--no-isolate", "--no-file-parallelism"];
    const run = await project.run({ env: { ...env, ALLURE_TESTPLAN_PATH: "plan.json" }, args });
    expect(run.statuses, run.output).toEqual(["attaches what a page has: passed", "logsIn: passed"]);
    expect(run.exitCode).toBe(0);
    // As in a run of all projects, only the file that the project on Node has too.
    expect(run.results.map((result) => [result.name, parameters(result).project]).sort()).toEqual([
      ["attaches what a page has", undefined],
      ["logsIn", "page (chromium)"],
    ]);
  });
});
