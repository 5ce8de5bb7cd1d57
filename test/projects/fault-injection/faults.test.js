// Each function in this project's copy of the package starts by calling `injectFault` with its name.
const { appendFileSync, writeFileSync } = require("node:fs");
const { allure } = require("allure-attributes");
const faults = require("./faults.json");

let onCall;
globalThis.injectFault = (name) => onCall?.(name);

Error.stackTraceLimit = 60;
const isFinishing = () => new Error().stack.includes("writeTest");

writeFileSync("large.log", `hush-late${"-".repeat(1_100_000)}`);

const record = (withLargeFile) => {
  const password = allure.secret("hush-a b&c");
  allure.before(`Connect with ${password}`, () => allure.attachment(`log of ${password}`, `${password} hush-late`));
  allure.step(`Log in with ${password}`, (step) => step.parameter("header", btoa(`ann:${password}`)));
  allure.parameter("token", "hush-late");
  allure.description(`Uses ${encodeURIComponent(password)}`);
  allure.tag(password);
  allure.link("https://example.org/?key=hush-late");
  allure.globalError(`Lost ${password}`);
  allure.globalAttachment("state", { password });
  if (withLargeFile) allure.attachmentPath("large", "large.log");
  allure.secret("hush-late");
  return new Error(`Refused ${password}`);
};

/** How often each function is called while a result is finished. */
const calls = new Map();

it("counts", () => {
  const error = record(true);
  onCall = (name) => isFinishing() && calls.set(name, (calls.get(name) ?? 0) + 1);
  throw error;
});

faults.forEach(({ share, isLasting }, index) => {
  it(`case ${index}`, () => {
    onCall = undefined;
    const [chosen, count] = [...calls][index % calls.size];
    const error = record(/Sealed|Chunks|chunks/.test(chosen));
    let left = Math.floor(share * count);
    onCall = (name) => {
      if (name !== chosen || !isFinishing() || left-- > 0) return;
      if (left === -1) appendFileSync("fired.log", `${index} ${chosen}\n`);
      if (!isLasting) onCall = undefined;
      throw new Error("Injected");
    };
    throw error;
  });
});

it("ends", () => {
  onCall = undefined;
});
