import { Only, Test, TestClass } from "allure-attributes/vitest";

@TestClass
class InTwoProjects {
  @Test
  @Only
  isChosen() {}
}
