import { allure, AllureTag } from "allure-attributes";
import { AfterAll, AfterEach, BeforeAll, BeforeEach, Skip, Test, TestClass, Timeout } from "allure-attributes/vitest";
import { afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";

@AllureTag("kept")
abstract class WithAfterHooks {
  @AfterEach
  close() {}

  @AfterAll
  static stop() {}
}

@TestClass
class FailingConstructor extends WithAfterHooks {
  constructor() {
    super();
    throw new Error("No database");
  }

  @Test
  afterConstructor() {}
}

@TestClass
class FailingBeforeAll extends WithAfterHooks {
  @BeforeAll
  static start() {
    throw new Error("Port in use");
  }

  @Test
  afterBeforeAll() {}

  @Test
  alsoAfterBeforeAll() {}

  @Test
  @Skip
  skippedAnyway() {}
}

@TestClass
class FailingBeforeEach extends WithAfterHooks {
  @BeforeEach
  open() {
    expect("login page").toBe("home page");
  }

  @Test
  afterBeforeEach() {}
}

@TestClass
class SlowBeforeEach extends WithAfterHooks {
  @BeforeEach
  @Timeout(50)
  wait() {
    return allure.step("hang", () => new Promise(() => {}));
  }

  @Test
  afterTimeout() {}
}

@TestClass
class FailingAfterHooks extends WithAfterHooks {
  @AfterEach
  cleanUp() {
    throw new Error("Cannot clean up");
  }

  @AfterAll
  static dropSchema() {
    throw new Error("Cannot drop");
  }

  @Test
  ownError() {
    expect(1, "own error").toBe(2);
  }

  @Test
  otherwiseFine() {}
}

describe("plain before-all", () => {
  beforeAll(() => Promise.reject(new Error("Plain port in use")));
  describe("nested", () => test("plain after before-all @allure.label.tag:kept", () => {}));
});

describe("plain before-each", () => {
  beforeEach(() => Promise.reject(new Error("Plain page is gone")));
  afterEach(() => {});
  test("plain after before-each", () => {});
});
