import type { Link } from "allure-js-commons";
import type { LinkTemplate, Settings } from "../config/options.js";
import type { Warn } from "../platform/warnings.js";

/** `PROJ:12` parses as a URL too, so a scheme alone does not make an address. */
const isAbsolute = (url: string): boolean => /^([a-z][a-z\d+.-]*:\/\/|(mailto|tel|urn|data):)/i.test(url);

/** @param encode Takes the id, and the parts of the template before and after it. */
const apply = (
  template: LinkTemplate,
  id: string,
  encode: (id: string, before: string, after: string) => string,
): string =>
  typeof template === "function"
    ? String(template(id))
    : template.replaceAll("%s", (_, offset: number) => encode(id, template.slice(0, offset), template.slice(offset)));

/** In a path an id can be a path itself, with a fragment. In a query all of it is one value. */
const encodeId = (id: string, before: string, after: string): string => {
  // `encodeURIComponent` refuses a lone surrogate.
  const encoded = encodeURIComponent(id.replace(/\p{Surrogate}/gu, "\uFFFD"));
  if (before.includes("?")) return encoded;
  const withSlashes = encoded.replaceAll("%2F", "/");
  // A fragment would swallow the template's own query or fragment.
  return before.includes("#") || /[?#]/.test(after) ? withSlashes : withSlashes.replace("%23", "#");
};

/** Turns a link's id into an address by the template of its type. */
export const formatLink = (link: Link, templates: Settings["links"], warn: Warn): Link => {
  if (isAbsolute(link.url)) return link;
  const type = (link.type ?? "link").toLowerCase();
  const found = Object.hasOwn(templates, type) ? templates[type] : undefined;
  if (!found) {
    const example = `links: { ${JSON.stringify(type)}: { urlTemplate: "https://example.org/%s" } }`;
    warn(`Links of type "${type}" have an id but no template, so they lead nowhere. Set the option ${example}.`);
    return { ...link, name: link.name ?? link.url };
  }
  try {
    const name = link.name ?? apply(found.nameTemplate ?? "%s", link.url, String);
    return { ...link, name, url: apply(found.urlTemplate, link.url, encodeId) };
  } catch (error) {
    warn(`The template for links of type "${type}" threw, so they are left as they are: ${error}`);
    return link;
  }
};
