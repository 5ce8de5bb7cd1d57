import { expect, test } from "vitest";
import { render } from "../vue/render.js";
import Steps from "./src/Steps.vue";
import Unlisted from "./Unlisted.vue";

test("reports", async () => expect(await render(Steps)).toBe("<p>add</p>"));

test("a component outside the tsconfig's include", async () => expect(await render(Unlisted)).toBe("<p>add</p>"));
