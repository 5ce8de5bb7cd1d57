import { allure } from "allure-attributes";
import { beforeAll, expect, test } from "vitest";

const gate = () => {
  let open!: () => void;
  return { opened: new Promise<void>((resolve) => (open = resolve)), open };
};

const goOn = async (opened: Promise<void>) => {
  await opened;
  allure.step("leaked step");
  allure.tag("leaked tag");
  allure.attachment("leaked attachment", "text");
};

const first = gate();
let forgotten: Promise<void>;

test("missing await", () => {
  forgotten = allure.step("not awaited", () => goOn(first.opened));
});

test("next test", async () => {
  first.open();
  await forgotten;
  allure.step("own step");
});

const second = gate();
let timedOut: Promise<void> | undefined;

test("times out once", { timeout: 200, retry: 1 }, async () => {
  if (!timedOut) return (timedOut = allure.step("too slow", () => goOn(second.opened)));
  second.open();
  await timedOut;
  allure.step("second attempt");
});

const request = gate();
let served: Promise<void>;

beforeAll(() => {
  served = request.opened.then(() => allure.step("handled by the server"));
});

test("calls a server started in a hook", async () => {
  request.open();
  await expect(served).resolves.toBeUndefined();
});
