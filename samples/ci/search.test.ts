import { AllureFeature, AllureLayer, AllureSeverity } from "allure-attributes";
import { Retry, Skip, Test, TestClass } from "allure-attributes/vitest";
import { expect } from "vitest";

let searches = 0;

/** The first search finds nothing, and none ignores case. */
const search = (query: string) => (++searches > 1 ? ["Green tea", "Mug"].filter((name) => name.includes(query)) : []);

@TestClass
@AllureFeature("Search")
@AllureLayer("ui")
@AllureSeverity("minor")
class SearchTests {
  @Test
  @Retry(1)
  findsTea() {
    expect(search("tea")).toEqual(["Green tea"]);
  }

  @Test
  ignoresCase() {
    expect(search("MUG")).toEqual(["Mug"]);
  }

  @Test
  @Skip("There is no spelling correction yet")
  correctsSpelling() {
    expect(search("gren")).toEqual(["Green tea"]);
  }
}
