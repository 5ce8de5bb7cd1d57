import "allure-attributes";
import { beforeAll, describe, test } from "#runner";

test("tagged @allure.label.epic:Shop", () => {});

describe("Untagged", () => {
  beforeAll(() => console.log("The hook of Untagged ran."));

  test("untagged", () => {});
});
