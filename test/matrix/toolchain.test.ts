import { expect, test } from "vitest";
import { openSample } from "../harness/index.js";
import { TOOLCHAINS } from "../harness/toolchains.js";
import { toolchain } from "../harness/workspace.js";

const { node, packages } = TOOLCHAINS[toolchain];

test("samples get the row's Node, Vitest and tsc", async () => {
  const project = openSample("labels");
  const versionOf = async (command: string) => (await project.start([command, "--version"]).exited).output;
  expect(await versionOf("vitest")).toMatch(new RegExp(`^vitest/${packages.vitest}\\..* node-v${node}\\.`));
  expect(await versionOf("tsc")).toContain(`Version ${packages.typescript}.`);
});
