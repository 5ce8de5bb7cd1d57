import "allure-attributes";
import { test } from "#runner";

test("alone in its file", () => {});
