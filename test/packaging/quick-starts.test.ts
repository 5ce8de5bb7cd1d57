// Each quick start of the manual, followed as its page gives it, with the package installed as the README says.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { writeIfChanged } from "../harness/generate.js";
import { needs, pathOf } from "../harness/programs.js";
import { Report } from "../harness/reports.js";
import { ROOT } from "../harness/workspace.js";
import { findLeaks, readAll } from "../integration/playwright-files.js";
import { createFolder, type Folder } from "./outside.js";

/** Where the manual takes the checkout to be. */
const CHECKOUT = "/path/to/allure-attributes";
const INSTALL = "npm install --save-dev ";
const DOWNLOAD_BROWSER = "npx playwright install chromium";

const QUICK_STARTS = [
  { page: "docs/vitest.md", options: {}, steps: ["Log in as alice", "Log in as bob"] },
  { page: "docs/playwright.md", options: needs("chromium"), steps: ["Log in as alice"] },
  { page: "docs/webdriverio.md", options: needs("chromium", "chromedriver"), steps: ["Log in as alice"] },
];

const readSection = (page: string, heading: string) => {
  const sections = readFileSync(join(ROOT, page), "utf8").split(/^## /m);
  const section = sections.find((each) => each.startsWith(`${heading}\n`));
  if (!section) throw new Error(`${page} has no section "${heading}".`);
  return section;
};

/** A section's commands and files. A block that is no shell script is the file that the text before it names last. */
const readInstructions = (section: string): { command?: string; file?: string; code?: string }[] =>
  [...section.matchAll(/([^]*?)^```(\w+)\n([^]*?)^```/gm)].flatMap(([, text, language, code]) => {
    if (language !== "sh") return { file: [...text!.matchAll(/`([\w./-]+)`/g)].at(-1)![1], code };
    const lines = code!.replaceAll("\\\n", "").trim().split("\n");
    return lines.map((command) => ({ command }));
  });

const instructionsOf = (page: string) => readInstructions(readSection(page, "Quick start"));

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

/** Writes a script that starts this machine's Chromium, without the requests that it would make by itself. */
const placeChromium = (path: string) => {
  const quiet = "--disable-quic --disable-background-networking --disable-component-update --disable-sync";
  writeIfChanged(path, `#!/bin/sh\nexec "${pathOf("chromium")}" "$@" ${quiet}\n`);
  chmodSync(path, 0o755);
  return path;
};

/** In place of a download, puts that script where Playwright looks for its own browser. */
const provideBrowser = async (project: Folder, variables: Record<string, string>) => {
  const launch = `require("@playwright/test").chromium.launch().catch(({ message }) => console.log(message))`;
  placeChromium(/Executable doesn't exist at (.*)/.exec(await project.sh(`node -e '${launch}'`, variables))![1]!);
};

const follow = async (project: Folder, instructions: ReturnType<typeof readInstructions>, checkout = CHECKOUT) => {
  const browsers = createFolder("browsers");
  const variables = {
    CHROMIUM_PATH: placeChromium(browsers.path("chromium")),
    CHROMEDRIVER_PATH: pathOf("chromedriver"),
    PLAYWRIGHT_BROWSERS_PATH: browsers.folder,
  };
  for (const { command, file, code } of instructions) {
    if (file) project.write(file, code!);
    else if (command === DOWNLOAD_BROWSER) await provideBrowser(project, variables);
    else {
      const output = await project.sh(`exec 2>&1\n${command!.replace(CHECKOUT, checkout)}`, variables);
      expect(output, "It gives no warning").not.toContain("allure-attributes: ");
    }
  }
};

const expectReport = async (project: Folder, steps: string[]) => {
  expect(existsSync(project.path("allure-report/index.html"))).toBe(true);
  const { tests } = new Report(3, project.path("allure-report"));
  const logIns = tests.map(({ status, raw }) => [status, raw.steps.find(({ name }) => name?.startsWith("Log in"))]);
  const masked = expect.arrayContaining([expect.objectContaining({ name: "password" })]);
  expect(logIns).toMatchObject(steps.map((name) => ["passed", { name, parameters: masked }]));
  expect(findLeaks(await readAll(project, ["allure-results", "allure-report"]), ["correct horse"])).toEqual([]);
};

const installedFrom = (project: Folder) => project.json("package.json").devDependencies["allure-attributes"];

const setUp = readSection("README.md", "Set-up");

describe("from the tarball, an empty folder gets a report by", () => {
  let clone: Folder;
  beforeAll(async () => {
    clone = await cloneWorkingTree();
    await clone.sh(readInstructions(setUp)[0]!.command!);
  });

  for (const { page, options, steps } of QUICK_STARTS) {
    test(page, options, async () => {
      const project = createFolder();
      await follow(project, instructionsOf(page), clone.folder);
      expect(installedFrom(project)).toMatch(/^file:.*\.tgz$/);
      await expectReport(project, steps);
    });
  }
});

// npm builds the package each time that it installs it from git, so one install has the packages of every page.
describe("from the git URL of a clone in which nothing was built, a folder gets a report by", () => {
  const isInstall = ({ command }: { command?: string }) => command?.startsWith(INSTALL);
  let project: Folder;
  let installed: string[];
  beforeAll(async () => {
    const clone = await cloneWorkingTree();
    const url = /`(git\+.*?)`/.exec(setUp)![1]!.replace(CHECKOUT, clone.folder);
    const commands = QUICK_STARTS.flatMap(({ page }) => instructionsOf(page).filter(isInstall));
    const packages = commands.flatMap(({ command }) => command!.slice(INSTALL.length).trim().split(/ +/));
    project = createFolder();
    await project.sh(INSTALL + [...new Set(packages)].join(" ").replace(/\S+\.tgz/, url));
    installed = readdirSync(project.folder);
  });

  for (const { page, options, steps } of QUICK_STARTS) {
    test(page, options, async () => {
      for (const name of readdirSync(project.folder).filter((each) => !installed.includes(each)))
        rmSync(project.path(name), { recursive: true });
      await follow(
        project,
        instructionsOf(page).filter((each) => !isInstall(each)),
      );
      expect(installedFrom(project)).toMatch(/^git\+file:/);
      await expectReport(project, steps);
    });
  }
});
