import { hash } from "node:crypto";
import type { Label, Parameter } from "allure-js-commons";
import { getPackageLabel, getPosixPath, getProjectName, getRelativePath } from "allure-js-commons/sdk/reporter";
import { onRealDisk } from "../platform/node/disk.js";

/** A test file, as identities name it. */
export interface TestFile {
  packageName?: string;
  /** From the package's root, with forward slashes. */
  path: string;
  packageLabel: Label;
}

/** Places a file in the package that holds `cwd`, as allure-vitest does. */
export const locateFile = (absolutePath: string, cwd: string): TestFile =>
  onRealDisk(() => ({
    packageName: getProjectName(cwd),
    path: getPosixPath(getRelativePath(absolutePath, cwd)),
    packageLabel: getPackageLabel(absolutePath, cwd),
  }));

/**
 * `<package>:<file>#<suites and title, joined by spaces>`. Users' history hangs on this and on the ids that are
 * hashed from it, so it must never change.
 */
export const getFullName = ({ packageName, path }: Omit<TestFile, "packageLabel">, titles: readonly string[]): string =>
  `${packageName ? `${packageName}:` : ""}${path}#${titles.join(" ")}`;

export const getTitlePath = ({ packageName, path }: TestFile, suites: readonly string[]): string[] => [
  ...(packageName ? [packageName] : []),
  ...path.split("/"),
  ...suites,
];

/** The value of the `ALLURE_ID` label, by which Allure 3 knows a test whatever its name. `-1` stands for none. */
export const findAllureId = (labels: readonly Label[]): string | undefined =>
  labels.find(({ name, value }) => (name === "ALLURE_ID" || name === "AS_ID") && value !== "-1")?.value;

/** What tells apart the classes that inherit one id. Two of them can have one name, each in a file of its own. */
export const getHeirParameters = (heir: string, file: TestFile): Parameter[] => [
  { name: "class", value: heir },
  { name: "file", value: getFullName(file, []).slice(0, -1), mode: "hidden" },
];

/** The label by which Allure finds a test's older history. */
export const FALLBACK_ID_LABEL = "_fallbackTestCaseId";

/** The id from before full names had the package's name, by which Allure finds older history. */
export const getFallbackIdLabel = ({ path }: Pick<TestFile, "path">, titles: readonly string[]): Label => ({
  name: FALLBACK_ID_LABEL,
  value: hash("md5", getFullName({ path }, titles)),
});
