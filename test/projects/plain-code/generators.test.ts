import { allure, AllureAttachment, AllureStep, decorate } from "allure-attributes";
import { expect, test } from "vitest";

const pause = () => new Promise((resolve) => setTimeout(resolve, 1));

class Feed {
  @AllureStep("Count to {last}")
  *count(last: number): Generator<number, string, string | undefined> {
    try {
      for (let number = 1; number <= last; number++) {
        const reply = yield allure.step(`make ${number}`, () => number);
        if (reply) allure.step(reply);
      }
      return "done";
    } finally {
      allure.step("close");
    }
  }

  @AllureStep
  async *pages(failsAt = 0) {
    for (const number of [1, 2]) {
      await pause();
      if (number === failsAt) throw new Error("The feed broke");
      allure.step(`fetch ${number}`);
      yield number;
    }
  }

  @AllureStep
  @AllureAttachment("Total")
  *sum() {
    yield 1;
    return { total: 1 };
  }
}

class LongFeed extends Feed {
  @AllureStep
  override async *pages() {
    yield* super.pages();
    yield 3;
  }
}

const feed = new Feed();

test("synchronous", () => {
  for (const number of feed.count(2)) allure.step(`use ${number}`);
});

test("asynchronous", async () => {
  for await (const number of feed.pages()) await allure.step(`use ${number}`, pause);
});

test("interleaved", async () => {
  const [a, b] = [feed.pages(), feed.pages()];
  const results = await Promise.all([a.next(), b.next(), a.next(), b.next(), a.next(), b.next()]);
  expect(results.map(({ value }) => value)).toEqual([1, 1, 2, 2, undefined, undefined]);
});

test("closed early", () => {
  const [first] = feed.count(5);
  allure.step(`use ${first}`);
});

test("left paused", () => {
  feed.count(5).next();
  feed.count(0);
});

test("throwing", async () => {
  await expect(async () => {
    for await (const number of feed.pages(2)) allure.step(`use ${number}`);
  }).rejects.toThrow("The feed broke");
  const counting = feed.count(5);
  counting.next();
  const stop = new Error("Stop");
  expect(() => counting.throw(stop)).toThrow("Stop");
});

test("still a generator", () => {
  const counting = feed.count(1);
  expect([String(counting), counting[Symbol.iterator]() === counting]).toEqual(["[object Generator]", true]);
  expect([counting.next(), counting.next("heard"), counting.next()]).toEqual([
    { value: 1, done: false },
    { value: "done", done: true },
    { value: undefined, done: true },
  ]);
});

test("delegating", async () => {
  for await (const number of new LongFeed().pages()) allure.step(`use ${number}`);
});

test("attaching", () => expect([...feed.sum()]).toEqual([1]));

test("functions and bodies", () => {
  function* letters() {
    yield allure.step("a", () => "a");
  }
  expect([...decorate(letters, AllureStep)(), ...allure.step("body", letters)]).toEqual(["a", "a"]);
});
