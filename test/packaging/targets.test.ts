// SAMPLES_TARGET as a tarball and as a version, with which the harness checks a release.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFileSync, renameSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { readProjectRun } from "../harness/run.js";
import { PACKED_WORKSPACES, ROOT, workspaceName } from "../harness/workspace.js";
import { createFolder } from "./outside.js";

/** The package under another version, so that it can be told from the working tree's. */
const release = async (version: string) => {
  const copy = createFolder();
  await copy.sh(`tar -xzf "${inject("tarball")}" && (cd package && npm pkg set version=${version})`);
  await copy.sh("tar -czf release.tgz package");
  return { tarball: copy.path("release.tgz"), manifest: copy.json("package/package.json") };
};

/** Starts a registry that has this one release. @returns Its address. */
const serve = async ({ tarball, manifest }: Awaited<ReturnType<typeof release>>) => {
  const bytes = readFileSync(tarball);
  const integrity = `sha512-${createHash("sha512").update(bytes).digest("base64")}`;
  const server = createServer(({ url, headers }, response) => {
    const dist = { tarball: `http://${headers.host}/release.tgz`, integrity };
    const listing = { name: manifest.name, versions: { [manifest.version]: { ...manifest, dist } } };
    if (url === "/release.tgz") response.end(bytes);
    else if (url === `/${manifest.name}`) response.end(JSON.stringify(listing));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
};

test("the harness runs a sample against a given tarball, and against a version from a registry", async () => {
  const temporary = createFolder();
  const workspace = (target: string) => join(basename(PACKED_WORKSPACES), workspaceName("project", target));
  const runAgainst = async (target: string, variables: Record<string, string> = {}) => {
    await temporary.sh(
      `cd "${ROOT}"; for phase in generate build run; do npx tsx test/harness/cli.ts $phase first-report; done`,
      { ...variables, SAMPLES_TARGET: target, TMPDIR: temporary.folder },
    );
    const run = readProjectRun(
      "first-report",
      "standard",
      temporary.path(workspace(target), "projects/first-report/standard"),
    );
    expect(
      run.results.map(({ status }) => status),
      run.output,
    ).toEqual(["passed", "passed"]);
    return temporary.json(join(workspace(target), "node_modules/allure-attributes/package.json")).version;
  };

  const { tarball } = await release("9.0.1");
  expect(await runAgainst(tarball)).toBe("9.0.1");

  // With all else installed already, the small registry is asked for nothing that it lacks.
  renameSync(temporary.path(workspace(tarball)), temporary.path(workspace("9.0.2")));
  expect(await runAgainst("9.0.2", { npm_config_registry: await serve(await release("9.0.2")) })).toBe("9.0.2");
});
