// What is used of allure-js-commons' `ReporterRuntime` beyond its typed members.
import type { ReporterRuntime } from "allure-js-commons/sdk/reporter";
import { isObject } from "../../values/members.js";

type WithState = { state?: { getFixtureResult?(uuid: string): unknown } };

/** Whether this is a `ReporterRuntime` of a version that `ReporterHost` can follow. */
export const isReporterRuntime = (value: unknown): value is ReporterRuntime =>
  isObject(value) &&
  ["applyRuntimeMessages", "applyGlobalRuntimeMessages", "writeTest"].every((name) => Object.hasOwn(value, name)) &&
  typeof (value as WithState).state?.getFixtureResult === "function";

const ownValues = (value: unknown): unknown[] =>
  isObject(value) ? Object.values(Object.getOwnPropertyDescriptors(value)).map((each) => each.value) : [];

/** The one that an adapter's runtime holds, by itself or through its reporter. */
export const findReporterRuntime = (runtime: object): ReporterRuntime | undefined =>
  ownValues(runtime)
    .flatMap((member) => [member, ...ownValues(member)])
    .find(isReporterRuntime);

/** Whether a uuid is that of a fixture, and not of a test. */
export const isFixtureIn = (runtime: ReporterRuntime, uuid: string): boolean =>
  (runtime as unknown as WithState).state!.getFixtureResult!(uuid) !== undefined;
