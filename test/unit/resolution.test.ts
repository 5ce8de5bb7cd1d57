import fc from "fast-check";
import { expect, test } from "vitest";
import * as api from "../../src/entries/index.js";
import { resolveMetadata } from "../../src/entries/sdk.js";

const annotation = fc.record({
  kind: fc.constantFrom("tag", "owner", "hierarchy", "description", "append"),
  value: fc.constantFrom("a", "b", "c", "d"),
  metaDepth: fc.nat(2),
});
const annotations = fc.array(annotation, { maxLength: 3 });
const picks = fc.array(fc.nat(), { maxLength: 3 });
const type = fc.record({ onType: annotations, onMethod: fc.option(annotations), picks });
const hierarchy = fc.record({
  interfaces: fc.array(type, { maxLength: 5 }),
  classes: fc.array(type, { minLength: 1, maxLength: 4 }),
});

const decoratorFor = ({ kind, value, metaDepth }) => {
  if (metaDepth > 0) return api.AllureMeta(decoratorFor({ kind, value, metaDepth: metaDepth - 1 }));
  if (kind === "description" || kind === "append") return api.AllureDescription(value, { append: kind === "append" });
  return { tag: api.AllureTag, owner: api.AllureOwner, hierarchy: api.AllureBddHierarchy }[kind](value);
};

const chosen = (node, among) => (among.length > 0 ? node.picks.map((pick) => among[pick % among.length]) : []);

/** Defines a real class, as TypeScript does under experimentalDecorators. */
const define = (node, base, interfaces) => {
  const defined = node.onMethod
    ? class extends base {
        run() {}
      }
    : class extends base {};
  if (node.onMethod?.length) {
    Reflect.decorate(
      node.onMethod.map(decoratorFor),
      defined.prototype,
      "run",
      Object.getOwnPropertyDescriptor(defined.prototype, "run"),
    );
  }
  return Reflect.decorate(
    [...node.onType.map(decoratorFor), api.AllureImplements(...chosen(node, interfaces))],
    defined,
  );
};

/** The rules of resolution, spelt out on plain data. */
const model = ({ interfaces, classes }) => {
  const order = [];
  const visit = (node) => {
    chosen(node, interfaces.slice(0, interfaces.indexOf(node))).forEach(visit);
    if (!order.includes(node)) order.push(node);
  };
  for (const node of classes) chosen(node, interfaces).forEach(visit);

  const sequence = ["onType", "onMethod"].flatMap((level) => {
    const lastWithHierarchy = classes.findLast((node) => node[level]?.some(({ kind }) => kind === "hierarchy"));
    return [
      ...order.flatMap((node) => node[level] ?? []),
      ...classes.flatMap((node) =>
        (node[level] ?? []).filter(({ kind }) => kind !== "hierarchy" || node === lastWithHierarchy),
      ),
    ];
  });
  const values = (wanted) => sequence.filter(({ kind }) => kind === wanted).map(({ value }) => value);
  const texts = sequence.filter(({ kind }) => kind === "description" || kind === "append");
  const kept = texts.slice(
    Math.max(
      0,
      texts.findLastIndex(({ kind }) => kind === "description"),
    ),
  );
  return {
    tag: [...new Set(values("tag"))],
    feature: [...new Set(values("hierarchy"))],
    owner: values("owner").slice(-1),
    description: kept.map(({ value }) => value).join("\n\n") || undefined,
  };
};

test("resolution agrees with a naive model on random hierarchies", () => {
  const property = fc.property(hierarchy, (shape) => {
    const interfaces = [];
    for (const node of shape.interfaces) interfaces.push(define(node, Object, interfaces));
    const concrete = shape.classes.reduce(
      (base, node) => define(node, base, interfaces),
      class {
        run() {}
      },
    );
    const { labels, description } = resolveMetadata(concrete, "run");
    const values = (wanted) => labels.filter(({ name }) => name === wanted).map(({ value }) => value);
    expect({ tag: values("tag"), feature: values("feature"), owner: values("owner"), description }).toEqual(
      model(shape),
    );
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
});

test("each entry names the declaration that it came from, and replaced ones are left out", () => {
  class Base {
    run() {}
  }
  class Derived extends Base {}
  Reflect.decorate([api.AllureOwner("old"), api.AllureTag("a"), api.AllureDescription("old")], Base);
  Reflect.decorate([api.AllureOwner("new"), api.AllureTag("a"), api.AllureIssue("B-1")], Derived);
  Reflect.decorate(
    [api.AllureDescription("new"), api.AllureId(7)],
    Base.prototype,
    "run",
    Object.getOwnPropertyDescriptor(Base.prototype, "run"),
  );
  expect(resolveMetadata(Derived, "run").sources).toEqual([
    { kind: "label", name: "tag", value: "a", declaration: "Base" },
    { kind: "label", name: "owner", value: "new", declaration: "Derived" },
    { kind: "link", name: "issue", value: "B-1", declaration: "Derived" },
    { kind: "description", value: "new", declaration: "Base.run" },
    { kind: "label", name: "ALLURE_ID", value: "7", declaration: "Base.run" },
  ]);
  expect(() => resolveMetadata(Derived, "walk")).toThrow("Derived has no method walk");
});
