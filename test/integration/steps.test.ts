import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeSample, labels, outline, parameters } from "../harness/index.js";

describeSample("steps", (run) => {
  test("a wrapped method behaves as it did, as the sample's own assertions show", () => {
    expect(
      run.results.filter(({ status }) => status !== "passed").map(({ name }) => name),
      run.output,
    ).toEqual(["soft"]);
    expect(run.result("staysSync").steps).toMatchObject([
      {
        name: "add",
        status: "passed",
        stage: "finished",
        parameters: [
          { name: "a", value: "1" },
          { name: "b", value: "2" },
        ],
      },
    ]);
  });

  test("templates are filled in once, and unknown placeholders stay", () => {
    expect(outline(run.result("names"))).toBe(
      "visit {1} in Oslo at /cart: $& <b> {braces} {unknown} {user.nope}, Buy 4",
    );
  });

  test("parameters are named, renamed, masked, hidden and ignored", () => {
    const [shapes, pay] = run.result("parameters").steps;
    expect(parameters(shapes)).toEqual({ id: "1", first: "2", "rest[0]": "x", "rest[1]": "y" });
    const card = '{"number":7,"cvc":"******","holder":{"password":"******"}}';
    expect(pay.name).toBe(`Pay $2.5 with ${card} as ****** by ******`);
    expect(pay.parameters).toEqual([
      { name: "amount", value: "$2.5" },
      { name: "card", value: card },
      { name: "pin", value: "******", mode: "hidden" },
    ]);
  });

  test("static methods and arrow functions are steps", () =>
    expect(outline(run.result("kinds"))).toBe("open, Arrow x"));

  test("parallel steps are siblings, and each ends after its promise", () => {
    const result = run.result("parallel");
    expect(outline(result)).toBe("A(A1), B(B1)");
    for (const step of result.steps) expect(step.stop).toBeGreaterThanOrEqual(step.steps[0].stop);
  });

  test("an assertion error is failed, another broken, and a caught one leaves the test passed", () => {
    const result = run.result("caught");
    expect(outline(result)).toBe("run:failed, run:broken");
    expect(result.steps[0].statusDetails).toMatchObject({ expected: "2", actual: "1" });
    expect(result.steps[1].statusDetails.message).toBe("no such thing");
  });

  test("a trace points at the user's line, and has none of our frames", () => {
    const { trace } = run.result("caught").steps[1].statusDetails;
    const line =
      readFileSync("test/projects/steps.test.ts", "utf8")
        .split("\n")
        .findIndex((text) => text.includes("no such thing")) + 1;
    expect(trace.split("\n")[1]).toContain(`steps.test.ts:${line}:`);
    expect(trace).not.toContain("allure-attributes/dist");
  });

  test("a soft assertion fails its own steps and no others", () => {
    expect(outline(run.result("soft"))).toBe("slow and fine, outer:failed(inner:failed), later");
    expect(run.result("soft").status).toBe("failed");
  });

  test("lazy thenables and promises with methods are steps that pass, and Vitest's own are followed", () => {
    expect(outline(run.result("thenables"))).toBe("run, run, run, run, run:failed");
  });

  test("fixture decorators make fixtures, and steps inside a step", () => {
    const { befores, afters } = run.fixtures("fixtures");
    expect(outline(befores)).toBe("Sign in as alice(type), Client.constructor");
    expect(parameters(befores[1])).toEqual({ host: "shop", token: "******" });
    expect(outline(afters)).toBe("signOut");
    expect(outline(run.result("fixtures"))).toBe("run(Sign in as bob(type))");
  });

  test("AllureSteps covers each method but the excepted", () =>
    expect(outline(run.result("pageObject"))).toBe("open(Close the menu)"));

  test("an undecorated override inherits the step and the mask, and its super call adds no step", () => {
    const result = run.result("overrides");
    expect(outline(result)).toBe("Submit ******(before super), Count 1(Count 0), Own save(Base save), Search for tea");
    expect(parameters(result.steps[0])).toEqual({ renamed: "******" });
  });

  test("concurrent tests stay apart", () => {
    const seen = run.all("concurrent").map((result) => `${labels(result, "tag")} ${outline(result)}`);
    expect(seen.sort()).toEqual(["concurrent(first, 30) first(first1)", "concurrent(second, 1) second(second1)"]);
  });
});

describeSample("private-steps", (run) => {
  test("private methods are steps", () =>
    expect(outline(run.result("private methods"))).toBe("Unlock with ******, #log"));
});

describeSample("parameter-decorators", (run) => {
  test("rules on parameters hold for tests, steps and constructors", () => {
    const result = run.result("logsIn");
    expect(result.parameters[1]).toEqual({ name: "timestamp", value: "1700000000", excluded: true });
    expect(parameters(result.steps[0])).toEqual({ login: "alice", password: "******" });
    const [connect] = run.fixtures(result).befores;
    expect([connect.name, parameters(connect)]).toEqual(["Connect to shop", { host: "shop", token: "******" }]);
  });
});
