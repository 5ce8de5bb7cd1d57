import { readFileSync } from "node:fs";
import { join } from "node:path";
import { satisfies } from "semver";
import { expect, test } from "vitest";
import { openSample } from "../harness/index.js";
import { TOOLCHAINS } from "../harness/toolchains.js";
import { toolchain, WORKSPACE } from "../harness/workspace.js";

const { node, packages } = TOOLCHAINS[toolchain];
const manifest = (name: string) =>
  JSON.parse(readFileSync(join(WORKSPACE, "node_modules", name, "package.json"), "utf8"));

test("samples get the row's Node, Vitest and tsc", async () => {
  const project = openSample("labels");
  const versionOf = async (command: string) => (await project.start([command, "--version"]).exited).output;
  expect(await versionOf("vitest")).toMatch(new RegExp(`^vitest/${packages.vitest}\\..* node-v${node}\\.`));
  expect(await versionOf("tsc")).toContain(`Version ${packages.typescript}.`);
});

test("the peer ranges admit the row's packages", () => {
  const peers = Object.entries<string>(manifest("allure-attributes").peerDependencies);
  const inRow = peers.filter(([name]) => name in packages);
  expect(inRow.map(([name]) => name)).toEqual(expect.arrayContaining(["typescript", "vitest"]));
  expect(inRow.filter(([name, range]) => !satisfies(manifest(name).version, range))).toEqual([]);
});
