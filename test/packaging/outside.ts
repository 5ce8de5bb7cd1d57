// Folders outside the checkout, in which a test does what a user would do in a terminal.
import { exec } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { inject } from "vitest";
import { readSample } from "../harness/catalog.js";
import { generateProject, writeIfChanged } from "../harness/generate.js";
import { cleanEnvironment } from "../harness/process.js";
import { SampleRun } from "../harness/results.js";

/** Without the folders that `npm run` adds, which would lend a project the checkout's commands. */
const PATH = process.env
  .PATH!.split(delimiter)
  .filter((folder) => !folder.endsWith(join("node_modules", ".bin")))
  .join(delimiter);

export const createFolder = (name = "project") => {
  const folder = join(mkdtempSync(join(inject("scratch"), "each-")), name);
  mkdirSync(folder);
  const path = (...parts: string[]) => join(folder, ...parts);
  return {
    folder,
    path,
    json: (file: string) => JSON.parse(readFileSync(path(file), "utf8")),
    write: (file: string, content: string | Buffer) => void writeIfChanged(path(file), content),
    results: () => new SampleRun(path("allure-results")),
    /** Runs shell commands, and rejects with their output at the first that fails. @returns Standard output. */
    sh: (script: string, variables: Record<string, string> = {}) =>
      new Promise<string>((resolve, reject) => {
        const env = { ...cleanEnvironment(), PATH, NO_COLOR: "1", ALLURE_NO_ANALYTICS: "1", ...variables };
        const child = exec(`set -e\n${script}`, { cwd: folder, env }, (error, stdout) =>
          error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout.trim()),
        );
        child.stdin!.end();
      }),
  };
};

export type Folder = ReturnType<typeof createFolder>;

/** A sample as a project that has nothing installed, with the tarball in it as allure-attributes.tgz. */
export const copySample = (sample: string, variant: string, name?: string) => {
  const project = createFolder(name);
  generateProject(readSample(sample), variant, project.folder);
  project.write("allure-attributes.tgz", readFileSync(inject("tarball")));
  return project;
};
