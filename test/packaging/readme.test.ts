import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Report } from "../harness/reports.js";
import { readTree } from "../harness/results.js";
import { ROOT } from "../harness/workspace.js";
import { createFolder } from "./outside.js";

const CHECKOUT = "/path/to/allure-attributes";

const section = readFileSync(join(ROOT, "README.md"), "utf8").split(/^## /m)[1]!;

/** The section's code blocks. One that is no shell script goes into the file that the text before it names last. */
const [packing, ...steps] = [...section.matchAll(/([^]*?)^```(\w+)\n([^]*?)^```/gm)].map(
  ([, text, language, code]) => ({
    file: language === "sh" ? undefined : [...text!.matchAll(/`([\w.]+)`/g)].at(-1)![1]!,
    code: code!,
  }),
);

/** What a clone would hold if the working tree were committed. */
const cloneWorkingTree = async () => {
  const clone = createFolder("allure-attributes");
  const listed = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: ROOT });
  const files = String(listed)
    .split("\0")
    .filter((file) => file && existsSync(join(ROOT, file)));
  for (const file of files) cpSync(join(ROOT, file), clone.path(file));
  await clone.sh("git init -q && git add -A && git -c user.name=Test -c user.email=test@example.org commit -qm Copy");
  return clone;
};

const followSteps = async (rewrite: (script: string) => string) => {
  const project = createFolder();
  for (const { file, code } of steps) {
    if (file) project.write(file, code);
    else await project.sh(rewrite(code));
  }
  const report = new Report(3, project.path("allure-report"));
  expect(existsSync(project.path("allure-report/index.html"))).toBe(true);
  expect(report.tests.map(({ status, parameters, raw }) => [status, parameters, raw.steps[0].name])).toEqual([
    ["passed", { user: "alice" }, "Log in as alice"],
    ["passed", { user: "bob" }, "Log in as bob"],
  ]);
  expect(report.tests[0]!.labels).toContainEqual({ name: "feature", value: "Login" });
  expect([...readTree(report.folder).values()].join()).not.toContain("correct horse");
  return project.json("package.json").devDependencies["allure-attributes"];
};

test("the README's steps give a report in an empty folder, from the tarball", async () => {
  const clone = await cloneWorkingTree();
  await clone.sh(packing!.code);
  expect(await followSteps((script) => script.replace(CHECKOUT, clone.folder))).toMatch(/^file:.*\.tgz$/);
});

test("they do from the git URL, of a clone in which nothing was built", async () => {
  const clone = await cloneWorkingTree();
  const url = /`(git\+.*?)`/.exec(section)![1]!.replace(CHECKOUT, clone.folder);
  expect(await followSteps((script) => script.replace(/\S+\.tgz/, url))).toMatch(/^git\+file:/);
});
