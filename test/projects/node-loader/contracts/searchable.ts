import { AllureStep } from "allure-attributes";

export class Searchable {
  @AllureStep("Search for {text}")
  search(text: string) {}
}
