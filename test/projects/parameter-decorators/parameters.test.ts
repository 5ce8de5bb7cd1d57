import { AllureBefore, AllureMeta, AllureParameter, AllureStep } from "allure-attributes";
import { TestCase, TestClass } from "allure-attributes/vitest";

const Secret = AllureMeta(AllureParameter({ mode: "masked" }));

@AllureBefore("Connect to {host}")
class Client {
  constructor(host: string, @Secret token: string) {}

  @AllureStep
  logIn(@AllureParameter({ name: "login" }) user: string, @Secret password: string) {}
}

@TestClass
class Parameters {
  @TestCase("alice", 1700000000)
  logsIn(user: string, @AllureParameter({ excluded: true }) timestamp: number) {
    new Client("shop", "t0ken!").logIn(user, "correct horse");
  }
}
