import { page } from "./page.js";

describe("Shop", () => {
  beforeAll(() => page.open());

  it("is not planned", () => {});
  it("logs in", () => page.logIn("alice", "hush-alice"));
  it("fails", () => page.expectHeading("Bank", async (heading) => expect(await heading.getText()).toBe("Bank")));
});
