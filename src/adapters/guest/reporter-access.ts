import type { ReporterRuntime } from "allure-js-commons/sdk/reporter";
import type { Session } from "../../runtime/scope.js";

/** The way into a host that keeps its `ReporterRuntime`, allure-js-commons' class for adapters, beside the tests. */
export interface ReporterAccess extends Pick<Session, "observer" | "isUnderWay" | "skipReasonOf"> {
  runtime: ReporterRuntime;
  /**
   * Set for a host that queues all that happens, and tells its runtime later. `running` then gives ids of its own
   * until `rename` has replaced them, and tests and messages come through `startTest` and `passedOn`.
   */
  isDeferred?: boolean;
  /** Set if a test's secrets hold for the later ones too, as they share a browser. */
  keepsSecrets?: boolean;
  /** The running test or hook. */
  running(): { uuid: string; isHook: boolean } | undefined;
  /** The id that `running` has given the test which the host starts now, if its body is already under way. */
  earlierId?(): string | undefined;
  /** Makes the end of the run wait for the promise that `pending` then gives, if any. */
  delayEnd(pending: () => Promise<unknown> | undefined): void;
  /** Whether the hook that the host gives this name belongs to the next result to be written. */
  isHookOfNextResult(name: string): boolean;
}

/** A `delayEnd` for a host that ends in this method. */
export const delaying =
  (owner: object, method: string): ReporterAccess["delayEnd"] =>
  (pending) => {
    const end: (...args: unknown[]) => unknown = Reflect.get(owner, method).bind(owner);
    Reflect.set(owner, method, (...args: unknown[]) => pending()?.then(() => end(...args)) ?? end(...args));
  };
