import { Test, TestClass } from "allure-attributes/vitest";

@TestClass
class Shared {
  @Test
  inTwoProjects() {}
}
