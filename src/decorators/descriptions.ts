import type { Entry } from "../metadata/entries.js";
import type { Optional } from "../runtime/metadata-api.js";
import type { NameTemplate } from "../values/template.js";
import { checkName, checkOptions, checkText } from "./argument-checks.js";
import { bareOrCalled, called, CLASS_OR_METHOD, defineDecorator } from "./define.js";
import type { BareOrCalled, MetadataDecorator } from "./types.js";

type DescriptionOptions = { append?: boolean };

const describing = (name: string, entries: () => Entry[]): MetadataDecorator =>
  defineDecorator({ name, positions: CLASS_OR_METHOD, entries });

const description = (field: "description" | "descriptionHtml", text: string | undefined, options: unknown): Entry => ({
  kind: "description",
  field,
  text: text === undefined ? text : String(checkText(text, "the description")),
  append: checkOptions(options as DescriptionOptions, ["append"]).append ?? false,
});

/**
 * Sets the description, in Markdown. It replaces the inherited text; with `append` it follows as a new paragraph.
 * With no text it takes the doc comment, which needs the transformer.
 */
export const AllureDescription: BareOrCalled<
  [markdown: Optional<string>, options?: DescriptionOptions] | [options?: DescriptionOptions],
  MetadataDecorator
> = bareOrCalled((...args) =>
  describing("AllureDescription", () => {
    const [first, options] = args;
    if (first === null || first === undefined)
      return args.length === 0 ? [description("description", undefined, {})] : [];
    return [
      typeof first === "object"
        ? description("description", undefined, first)
        : description("description", first, options),
    ];
  }),
);

/** Sets the description, in HTML. It replaces the inherited text; with `append` it follows directly. */
export const AllureDescriptionHtml = called(
  "AllureDescriptionHtml",
  (html: Optional<string>, options?: DescriptionOptions): MetadataDecorator =>
    describing("AllureDescriptionHtml", () =>
      html === null || html === undefined ? [] : [description("descriptionHtml", html, options)],
    ),
);

/**
 * On a method: the test's display name, a template of its row. On a class: its name in the suite tree.
 * It is not inherited, and does not change the test's identity.
 */
export const AllureName = called("AllureName", (template: Optional<NameTemplate>): MetadataDecorator =>
  describing("AllureName", () => {
    const name = checkName(template);
    return name ? [{ kind: "name", name }] : [];
  }),
);

/** Marks tests as flaky in the report. */
export const AllureFlaky: BareOrCalled<[], MetadataDecorator> = bareOrCalled(() =>
  describing("AllureFlaky", () => [{ kind: "flag", flag: "flaky" }]),
);

/** Marks tests as muted in the report. They still run, and still fail the run. */
export const AllureMuted: BareOrCalled<[], MetadataDecorator> = bareOrCalled(() =>
  describing("AllureMuted", () => [{ kind: "flag", flag: "muted" }]),
);
