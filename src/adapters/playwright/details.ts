// What allure-playwright reads from a test's declaration, and so has for a test that never runs.
import type { TestDetailsAnnotation } from "@playwright/test";
import type { Label, Link } from "allure-js-commons";
import { SUITE_LABELS } from "../../metadata/labels.js";
import { type HostedTest, skipReasonOf, staticResultOf } from "../guest/hosted-tests.js";
import { resolveLink } from "../guest/settings.js";

export interface Declared {
  details: { tag: string[]; annotation: TestDetailsAnnotation[] };
  /** What the details say, and so must not be sent again. */
  labels: Label[];
  links: Link[];
}

/** An annotation has no place for a link's name, or for another type. A test that runs sends such a link itself. */
const canDeclare = ({ type, name }: Link, willRun: boolean): boolean =>
  (type === "issue" || type === "tms") && (name === undefined || !willRun);

/** The tags and annotations of a test. */
export const declare = (test: HostedTest): Declared => {
  const { plan, planned } = test;
  const result = staticResultOf(test);
  // The host ends a label's name at a dot or a space.
  const labels = result.labels.filter(({ name }) => !/[.\s]/.test(name));
  if (plan.suiteName !== plan.name && !labels.some(({ name }) => SUITE_LABELS.includes(name)))
    labels.push({ name: "subSuite", value: plan.suiteName });
  const willRun = planned.mode === "run";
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
  if (!willRun) annotation.push({ type: planned.mode === "todo" ? "fixme" : "skip", description: skipReasonOf(test) });
  const tag = labels.flatMap(({ name, value }) => (name === "tag" ? [`@${value}`] : []));
  return { details: { tag, annotation }, labels, links };
};
