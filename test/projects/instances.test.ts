// Classes with no each-hooks of their own.
import { allure } from "allure-attributes";
import { Concurrent, Retry, Test, TestClass, testContext, Timeout } from "allure-attributes/vitest";
import { afterEach, beforeEach, describe, expect, onTestFinished } from "vitest";

@TestClass
class Simple {
  @Test
  listsItsHooks() {
    onTestFinished(({ task }) => allure.parameter("hooks", Object.keys(task.result?.hooks ?? {}).join()));
  }
}

@TestClass
class SlowToMake {
  constructor() {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
  }

  @Test
  @Timeout(500)
  keepsItsTime() {}
}

@TestClass
class SkipsEarly {
  constructor() {
    testContext().skip("No licence");
  }

  @Test
  isSkippedByConstructor() {
    allure.step("body");
  }
}

describe("between outer hooks", () => {
  beforeEach(() => {});
  afterEach(() => {});

  @TestClass
  class Unmakeable {
    constructor() {
      throw new RangeError("No socket");
    }

    @Test
    isNotMade() {
      allure.step("body");
    }
  }

  @TestClass
  class Leases {
    static made = 0;
    readonly number = ++Leases.made;

    constructor() {
      allure.step(`for ${testContext().task.name}`);
    }

    lease() {
      Object.assign(this, { [Symbol.asyncDispose]: async () => allure.step(`return ${this.number}`) });
    }

    @Test
    takesNothing() {}

    @Test
    @Retry(1)
    failsOnce() {
      this.lease();
      expect(this.number).toBe(3);
    }

    @Test
    @Timeout(20)
    hangs() {
      this.lease();
      return new Promise(() => {});
    }

    @Test
    takesNothingLater() {}
  }
});

@TestClass
@Concurrent
class Together {
  static readonly gate = new EventTarget();
  readonly name = testContext().task.name;

  @Test
  async endsLast() {
    Object.assign(this, { [Symbol.dispose]: () => allure.step(`close ${this.name}`) });
    await new Promise((resolve) => Together.gate.addEventListener("open", resolve));
  }

  @Test
  async endsFirst() {
    await new Promise((resolve) => setTimeout(resolve, 10));
    onTestFinished(() => void Together.gate.dispatchEvent(new Event("open")));
  }
}
