import { Test, TestCase, TestClass } from "allure-attributes/vitest";
import { test } from "vitest";

class Forgotten {
  @Test
  neverRuns() {}
}

abstract class Abstract {
  @TestCase(1)
  inAbstract(n: number) {}
}

abstract class Contract {
  @Test
  inContract() {}
}

@TestClass
class Remembered extends Contract {}

class ForgottenHeir extends Contract {}

class Base {
  @Test
  inBase() {}
}

@TestClass
class Derived extends Base {}

export class Exported {
  @Test
  inExported() {}
}

class ExportedLater {
  @Test
  inExportedLater() {}
}

export { ExportedLater };

test("beside them", () => {});
