import { AllureStep } from "allure-attributes";

export class HelpPage {
  @AllureStep("Read about {topic}")
  read(topic) {}
}
