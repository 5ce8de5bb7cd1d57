// npm run demo: runs samples/shop, and builds its report with Allure 3.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build, TOOLS } from "./build.js";
import { readSample } from "./catalog.js";
import { generateProject } from "./generate.js";
import { allureScript } from "./reports.js";
import { findBin, ROOT, sampleNode, WORKSPACE } from "./workspace.js";

const shop = readSample("shop");
const project = join(WORKSPACE, "demo");
const report = join(ROOT, "allure-report");
const run = (...args: string[]) => execFileSync(sampleNode(), args, { cwd: project, stdio: "inherit" });

build([shop], { allure: TOOLS.allure });
generateProject(shop, "standard", project);
run(findBin("vitest"), "run", "--reporter=verbose");
rmSync(report, { recursive: true, force: true });
run(allureScript(3), "generate", "allure-results", "--output", report);

console.log(`The tests are in samples/shop. Open their report in a browser:\n`);
console.log(`  ${pathToFileURL(join(report, "index.html"))}\n`);
