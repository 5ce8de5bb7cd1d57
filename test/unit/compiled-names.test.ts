// Without the transformer, names come from compiled code, where they may have moved.
import { runInNewContext } from "node:vm";
import swc from "@swc/wasm";
import { transformSync } from "esbuild";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { allure, AllureParameter, AllureStep } from "../../src/entries/index.js";
import { runTest } from "../../src/entries/sdk.js";
import { hidesNames, readParameterNames } from "../../src/metadata/parameter-names.js";
import { parameters } from "../harness/results.js";
import { openLifecycle } from "./sdk/open-lifecycle.js";

const byTypeScript = (target) => (code) => ts.transpile(code, { target });

describe.for([
  ["TypeScript, ES2016", byTypeScript(ts.ScriptTarget.ES2016)],
  ["TypeScript, ES5", byTypeScript(ts.ScriptTarget.ES5)],
  ["esbuild, ES2016", (code) => transformSync(code, { target: "es2016" }).code],
  ["swc, ES2016", (code) => swc.transformSync(code, { jsc: { target: "es2016" } }).code],
  ["swc, ES5", (code) => swc.transformSync(code, { jsc: { target: "es5" } }).code],
])("%s", ([, compile]) => {
  test.for([
    ["async logIn(user, password)", ["user", "password"]],
    ["async logIn(user, password, keep = false)", ["user", "password", "keep"]],
    ["async logIn(user = 1, password)", ["user", "password"]],
    ["async logIn(user, ...passwords)", ["user", "...passwords"]],
    ["async logIn(...passwords)", ["...passwords"]],
    ["logIn(user, password = 2, ...rest)", ["user", "password", "...rest"]],
  ])("%s keeps its names", ([head, names]) => {
    const used = names.map((name) => name.replace("...", ""));
    const method = runInNewContext(`${compile(`class A { ${head} { return [${used}]; } }`)}; A.prototype.logIn`);
    expect(readParameterNames(method)).toEqual(names);
    expect(hidesNames(method)).toBe(false);
  });
});

const logged = (_target, _key, descriptor) => {
  const original = descriptor.value;
  descriptor.value = function (...args) {
    return original.apply(this, args);
  };
};

const stepOf = (method, options, ...decorators) => {
  class Page {}
  Page.prototype.logIn = method;
  const descriptor = decorators.reduce(
    (each, decorator) => decorator(Page.prototype, "logIn", each) ?? each,
    Object.getOwnPropertyDescriptor(Page.prototype, "logIn"),
  );
  const { lifecycle, written } = openLifecycle(options);
  runTest({ name: "test", lifecycle }, () => {
    descriptor.value.call(new Page(), "ann", "hush-1");
    allure.step("Later hush-1");
  });
  const [step, later] = written().result("test").steps;
  return [parameters(step), later.name];
};

const secrets = { names: ["password"] };

test("a parameter that a compiler numbered is still secret", () => {
  expect(stepOf((_user, password2) => password2, { secrets }, AllureStep)).toEqual([
    { _user: "ann", password2: "******" },
    "Later ******",
  ]);
});

test("behind another library's wrapper all is masked, but for what is named, and only with secrets.names", () => {
  const wrapped = {
    value(_user, password) {
      return password;
    },
  };
  logged({}, "logIn", wrapped);
  expect(stepOf(wrapped.value, { secrets }, AllureStep)).toEqual([
    { "args[0]": "******", "args[1]": "******" },
    "Later ******",
  ]);
  const bound = ((_user, password) => password).bind(undefined);
  expect(stepOf(bound, { secrets }, AllureStep, AllureParameter(0, { name: "user" }))[0]).toEqual({
    user: "ann",
    arg1: "******",
  });
  expect(stepOf(wrapped.value, {}, AllureStep)[0]).toEqual({ "args[0]": "ann", "args[1]": "hush-1" });
});
