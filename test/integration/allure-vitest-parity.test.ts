import { beforeAll, expect, test } from "vitest";
import { openSample, parameters, runSample } from "../harness/index.js";

let ours, theirs;
beforeAll(async () => {
  ours = await runSample("allure-vitest-suite");
  theirs = await openSample("allure-vitest-suite").run({ args: ["--config", "allure-vitest.config.ts"] });
});

const view = (run, pick) => Object.fromEntries(run.results.map((result) => [result.fullName, pick(result)]));

test("both report the same nine tests", () => {
  expect(theirs.results, theirs.output).toHaveLength(9);
  expect(ours.statuses).toEqual(theirs.statuses);
});

test("identities are equal", () => {
  const identity = ({ name, testCaseId, historyId, titlePath }) => ({ name, testCaseId, historyId, titlePath });
  expect(view(ours, identity)).toEqual(view(theirs, identity));
});

test("labels are equal, default ones included", () => {
  const all = (result) => result.labels.map(({ name, value }) => `${name}=${value}`).sort();
  expect(view(ours, all)).toEqual(view(theirs, all));
});

test("calls to allure-js-commons and its sync entry give the same content", () => {
  const steps = (item) =>
    (item.steps ?? []).map((step) => [
      step.name,
      step.status ?? "passed",
      step.parameters ?? [],
      step.attachments.map(({ type }) => type),
      steps(step),
    ]);
  const content = (result) => [
    result.description,
    result.links,
    parameters(result).count,
    result.statusDetails.message,
    steps(result),
  ];
  expect(view(ours, content)).toEqual(view(theirs, content));
});

test("the files that describe the run are equal", () => {
  for (const file of ["environment.properties", "categories.json"]) expect(ours.text(file)).toBe(theirs.text(file));
});
