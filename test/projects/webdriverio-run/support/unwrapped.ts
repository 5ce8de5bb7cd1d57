import { page } from "./page.js";

describe("Shop", () => {
  it("reads", async () => {
    await page.open();
    await page.field().setValue("bob");
    await page.read("h1");
  });
});
