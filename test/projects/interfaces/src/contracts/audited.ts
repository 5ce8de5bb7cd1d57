import { AllureIssue, AllureMeta, AllureParameter, AllureStep, AllureTag } from "allure-attributes";

const Ticket = (id: number) => AllureMeta(AllureIssue(`https://example.org/bugs/${id}`), AllureTag("audit"));

// A class that is used as an interface takes any expression and any meta.
@Ticket(6 * 7)
export abstract class Audited {
  @AllureStep("Sign as {name}")
  @AllureParameter("key", { mode: "masked" })
  sign(name: string, key: string): void {}
}
