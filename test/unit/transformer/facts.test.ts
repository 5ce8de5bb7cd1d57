import { describe, expect, test } from "vitest";
import type { InterfaceFacts } from "../../../src/metadata/facts.js";
import { createProject, factsOf, HOSTS } from "./project.js";

const IMPORTS =
  'import { AllureDescription, AllureMeta, AllureParameter, AllureStep, AllureSteps } from "allure-attributes";\n';

const DOCUMENTED = `${IMPORTS}
/**
 * All about the shop. Mail team@AllureShop.example, or see \`@AllureTypo\` and {@link AllureStep}.
 * We use @AllureStep on each call.
 *
 * - first
 *   - nested
 *
 * @AllureEpic("Shop (new)") @AllureFlaky
 * @AllureLink("https://example.org/a@b", {
 *   name: 'It\\'s "here"',
 * })
 * @see somewhere
 * @example
 * @AllureTag(notLiteral)
 * @remarks
 * @AllureLabel(\`n\`, -1.5, [true, null, undefined])
 * @AllureDescription()
 */
interface Shop {
  /** @AllureStep("Log in as {user}") */
  logIn(this: Shop, user: string, /** @AllureParameter({ mode: "masked" }) */ password: string): void;
  /** @AllureStep */
  "log out": (everywhere: boolean) => void;
  /** No tags. */
  close(): void;
}
export class A implements Shop {}
`;

describe.each(Object.entries(HOSTS))("under %s", (_, load) => {
  test("tags are read with their literal arguments, and text that only looks like one is not", async () => {
    const { A } = await load(createProject({ "main.ts": DOCUMENTED }));
    const { id: _id, ...shop } = factsOf(A)!.implements![0] as InterfaceFacts;
    expect(shop).toEqual({
      name: "Shop",
      doc:
        "All about the shop. Mail team@AllureShop.example, or see `@AllureTypo` and {@link AllureStep}.\n" +
        "We use @AllureStep on each call.\n\n- first\n  - nested",
      tags: [
        ["AllureEpic", "Shop (new)"],
        ["AllureFlaky"],
        ["AllureLink", "https://example.org/a@b", { name: 'It\'s "here"' }],
        ["AllureLabel", "n", -1.5, [true, null, undefined]],
        ["AllureDescription"],
      ],
      members: [
        {
          name: "logIn",
          parameters: ["user", "password"],
          tags: [
            ["AllureStep", "Log in as {user}"],
            ["AllureParameter", 1, { mode: "masked" }],
          ],
        },
        { name: "log out", parameters: ["everywhere"], tags: [["AllureStep"]] },
      ],
    });
  });

  test("a BOM and CRLF change nothing", async () => {
    const plain = await load(createProject({ "main.ts": DOCUMENTED }));
    const windows = await load(createProject({ "main.ts": `\uFEFF${DOCUMENTED.replaceAll("\n", "\r\n")}` }));
    expect(factsOf(windows.A)).toEqual(factsOf(plain.A));
  });

  test("an abstract method's tags go on its own class", async () => {
    const main = `export abstract class Page { /** @AllureStep("Open {url}") */ abstract open(url: string): void; other(a: 1) {} }
      export class Home extends Page { open(address: string) {} }`;
    const { Page, Home } = await load(createProject({ "main.ts": main }));
    expect(factsOf(Page)!.members).toEqual([
      { name: "open", parameters: ["url"], tags: [["AllureStep", "Open {url}"]] },
    ]);
    expect(factsOf(Home)!.members).toEqual([{ name: "open", parameters: ["address"] }]);
  });

  describe.each([
    ["standard decorators", {}],
    ["legacy decorators", { experimentalDecorators: true }],
    ["standard decorators, for ES2020", { target: "ES2020" }],
    ["legacy decorators, for ES2020", { experimentalDecorators: true, target: "ES2020" }],
  ])("with %s", (_dialect, compilerOptions) => {
    const run = (source: string) => load(createProject({ "main.ts": IMPORTS + source }, { compilerOptions }));

    test("parameters are named as written", async () => {
      const { A } = await run(`@AllureSteps() export class A {
        constructor(private readonly url: string, retries = 3) {}
        plain(this: A, first: string, { id }: { id: 1 }, [x] = [1], last?: 1, ...rest: 1[]) {}
        static create(name: string) {}
        #hidden(secret: string) {}
        arrow = ((item: string) => {}) as unknown;
        count = 1;
        get size() { return 1; }
        ["computed" + 1](unknown: 1) {}
      }`);
      expect(factsOf(A)).toEqual({
        name: "A",
        parameters: ["url", "retries"],
        members: [
          {
            name: "plain",
            parameters: ["first", "arg1", "arg2", "last", "...rest"],
            bindings: [
              { name: "id", at: 1, path: ["id"] },
              { name: "x", at: 2, path: ["0"] },
            ],
          },
          { name: "create", static: true, parameters: ["name"] },
          { name: "#hidden", parameters: ["secret"] },
          { name: "arrow", parameters: ["item"] },
        ],
      });
    });

    test("a doc comment is kept only where a description may ask for it", async () => {
      const { A } = await run(`const Documented = AllureMeta(AllureDescription());
        /** The class. */
        @AllureDescription() export class A {
          /** Above.
           * @param a ignored */ @AllureDescription() above() {}
          @AllureDescription() /** Below. */ below() {}
          /** By a meta. */ @Documented meta() {}
          /** On a signature. */ overloaded(): void;
          @AllureDescription() overloaded() {}
          /** Unused. */ @AllureDescription("Own text") own() {}
          /** Unused. */ @AllureStep() step() {}
        }`);
      expect(factsOf(A)!.doc).toBe("The class.");
      expect(factsOf(A)!.members!.map(({ doc }) => doc)).toEqual([
        "Above.",
        "Below.",
        "By a meta.",
        "On a signature.",
        undefined,
        undefined,
      ]);
    });

    test("an anonymous default export is declared", async () => {
      expect(factsOf((await run("@AllureSteps() export default class {}")).default)).toEqual({ name: "default" });
    });

    test("fields that no decorator can reach are handed over, and keep their names", async () => {
      const { A, B } = await run(`export class A { @AllureStep() open = () => {}; plain = () => {}; }
        export class B extends A { open = () => {}; count = 1; static create = () => {}; }`);
      const legacy = "experimentalDecorators" in compilerOptions;
      expect(new A().handedOver).toEqual(legacy ? ["open"] : undefined);
      expect(new B().handedOver).toEqual(legacy ? ["open", "open"] : ["open"]);
      expect(new B().open.name).toBe("open");
    });
  });

  test("a parameter decorator is enough to declare a class", async () => {
    const main = `${IMPORTS} export class A { constructor(@AllureParameter({}) key = "") {} open(@AllureParameter({}) url: string) {} }`;
    const { A } = await load(
      createProject({ "main.ts": main }, { compilerOptions: { experimentalDecorators: true, target: "ES2020" } }),
    );
    expect(factsOf(A)).toEqual({ name: "A", parameters: ["key"], members: [{ name: "open", parameters: ["url"] }] });
  });
});
