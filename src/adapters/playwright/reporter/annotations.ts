import type { TestResult } from "allure-js-commons";
import { getMetadataLabel } from "allure-js-commons/sdk";
import { addLabel, addLink, toLinks } from "../../../metadata/labels.js";
import { createExecutable, FINISHED, PASSED } from "../../../runtime/model.js";
import type { Annotation } from "../internals.js";

const LINK_TYPES: Record<string, string> = { issue: "issue", tms: "tms", test_key: "tms" };

/** The reason for a skip is the result's message. Playwright's other modifiers say nothing without a reason. */
const isShown = ({ type, description }: Annotation): boolean =>
  !/^(skip|fixme|_.*)$/.test(type) && (description !== undefined || !/^(serial|slow|fail)$/.test(type));

/**
 * Puts a test's annotations on its result, with the meanings that allure-playwright gives them.
 * @param showsOthers One with no such meaning becomes a step.
 */
export const applyAnnotations = (
  result: TestResult,
  annotations: readonly Annotation[],
  showsOthers: boolean,
): void => {
  for (const annotation of annotations) {
    const type = String(annotation.type);
    const description = annotation.description === undefined ? undefined : String(annotation.description);
    const label = getMetadataLabel(type, description);
    if (Object.hasOwn(LINK_TYPES, type)) {
      for (const link of toLinks(description, undefined, LINK_TYPES[type])) addLink(result.links, link);
    } else if (type === "description") result.description = description;
    else if (label?.name) addLabel(result.labels, label);
    else if (showsOthers && isShown({ type, description })) {
      const step = createExecutable(description === undefined ? type : `${type}: ${description}`);
      result.steps.push(Object.assign(step, { status: PASSED, stage: FINISHED, start: undefined }));
    }
  }
};
