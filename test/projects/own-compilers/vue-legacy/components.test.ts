import { expect, test } from "vitest";
import { render } from "../vue/render.js";
import ClassComponent from "./src/ClassComponent.vue";

test("a class component", async () => {
  expect(await render(ClassComponent, { name: "Ann" })).toBe("<p>Hello, Ann</p>");
});
