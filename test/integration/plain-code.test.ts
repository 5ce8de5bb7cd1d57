import { describe, expect, test } from "vitest";
import { describeSample, labels, outline, parameters, readTree, when } from "../harness/index.js";

describeSample("plain-code", (run, variant) => {
  const steps = (name: string) => run.result(name).steps.map((step) => [step.name, parameters(step)]);
  const outlineOf = (name: string) => outline(run.result(name));
  const warnings = () => run.output.split("\n").flatMap((line) => /allure-attributes: (.*)/.exec(line)?.[1] ?? []);

  test("the code behaves as it does undecorated, as its own assertions show", () =>
    expect([run.exitCode, run.results.filter(({ status }) => status !== "passed")], run.output).toEqual([0, []]));

  describe("a member of a destructured parameter", () => {
    test("is listed, named in templates and masked, also within the whole", () => {
      expect(steps("members")).toEqual([
        [
          'Log in as ann with ******, undefined: {"user":"ann","password":"******"} ann',
          { user: "ann", password: "******" },
        ],
      ]);
      expect(run.text(run.result("members").steps[0]!.attachments[0]!)).toBe("password=******");
    });

    test("is shown by its key, or by its variable where two have one key", () => {
      const [step] = run.result("nested").steps;
      expect(step!.name).toBe('Pay by 4242 ****** {"number":"4242","cvc":"******"} from Oslo to Rome');
      expect(step!.parameters).toEqual([
        { name: "number", value: "4242" },
        { name: "cvc", value: "******", mode: "hidden" },
        { name: "city", value: "Oslo" },
        { name: "target", value: "Rome" },
      ]);
    });

    test("can be renamed, ignored, secret by its variable's name, or a rest", () => {
      const others = '{"page":2,"token":"******"}';
      expect(steps("renamed and rest")).toEqual([
        [`Call as ann ann ann, ${others}`, { who: "ann", key: "******", others }],
        ["Call as undefined undefined undefined, undefined", {}],
        ["in-house is no secret", {}],
      ]);
    });

    test("can be an item of a list", () =>
      expect(steps("lists")).toEqual([["Move to 2 4, then ******", { speed: "1", x: "2", y: "4", more: "******" }]]));

    test("gives way to a rule that conceals or names the whole", () =>
      expect(steps("the whole")).toEqual([
        ["Send for ******", { arg0: "******" }],
        ["renamed", { login: '{"user":"ann","password":"******"}' }],
      ]));

    test("is not read through a getter or an iterator", () =>
      expect(steps("getters and iterators are left to the method")).toEqual([
        ["read", { total: "[Getter]", arg1: "{}" }],
      ]));

    test("keeps its rule in an override that destructures differently, or not at all", () =>
      expect(steps("overrides")).toEqual([
        ["Enter ann ******", { login: '{"user":"ann","password":"******"}' }],
        ["Enter ******", { password: "******", rest: '{"user":"ann"}' }],
        ["enter", { user: "ann", rest: '{"password":"******"}' }],
        ["Leave ann ******", { user: "ann", password: "******" }],
      ]));

    when(!variant.startsWith("untransformed")).test("takes its rule from an interface", () =>
      expect(steps("an interface")).toEqual([["Open for ann", { login: '{"user":"ann","password":"******"}' }]]),
    );

    test("can be a constructor's", () => {
      const [fixture] = run.fixtures("a constructor").befores;
      expect([fixture!.name, parameters(fixture!)]).toEqual(["Connect as ann", { user: "ann", password: "******" }]);
    });

    test("leaves a test its whole argument as its identity, unless it is excluded", () => {
      expect(parameters(run.result("ann logs in"))).toEqual({ arg0: '{"user":"ann","password":"******"}' });
      const stamped = run.result("ann at 1234");
      expect(stamped.parameters).toEqual([
        { name: "user", value: "ann" },
        { name: "stamp", value: "1234", excluded: true },
      ]);
      expect(labels(stamped, "title")).toEqual(["ann at {stamp}"]);
    });

    test("that is secret is in no file", () => {
      const texts = [...readTree(run.resultsDir).values()].map(String);
      expect(texts.filter((text) => /hunter-22|pw1|\b(k1|k2|m1|m2)\b/.test(text))).toEqual([]);
    });
  });

  describe("decorate", () => {
    test("makes steps, fixtures and attachments of functions", () => {
      expect(steps("functions")).toEqual([
        ["Log in as ann", { user: "ann", password: "******" }],
        ["convert", { value: "1" }],
        ["convert", { value: "1" }],
        ["firstOf", { items: '["a"]' }],
        ["Render Hi", { title: "Hi" }],
        ["Add 3 to 2", { by: "3" }],
        ["register", { mail: "a@b", pin: "******" }],
      ]);
      const result = run.result("functions");
      expect(outline(result.steps[0]!)).toBe("Submit");
      expect(run.text(result.steps[4]!.attachments[0]!)).toBe("<h1>Hi</h1>");
      expect(outline(run.fixtures(result).befores)).toBe("Seed 3 rows");
    });

    test("knows the parameters of a function that it has decorated", () =>
      expect(outlineOf("decorated twice")).toBe("Outer Hi(Render Hi)"));

    test("leaves a test's body its fixtures", () =>
      expect(outlineOf("a body that wants fixtures")).toBe("Visit Corner shop"));
  });

  test.each([
    ["synchronous", "Count to 2(make 1, make 2, close), use 1, use 2"],
    ["asynchronous", "pages(fetch 1, fetch 2), use 1, use 2"],
    ["interleaved", "pages(fetch 1, fetch 2), pages(fetch 1, fetch 2)"],
    ["closed early", "Count to 5(make 1, close), use 1"],
    ["left paused", "Count to 5(make 1), Count to 0"],
    ["throwing", "pages:broken(fetch 1), use 1, Count to 5:broken(make 1, close)"],
    ["still a generator", "Count to 1(make 1, heard, close)"],
    ["delegating", "pages(pages(fetch 1, fetch 2)), use 1, use 2, use 3"],
    ["functions and bodies", "letters(a), body(a)"],
  ])("a generator's step holds its own steps, and not its consumer's: %s", (name, expected) =>
    expect(outlineOf(name)).toBe(expected),
  );

  test("a generator's step lasts until it is done, and attaches what it returns", () => {
    const [pages, , last] = run.result("asynchronous").steps;
    expect(pages!.stop).toBeGreaterThanOrEqual(last!.stop!);
    expect(JSON.parse(run.text(run.result("attaching").steps[0]!.attachments[0]!))).toEqual({ total: 1 });
  });

  test("a placeholder that can match nothing stays, and is warned of once", () => {
    expect(outlineOf("misspelt")).toBe(
      "Log in as {usr}, Log in as {usr}, {user.nick} {options.deep} {1} {literal}, logOut",
    );
    expect(warnings().filter((line) => line.includes("in the name of"))).toEqual([
      "{usr} in the name of LoginPage.logIn matches no parameter. It has: user, arg1, remember. For braces, write {{usr}}.",
    ]);
  });

  test("metadata on a method that is no test is warned of", () =>
    expect(
      warnings()
        .flatMap((line) => /^The metadata on (\S+) has no effect/.exec(line)?.[1] ?? [])
        .sort(),
    ).toEqual(["LoginPage.help", "LoginPage.logOut", "Tests.prepare"]));

  test("a function with no name is warned of, and nothing else is", () => {
    expect(outlineOf("a function with no name")).toBe("anonymous");
    expect(warnings().filter((line) => !/^The metadata|in the name of/.test(line))).toEqual([
      'decorate(...) has a function with no name, and reports it as "anonymous". Name it, as in AllureStep("Log in").',
    ]);
  });
});

describeSample("manual", (run) => {
  test("the example of testOptions gives both tests their metadata", () => {
    const summary = (name: string) => ["epic", "tag", "ALLURE_ID"].flatMap((label) => labels(run.result(name), label));
    expect([summary("adds an item"), summary("takes a coupon")]).toEqual([
      ["Shop", "smoke", "31"],
      ["Shop", "32"],
    ]);
  });

  test("the example of decorate gives a step, and its output is attached without the password", () => {
    const { steps, attachments } = run.result("logs in");
    expect([outline(steps), parameters(steps[0]!)]).toEqual(["Log in as ann", { user: "ann", password: "******" }]);
    expect(attachments.map((each) => run.text(each))).toEqual(["POST /login?user=ann&password=******\n"]);
  });

  test("the example of a generator nests as the page says", () =>
    expect(outline(run.result("reads the catalog"))).toBe(
      'Read 2 pages(Fetch page 1, Fetch page 2), Show ["item 1"], Show ["item 2"]',
    ));

  test("the example of row has an id, an expected failure and a skip", () => {
    const rows = ["NO", "SE", "DK", "FI"].map((country) => run.result(`Postage to ${country}`));
    expect(rows.map((row) => [row.status, labels(row, "ALLURE_ID").join(), row.statusDetails.message])).toEqual([
      ["passed", "", undefined],
      ["passed", "33", undefined],
      ["passed", "", expect.stringMatching(/^Expected to fail: The new rate is not in use yet\n\nexpected 9 to be 7/)],
      ["skipped", "", "No deliveries yet"],
    ]);
  });
});
