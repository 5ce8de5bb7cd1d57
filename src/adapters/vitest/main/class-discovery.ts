// Lets Vitest find the tests of classes in the ways in which it finds plain ones: by their lines, and by listing.
import { readFile } from "node:fs/promises";
import type { Plugin } from "vite";
import type { TestProject, TestSpecification, Vitest } from "vitest/node";
import { mayHaveDecorators } from "../../../../transformer/syntax/outline.js";
import { markAsRunnable, type Parse, wrapParsing } from "../internals.js";
import { PLACES_KEY } from "../protocol.js";
import { PLUGIN_NAME } from "./plugin-api.js";
import { findSourceClasses } from "./source-classes.js";

/** Vitest cannot read a class's tests from the source, nor the tags that `testOptions` gives. */
const needsLoading = (code: string): boolean => mayHaveDecorators(code) || /\btestOptions\b/.test(code);

const findFilesWithClasses = async (files: readonly TestSpecification[]): Promise<boolean[]> => {
  const found: boolean[] = [];
  for (const { moduleId, pool } of files) {
    found.push(pool !== "typescript" && needsLoading(await readFile(moduleId, "utf8").catch(() => "")));
  }
  return found;
};

/** Each file with classes is run, and its own filters then select among its tests. */
const parseBeforeRun = async (parse: Parse, files: TestSpecification[]): ReturnType<Parse> => {
  const [parsed, hasClasses] = await Promise.all([parse(files), findFilesWithClasses(files)]);
  parsed.filter((_, index) => hasClasses[index]).forEach(markAsRunnable);
  return parsed;
};

/** Inherited tests, rows and names are known only once a file has been loaded, so Vitest is made to load it. */
const parseForListing = async (vitest: Vitest, parse: Parse, files: TestSpecification[]): ReturnType<Parse> => {
  const hasClasses = await findFilesWithClasses(files);
  if (!hasClasses.includes(true)) return parse(files);
  await parse(files.filter((_, index) => !hasClasses[index]));
  const { unhandledErrors } = await vitest.collectTests(files.filter((_, index) => hasClasses[index]));
  if (unhandledErrors.length > 0) throw new AggregateError(unhandledErrors, "The test classes could not be loaded.");
  return files.flatMap(({ testModule }) => testModule ?? []);
};

const wrapped = new WeakSet<Vitest>();

/** It has to come before any plugin that changes a file's lines. */
export const createDiscoveryPlugin = (): Plugin => {
  const projects: TestProject[] = [];
  const wantsPlaces = (id: string): boolean =>
    projects.some(
      (project) =>
        (project.config.includeTaskLocation ?? project.vitest.config.includeTaskLocation) &&
        project.matchesTestGlob(id),
    );
  return {
    name: `${PLUGIN_NAME}:discovery`,
    enforce: "pre",
    configureVitest: ({ vitest, project }) => {
      projects.push(project);
      if (!wrapped.has(vitest)) wrapParsing(vitest, parseBeforeRun, (...args) => parseForListing(vitest, ...args));
      wrapped.add(vitest);
    },
    transform: {
      order: "pre",
      handler(code, id) {
        if (!wantsPlaces(id) || !mayHaveDecorators(code)) return undefined;
        const holder = `(globalThis[Symbol.for(${JSON.stringify(PLACES_KEY)})] ??= {})[${JSON.stringify(id)}]`;
        // At the end, where it moves no line. Vitest declares a class's tests once the whole file has run.
        return { code: `${code}\n;${holder} = ${JSON.stringify(findSourceClasses(id, code))};\n`, map: null };
      },
    },
  };
};
