import { AllureTag } from "allure-attributes";
import { Test, TestClass } from "allure-attributes/vitest";

@TestClass
@AllureTag("kept")
class Crash {
  @Test
  beforeTheCrash() {}

  @Test
  exits() {
    process.exit(3);
  }

  @Test
  crashes() {
    process.kill(process.pid, "SIGKILL");
    return new Promise(() => {});
  }

  @Test
  afterTheCrash() {}
}
