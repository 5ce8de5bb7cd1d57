// What a reporter reads from a test's declaration, and so has for a test that never runs.
import type { TestDetailsAnnotation } from "@playwright/test";
import type { Label, Link, TestResult } from "allure-js-commons";
import { SUITE_LABELS } from "../../metadata/labels.js";
import { CaseNumbers } from "../../results/case-numbers.js";
import { type HostedTest, skipReasonOf, staticResultOf } from "../guest/hosted-tests.js";
import { resolveLink } from "../guest/settings.js";
import { type ClassTestRecord, RECORD } from "./record.js";

/** The tags and annotations of a test. */
export interface Details {
  tag: string[];
  annotation: TestDetailsAnnotation[];
}

/** A test as allure-playwright is told of it. */
export interface Declared {
  details: Details;
  /** What the details say, and so must not be sent again. */
  labels: Label[];
  links: Link[];
}

/** An annotation has no place for a link's name, or for another type. A test that runs sends such a link itself. */
const canDeclare = ({ type, name }: Link, willRun: boolean): boolean =>
  (type === "issue" || type === "tms") && (name === undefined || !willRun);

/** Playwright's tags for the `tag` labels. */
export const toTags = (labels: readonly Label[]): string[] =>
  labels.flatMap(({ name, value }) => (name === "tag" ? [`@${value}`] : []));

/** The annotations that Playwright itself acts on. */
const modifiersOf = (test: HostedTest): TestDetailsAnnotation[] => {
  const { mode, slow, fails } = test.planned;
  if (mode !== "run") return [{ type: mode === "todo" ? "fixme" : "skip", description: skipReasonOf(test) }];
  return [
    ...(slow ? [{ type: "slow", description: slow.reason }] : []),
    ...(fails ? [{ type: "fail", description: fails.reason }] : []),
  ];
};

/**
 * Declares metadata in the words that allure-playwright knows.
 * @param shownSuites What is to stand for the titles of the suites around the test.
 */
export const declareMetadata = (
  result: Pick<TestResult, "labels" | "links" | "description">,
  willRun: boolean,
  shownSuites: readonly string[] | undefined,
): Declared => {
  // The host ends a label's name at a dot or a space.
  const labels = result.labels.filter(({ name }) => !/[.\s]/.test(name));
  if (shownSuites && !labels.some(({ name }) => SUITE_LABELS.includes(name)))
    labels.push({ name: "subSuite", value: shownSuites.join(" > ") });
  const links = result.links.filter((link) => canDeclare(resolveLink(link), willRun));
  const annotation: TestDetailsAnnotation[] = [
    ...labels
      .filter(({ name }) => name !== "tag")
      .map(({ name, value }) => ({
        type: name === "ALLURE_ID" ? "allure.id" : `allure.label.${name}`,
        description: value,
      })),
    ...links.map((link) => ({ type: link.type!, description: resolveLink(link).url })),
  ];
  if (result.description) annotation.push({ type: "description", description: result.description });
  return { details: { tag: toTags(labels), annotation }, labels, links };
};

/** Declares a test of a class to allure-playwright. */
export const declareForAdapter = (test: HostedTest, outerSuites?: readonly string[]): Declared => {
  const { plan, planned } = test;
  const isRenamed = outerSuites !== undefined || plan.suiteName !== plan.name;
  const shownSuites = isRenamed ? [...(outerSuites ?? []), plan.suiteName] : undefined;
  const declared = declareMetadata(staticResultOf(test), planned.mode === "run", shownSuites);
  declared.details.annotation.push(...modifiersOf(test));
  return declared;
};

/**
 * Gives a function that declares each test of one class for our reporter.
 * @param hasRecords False in a worker, whose annotations replace the declared ones in every report.
 */
export const createDeclarer = (
  hasRecords: boolean,
  shownSuites: string[] | undefined,
): ((test: HostedTest) => Details) => {
  const cases = new CaseNumbers();
  return (test) => {
    const { plan, planned } = test;
    const { name, labels, links, parameters, description, descriptionHtml, statusDetails } = staticResultOf(test);
    const record: ClassTestRecord = {
      className: plan.name,
      method: planned.method,
      suiteName: plan.suiteName,
      shownSuites,
      id: planned.id && { site: planned.id.site, isInherited: Boolean(planned.id.heir) },
      caseNumber: cases.declare([planned.method], parameters).number,
      // The labels of `defaultBddHierarchy` come last. The reporter adds them unless the test gets others as it runs.
      facts: {
        name,
        labels: labels.slice(0, planned.metadata.labels.length),
        links,
        parameters,
        description,
        descriptionHtml,
        statusDetails,
      },
    };
    const annotation = modifiersOf(test);
    if (hasRecords) annotation.push({ type: RECORD, description: JSON.stringify(record) });
    return { tag: toTags(labels), annotation };
  };
};
