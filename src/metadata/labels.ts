import type { Label, Link } from "allure-js-commons";

const SINGLE_VALUED = new Set(["owner", "severity", "ALLURE_ID"]);

export const SUITE_LABELS: readonly string[] = ["parentSuite", "suite", "subSuite"];
export const BDD_LABELS: readonly string[] = ["epic", "feature", "story"];

export const isSingleValued = (name: string): boolean => SINGLE_VALUED.has(name);

/** Removes each label of a name, in place. */
export const removeLabels = (labels: Label[], name: string): void => {
  for (let index = labels.length - 1; index >= 0; index--) if (labels[index]?.name === name) labels.splice(index, 1);
};

/** Labels accumulate and exact duplicates collapse. An owner, a severity or an id replaces the earlier one. */
export const addLabel = (labels: Label[], label: Label): void => {
  if (isSingleValued(label.name)) removeLabels(labels, label.name);
  else if (labels.some(({ name, value }) => name === label.name && value === label.value)) return;
  labels.push(label);
};

/** Links accumulate and exact duplicates collapse. */
export const addLink = (links: Link[], link: Link): void => {
  if (!links.some(({ url, name, type }) => url === link.url && name === link.name && type === link.type)) {
    links.push(link);
  }
};

/** The label as a list of one, or of none where its name is empty or its value is missing. A tag may not be empty. */
export const toLabels = (name: string | null | undefined, value: unknown): Label[] =>
  !name || value === null || value === undefined || (name === "tag" && value === "")
    ? []
    : [{ name, value: String(value) }];

/** The link as a list of one, or of none where its address is missing. */
export const toLinks = (url: unknown, name?: string | null, type?: string | null): Link[] =>
  url === null || url === undefined || url === ""
    ? []
    : [{ url: String(url), ...(name ? { name: String(name) } : {}), ...(type ? { type: String(type) } : {}) }];
