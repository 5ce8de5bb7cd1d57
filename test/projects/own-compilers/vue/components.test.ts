import { expect, test } from "vitest";
import { render } from "./render.js";
import ClassComponent from "./src/ClassComponent.vue";
import Plain from "./src/Plain.vue";
import Served from "./src/Served.vue";

test("a script in JavaScript", async () => expect(await render(Plain)).toBe("<p>4</p>"));

test("a script that Vue serves as a module of its own", async () => expect(await render(Served)).toBe("<p>8</p>"));

test("a class component", async () => {
  expect(await render(ClassComponent, { name: "Ann" })).toBe("<p>Hello, Ann</p>");
});
