import { toLinks } from "../metadata/labels.js";
import type { Optional } from "../runtime/metadata-api.js";
import { checkOptions, checkText } from "./argument-checks.js";
import { called, CLASS_OR_METHOD, defineDecorator } from "./define.js";
import type { MetadataDecorator } from "./types.js";

type LinkOptions = { name?: string; type?: string };

const linking = (decorator: string, fixedType?: string) =>
  called(decorator, (url: Optional<string | number>, options?: LinkOptions): MetadataDecorator =>
    defineDecorator({
      name: decorator,
      positions: CLASS_OR_METHOD,
      entries: () => {
        const { name, type = fixedType } = checkOptions(options, fixedType ? ["name"] : ["name", "type"]);
        return toLinks(checkText(url, "an address or an id"), name, type).map((link) => ({ kind: "link", link }));
      },
    }),
  );

/** Adds a link: an address, or an id for the template of its type. */
export const AllureLink: (url: Optional<string>, options?: { name?: string; type?: string }) => MetadataDecorator =
  linking("AllureLink");

/** Adds a link of type `issue`: an address, or an id for the `issue` template. */
export const AllureIssue: (id: Optional<string | number>, options?: { name?: string }) => MetadataDecorator = linking(
  "AllureIssue",
  "issue",
);

/** Adds a link of type `tms`: an address, or an id for the `tms` template. */
export const AllureTmsItem: (id: Optional<string | number>, options?: { name?: string }) => MetadataDecorator = linking(
  "AllureTmsItem",
  "tms",
);
