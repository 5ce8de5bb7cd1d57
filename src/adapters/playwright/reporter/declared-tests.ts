// What is known of a test before it runs. A plain test has the ids and the labels that allure-playwright gives it.
import { hash } from "node:crypto";
import { dirname, relative, sep } from "node:path";
import type { FullConfig, Suite, TestCase } from "@playwright/test/reporter";
import type { Label, Parameter, TestResult } from "allure-js-commons";
import { extractMetadataFromString } from "allure-js-commons/sdk";
import { getPackageLabel, getProjectName, getThreadLabel } from "allure-js-commons/sdk/reporter";
import type { Settings } from "../../../config/options.js";
import { createTestFilter } from "../../../config/test-plan.js";
import { SUITE_LABELS, toLabels } from "../../../metadata/labels.js";
import { CaseNumbers, type DeclaredCase, getCaseParameters } from "../../../results/case-numbers.js";
import { addDefaultLabels, getRunLabels } from "../../../results/default-labels.js";
import { IdClaims } from "../../../results/id-claims.js";
import { FALLBACK_ID_LABEL, findAllureId } from "../../../results/identity.js";
import { createResult } from "../../../runtime/model.js";
import type { TestState } from "../../../runtime/scope.js";
import { applyMetadata } from "../../../runtime/tests.js";
import type { Scrub } from "../../../values/secrets.js";
import { type ClassTestRecord, RECORD, type TestRecord } from "../record.js";
import { applyAnnotations } from "./annotations.js";

/** The names by which a test is known. */
interface Names {
  packageName: string | undefined;
  /** From the project's `testDir`. */
  file: string;
  suites: string[];
  titles: string[];
  fullName: string;
  legacyFullName: string;
  /** Without the package's name. */
  idText: string;
}

const toPosix = (path: string): string => path.split(sep).join("/");

/** Makes the results of a run's tests, and gives them their identity and their default labels. */
export class DeclaredTests {
  private readonly ofClass = new WeakMap<TestCase, ClassTestRecord>();
  private readonly records = new WeakMap<TestCase, TestRecord>();
  private readonly cases = new WeakMap<TestCase, [CaseNumbers, DeclaredCase]>();
  private readonly ids = new IdClaims();
  private readonly runLabels: Label[];

  constructor(
    private readonly config: FullConfig,
    private readonly settings: Settings,
  ) {
    this.runLabels = getRunLabels(settings, "playwright");
  }

  /**
   * Takes the tests that are new. Playwright tells of all of them before it makes shards, but not when it merges.
   * @returns What to tell the user of ids that are on unrelated tests.
   */
  declare(root: Suite): string[] {
    const numbers = new Map<string, CaseNumbers>();
    return root.allTests().flatMap((test) => {
      if (this.cases.has(test) || this.ofClass.has(test)) return [];
      const ofClass = this.takeRecord(test);
      const id = findAllureId(this.create(test).labels);
      const { file, line, column } = test.location;
      if (!ofClass) {
        const key = [test.parent.project()?.name, test.repeatEachIndex, file].join("\0");
        const cases = numbers.get(key) ?? new CaseNumbers();
        numbers.set(key, cases);
        this.cases.set(test, [cases, cases.declare(test.titlePath().slice(3), [], id)]);
      }
      if (id === undefined) return [];
      const { site = `${line}:${column}`, isInherited = false } = ofClass?.id ?? {};
      const { fullName } = this.namesOf(test, String);
      return this.ids.add({ id, test: fullName, site, file: isInherited ? undefined : file }) ?? [];
    });
  }

  private takeRecord(test: TestCase): ClassTestRecord | undefined {
    const annotation = test.annotations.find(({ type }) => type === RECORD);
    if (!annotation) return undefined;
    const record: TestRecord | ClassTestRecord = JSON.parse(annotation.description!);
    this.records.set(test, record);
    if ("className" in record) this.ofClass.set(test, record);
    return this.ofClass.get(test);
  }

  /** A result with all that the test's declaration says. */
  create(test: TestCase, annotations = test.annotations): TestResult {
    const ofClass = this.ofClass.get(test);
    const { cleanTitle, labels, links } = extractMetadataFromString(ofClass ? "" : test.title);
    const facts = this.records.get(test)?.facts;
    const result = createResult(facts?.name ?? cleanTitle);
    // Some of this can come from a `describe`, and gives way to the test's title and annotations.
    if (facts && !ofClass) applyMetadata(result, { ...facts, ...facts.statusDetails });
    // A title made from a row can hold what Playwright takes for a tag.
    const tags = test.tags.filter((tag) => !ofClass || !test.title.includes(tag));
    applyMetadata(result, {
      labels: [...labels, ...tags.flatMap((tag) => toLabels("tag", tag.replace(/^@/, "")))],
      links,
    });
    applyAnnotations(result, annotations, this.settings.reportAnnotations ?? true);
    if (!facts || !ofClass) return result;
    applyMetadata(result, { ...facts, ...facts.statusDetails });
    result.parameters.push(...(facts.parameters ?? []));
    return result;
  }

  /** Whether a test is selected. A test plan has it by its id, or by any full name that a version of allure-playwright gave it. */
  createFilter(): (test: TestCase) => boolean {
    const isSelected = createTestFilter(this.settings);
    return (test) => {
      const { labels } = this.create(test);
      const { line, column } = test.location;
      return [this.namesOf(test, String), this.namesOf(test, String, test.title)].some(
        ({ fullName, legacyFullName, file, packageName }) =>
          [fullName, legacyFullName, `${packageName}:${legacyFullName}`, `${file}:${line}:${column}`].some((name) =>
            isSelected(name, labels),
          ),
      );
    };
  }

  /** A title can be built from data. The names of a class and its method are code, and identify the test. */
  private namesOf(test: TestCase, scrub: Scrub, asTitle?: string): Names {
    const { file: path } = test.location;
    const ofClass = this.ofClass.get(test);
    const suites = test.titlePath().slice(3, -1).map(scrub);
    if (ofClass) suites[suites.length - 1] = ofClass.className;
    const title = asTitle ?? ofClass?.method ?? scrub(test.title);
    const file = toPosix(relative(test.parent.project()?.testDir ?? this.config.rootDir, path));
    return {
      packageName: getProjectName(dirname(path)),
      file,
      suites,
      titles: [...suites, title],
      fullName: [toPosix(relative(this.config.rootDir, path)), ...suites, title].join(" › "),
      legacyFullName: `${file}#${[...suites, extractMetadataFromString(title).cleanTitle].join(" ")}`,
      idText: `${file}#${[...suites, title].join(" ")}`,
    };
  }

  /** Completes a scrubbed result. */
  identify(test: TestCase, state: TestState, scrub: Scrub, retry: number, thread: string): void {
    const { result } = state;
    const names = this.namesOf(test, scrub);
    const { packageName, file, suites, idText } = names;
    result.fullName = this.settings.useLegacyFullName ? names.legacyFullName : names.fullName;
    result.testCaseId ??= hash("md5", packageName ? `${packageName}:${idText}` : idText);
    result.titlePath = [...(packageName ? [packageName] : []), ...file.split("/"), ...suites];

    const project = test.parent.project();
    const ofRun: Parameter[] = [];
    if (project?.name) ofRun.push({ name: "Project", value: project.name });
    if (project && project.repeatEach > 1) ofRun.push({ name: "Repetition", value: String(test.repeatEachIndex + 1) });
    result.parameters = [...ofRun, ...result.parameters, ...this.caseOf(test, names, result)];
    if (retry > 0) result.parameters.push({ name: "Retry", value: String(retry), excluded: true });
    this.addLabels(test, state, names, scrub, thread);
  }

  private caseOf(test: TestCase, { titles }: Names, result: TestResult): Parameter[] {
    const [numbers, declared] = this.cases.get(test) ?? [];
    if (!numbers) return getCaseParameters(this.ofClass.get(test)?.caseNumber ?? 1);
    return numbers.parameterFor(declared!, { titles, result, declaredCount: 0, inheritedCount: 0 });
  }

  private addLabels(test: TestCase, state: TestState, names: Names, scrub: Scrub, thread: string): void {
    const { result, replacedLabels } = state;
    const { globalLabels, suiteTitle = true, defaultBddHierarchy } = this.settings;
    const ofClass = this.ofClass.get(test);
    const shown = this.records.get(test)?.shownSuites?.map(scrub);
    const suites = ofClass ? [...(shown ?? names.suites.slice(0, -1)), ofClass.suiteName] : (shown ?? names.suites);
    const [, project = "", file = ""] = test.parent.titlePath();
    if (!result.labels.some(({ name }) => SUITE_LABELS.includes(name))) {
      const values = [project, suiteTitle ? file : "", suites.join(" > ")];
      SUITE_LABELS.forEach((name, level) => {
        if (values[level] && !globalLabels.some((label) => label.name === name))
          result.labels.push({ name, value: values[level] });
      });
    }
    const folder = dirname(test.location.file);
    addDefaultLabels(result.labels, replacedLabels, {
      suites,
      story: defaultBddHierarchy ? result.name : undefined,
      global: globalLabels.map(({ name, value }) => ({ name, value: scrub(value) })),
      run: [
        ...this.runLabels,
        getThreadLabel(thread),
        getPackageLabel(names.file.split("/").join(sep), folder),
        { name: FALLBACK_ID_LABEL, value: hash("md5", names.idText) },
        { name: "titlePath", value: ["", project, file, ...names.suites].join(" > ") },
      ],
    });
  }
}
