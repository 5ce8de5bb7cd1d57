import { AllureFeature, AllureId } from "allure-attributes";
import {
  type AllureContext,
  AllureLifecycle,
  type AllureOptions,
  type Ending,
  type LifecycleOptions,
  type ResolvedMetadata,
  resolveMetadata,
  runTest,
  type TestDefinition,
} from "allure-attributes/sdk";
import assert from "node:assert/strict";

@AllureFeature("Checks")
class Checks {
  @AllureId(31)
  ping() {}
}

const shared: AllureOptions = { title: "From the script", clean: false };
const options: LifecycleOptions = { ...shared, framework: "script" };
const lifecycle = new AllureLifecycle(options);
lifecycle.cleanResultsDirectory();

// First, as the default lifecycle cleans the folder when it is made.
assert.equal(
  runTest("has only a name", () => 7),
  7,
);

const container: AllureContext<"container"> = lifecycle.startContainer("Outer");
const inner = lifecycle.startContainer("Inner", container);
lifecycle.updateContainer(inner, (result) => void (result.name = "Inner, renamed"));
const fixture = lifecycle.startFixture("before", "Prepare", container);
lifecycle.updateFixture(fixture, (result) => void (result.description = "Updated"));
lifecycle.stopFixture(fixture);

const definition: TestDefinition = {
  name: "is driven by hand",
  file: "checks/by-hand.ts",
  suites: ["Outer", "Inner"],
  labels: [{ name: "tag", value: "sdk" }],
  links: [{ url: "SHOP-3", type: "issue" }],
  parameters: [
    { name: "size", value: [1, 2] },
    { name: "pin", value: "secret-pin", mode: "masked" },
    { name: "seed", value: 4, excluded: true },
  ],
  description: "In Markdown",
  descriptionHtml: "<p>In HTML</p>",
  flaky: true,
  muted: true,
};
assert.ok(lifecycle.isSelected(definition));
const test = lifecycle.startTest(lifecycle.scheduleTest(definition, inner));
lifecycle.runInContext(test, () => {
  assert.ok(lifecycle.context);
  const step = lifecycle.startStep("Step");
  lifecycle.updateStep(step, (result) => void (result.name = "Step, renamed"));
  lifecycle.stopStep(step, { error: new TypeError("It broke.") });
});
lifecycle.updateTest(test, (result) => void result.labels.push({ name: "updated", value: "yes" }));
const ending: Ending = { status: "failed", statusDetails: { message: "By hand" } };
lifecycle.stopTest(test, ending);
await lifecycle.writeTest(test);

const metadata: ResolvedMetadata = resolveMetadata(Checks, "ping");
assert.equal(metadata.sources.at(-1)?.declaration, "Checks.ping");
await runTest({ ...metadata, name: "pings", fullName: "checks.ping", lifecycle, container }, async () => {});
for (const each of [inner, container]) {
  lifecycle.stopContainer(each);
  await lifecycle.writeContainer(each);
}

const written: (string | undefined)[] = [];
const ignore = () => {};
const inMemory = new AllureLifecycle({
  writer: {
    writeResult: (result) => void written.push(result.name),
    writeGroup: ignore,
    writeAttachment: ignore,
    writeAttachmentFromPath: ignore,
    writeEnvironmentInfo: ignore,
    writeCategoriesDefinitions: ignore,
    writeGlobals: ignore,
  },
});
runTest({ name: "is in memory", lifecycle: inMemory }, ignore);
assert.deepEqual(written, ["is in memory"]);
