// What the pages under docs/ say of their examples.
import { expect, test } from "vitest";
import { describeSample, labels, outline, parameters } from "../harness/index.js";

describeSample("manual", (run) => {
  const RECEIPT = "A receipt lists what was bought";

  test("decorators give labels, steps, a fixture and an attachment", () => {
    const result = run.result(RECEIPT);
    expect(["epic", "feature", "severity"].flatMap((name) => labels(result, name))).toEqual([
      "Shop",
      "Cart",
      "critical",
    ]);
    expect(outline(result)).toBe("Add 2 × Mug, Print the receipt, empty");
    expect(outline(run.fixtures(result).befores)).toBe("Connect to till-1");
    const [receipt] = result.steps[1]!.attachments;
    expect([receipt!.name, JSON.parse(run.text(receipt!))]).toEqual(["Receipt", { items: 2 }]);
  });

  test("the file and the options both apply", () => {
    const result = run.result(RECEIPT);
    expect(result.links.map(({ name, url }) => [name, url])).toEqual([
      ["SHOP-17", "https://bugs.example.org/SHOP-17"],
      ["Case 101", "https://tms.example.org/cases/101"],
    ]);
    expect([labels(result, "host"), labels(result, "os")]).toEqual([["Nightly"], ["linux"]]);
    expect(run.text("environment.properties")).toMatch(/^node=v\d+/);
  });

  test("a meta applies at its own position", () => {
    const result = run.result("ignoresCase");
    expect([labels(result, "tag"), labels(result, "owner")]).toEqual([["regression", "smoke"], ["search-team"]]);
    expect(result.links.map(({ name }) => name)).toEqual(["SHOP-42"]);
  });

  test("metas hold test and step decorators, and a class's metadata", () => {
    const result = run.result("redeems");
    expect([labels(result, "layer"), labels(result, "tag")]).toEqual([["e2e"], ["browser", "smoke"]]);
    expect(outline(result)).toBe("Enter the voucher ******");
  });

  test("parameters are renamed, formatted, masked and ignored, and a mask path bypasses toString", () => {
    const [step] = run.result("pays").steps;
    expect(step!.name).toBe("Pay $12.50 with the PIN ******");
    expect(parameters(step!)).toEqual({ total: "$12.50", card: '{"holder":"Alice","number":"******"}', pin: "******" });
    expect(run.text(step!.attachments[0]!)).toBe("card=******&pin=******");
  });

  test("a masked member of a destructured parameter is scrubbed from an attachment", () => {
    const [step] = run.result("alice logs in").steps;
    expect(parameters(step!)).toEqual({ user: "alice", password: "******" });
    expect(run.text(step!.attachments[0]!)).toBe("user=alice&password=******");
  });

  test("a test gets the labels of an interface and a base class, and one owner", () => {
    const found = ["epic", "feature", "tag", "owner"].map((name) => labels(run.result("startsEmpty"), name));
    expect(found).toEqual([["Shop"], ["Wish list"], ["web", "smoke"], ["web-team"]]);
  });

  test("secrets come from names, from the environment and from allure.secret", () => {
    const result = run.result("keeps secrets by name and by value");
    expect(outline(result)).toBe("connect, Open /account?session=******, Type ******");
    expect(parameters(result.steps[0]!)).toEqual({ apiKey: "******", options: '{"refreshToken":"******"}' });
  });

  test("a short secret, another encoding and a binary attachment are not scrubbed", () => {
    const result = run.result("what scrubbing does not cover");
    expect(outline(result)).toBe(`123 ${Buffer.from("open sesame").toString("hex")} OPEN SESAME ******`);
    expect(run.text(result.attachments[0]!)).toBe("\0open sesame");
  });

  test("a class runs its hooks and rows, under full names that hold neither a display name nor a row", () => {
    const { befores, afters } = run.fixtures("startsWithTea");
    expect([outline(befores), outline(afters)]).toEqual(["loadPrices, addTea", "emptyCart"]);
    expect(run.result("addsTax").statusDetails.message).toBe("There is no tax service");
    expect(run.result("One mug costs 10").fullName).toBe("manual:classes.test.ts#PriceTests hasPrice");
    expect(run.all("isNotSold").map((row) => parameters(row).product)).toEqual(expect.arrayContaining(["jam", "pot"]));
    expect(run.exitCode, run.output).toBe(0);
  });

  test("the runtime API reports a plain test, and a step by hand holds parallel ones", () => {
    const result = run.result("finds an order");
    expect([outline(result), parameters(result)]).toEqual(["Fetch the order, Check the total", { region: "north" }]);
    expect(result.attachments).toMatchObject([{ name: "Order", type: "application/json" }]);
    expect(outline(run.result("imports orders"))).toBe("Import(Fetch 1, Fetch 2)");
  });

  test("an interface's tags and a decorated class apply to the classes that implement them", () => {
    const result = run.result("signsRefund");
    expect(outline(result)).toBe("Log in as alice, Sign as alice");
    expect(result.steps.map(({ parameters }) => parameters[1]!.value)).toEqual(["******", "******"]);
    expect([labels(result, "tag"), result.links[0]!.name]).toEqual([["audit"], "SHOP-42"]);
  });

  test("a class gets the runner's fixtures", () => expect(run.result("usesHttps").status).toBe("passed"));
});

describeSample("injection", (run) => {
  test("a container makes the instance, and decorators stand on parameters", () => {
    expect(run.statuses, run.output).toEqual(["logsIn: passed"]);
    expect(parameters(run.result("logsIn").steps[0]!)).toEqual({ login: "alice", password: "******" });
  });
});

for (const name of ["jest", "mocha", "beside-allure-playwright", "beside-allure-vitest"] as const) {
  describeSample(name, (run) => {
    test("the official adapter reports a class test, with its label and its step", () => {
      expect(run.results, run.output).toHaveLength(1);
      const result = run.results[0]!;
      expect([result.status, labels(result, "feature")]).toEqual(["passed", ["Cart"]]);
      expect(result.steps.map(({ name }) => name)).toContain("Add tea");
    });
  });
}
