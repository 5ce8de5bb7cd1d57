import { expect, test } from "vitest";
import { render } from "./render.js";
import SetUp from "./src/SetUp.vue";

test("reports", async () => expect(await render(SetUp, { currency: "EUR" })).toBe("<p>6 EUR</p>"));
