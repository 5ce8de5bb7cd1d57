import { expect, test } from "vitest";
import { describeSample, labels, outline, parameters, readTree } from "../harness/index.js";

describeSample("shop", (run) => {
  test("the demo passes, with a result for each row, a retry and a skip", () => {
    expect(run.exitCode, run.output).toBe(0);
    expect(run.statuses).toEqual([
      "A customer buys a gift card: skipped",
      "A customer logs in and finds an empty cart: passed",
      "A customer pays by card: passed",
      "A search finds each kind of tea: broken",
      "A search finds each kind of tea: passed",
      "Login is refused for a wrong password: passed",
      "Login is refused for an unknown user: passed",
      "With the coupon EXPIRED, two mugs cost 20: passed",
      "With the coupon HALF, two mugs cost 10: passed",
      "With the coupon SPRING10, two mugs cost 18: passed",
    ]);
    expect(run.output).not.toContain("allure-attributes:");
  });

  test("a test has the metadata of its interface, its base class, its class, its meta and its doc comment", () => {
    const result = run.result("A customer pays by card");
    expect(result.labels.slice(0, 6).map(({ name, value }) => `${name}=${value}`)).toEqual([
      "epic=Orders",
      "owner=payments-team",
      "layer=api",
      "feature=Checkout",
      "tag=smoke",
      "severity=critical",
    ]);
    expect(result.description).toBe("The card is charged the total of the cart, and the customer gets a receipt.");
    expect(result.links).toEqual([{ type: "tms", name: "TC-101", url: "https://tms.example.org/TC-101" }]);
  });

  test("the client's calls are steps, in the test and in its fixtures, and the receipt is attached", () => {
    const result = run.result("A customer pays by card");
    const { befores, afters } = run.fixtures(result);
    expect(outline(befores)).toBe("Start the shop, Open a session(Log in as alice)");
    expect(outline(result)).toBe("Add 2 × Green tea to the cart, Pay by card, The receipt is for 16");
    expect(outline(afters)).toBe("Close the session(Log out), Stop the shop");
    expect(JSON.parse(run.text(result.steps[1].attachments[0]))).toEqual({ order: 1, paid: 16 });
  });

  test("the passwords and the card number are masked, and are in no file", () => {
    expect(parameters(run.result("Login is refused for a wrong password"))).toEqual({
      reason: "a wrong password",
      user: "alice",
      password: "******",
    });
    expect(parameters(run.result("A customer pays by card").steps[1])).toEqual({
      card: '{"number":"******","expires":"12/30"}',
    });
    expect([...readTree(run.resultsDir).values()].join()).not.toMatch(/correct horse|battery staple|4111 1111/);
  });

  test("the skipped test has its reason, its labels and its issue", () => {
    const result = run.result("A customer buys a gift card");
    expect(result.statusDetails.message).toBe("The shop does not sell gift cards yet");
    expect(labels(result, "epic")).toEqual(["Orders"]);
    expect(result.links.map(({ url }) => url)).toEqual(["https://bugs.example.org/SHOP-42"]);
  });
});
