import { types } from "node:util";
import type { Label } from "allure-js-commons";
import type { Category } from "allure-js-commons/sdk";
import type { Field } from "./fields.js";
import type { LinkTemplate, LinkTemplates, Settings } from "./options.js";
import { isObject } from "../values/members.js";

const readTemplate = (field: Field): LinkTemplate =>
  typeof field.value === "function" ? (field.value as LinkTemplate) : field.string();

const readLinkPattern = (field: Field): [string, LinkTemplates] => {
  const [placeholder, type] = /\{([^{}]+)\}/.exec(field.string()) ?? [];
  if (!placeholder || !type) field.fail('an address with the link type in braces, like "https://example.org/{issue}"');
  return [type.toLowerCase(), { urlTemplate: field.string().replaceAll(placeholder, "%s") }];
};

const readLinkTemplates = ([type, field]: [string, Field]): [string, LinkTemplates] => {
  const { urlTemplate, nameTemplate } = field.record(["urlTemplate", "nameTemplate"]);
  if (!urlTemplate) return field.fail('an object with "urlTemplate"');
  return [
    type.toLowerCase(),
    { urlTemplate: readTemplate(urlTemplate), nameTemplate: nameTemplate && readTemplate(nameTemplate) },
  ];
};

const readLabel = (field: Field): Label => {
  const { name, value } = field.record(["name", "value"]);
  return name && value
    ? { name: name.string(), value: value.scalar() }
    : field.fail('an object with "name" and "value"');
};

const readLabels = (field: Field): Label[] =>
  Array.isArray(field.value)
    ? field.list().map(readLabel)
    : field
        .entries()
        .flatMap(([name, values]) =>
          (Array.isArray(values.value) ? values.list() : [values]).map((value) => ({ name, value: value.scalar() })),
        );

const readCategory = (field: Field): Category =>
  Object.fromEntries(field.entries().map(([key, { value }]) => [key, types.isRegExp(value) ? value.source : value]));

const readSecretName = (field: Field): { source: string; flags: string } =>
  types.isRegExp(field.value)
    ? { source: field.value.source, flags: field.value.flags.replace(/[gy]/g, "") }
    : { source: `^${field.string().replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}$`, flags: "i" };

const readStrings = (field: Field): string[] => field.list().map((item) => item.string());

const readListener = (field: Field): object =>
  isObject(field.value) && !Array.isArray(field.value) ? field.value : field.fail("an object");

type Option = Exclude<keyof Settings, "testPlan" | "selection">;

const READERS: { [Key in Option]: (field: Field) => Settings[Key] } = {
  resultsDir: (field) => field.string().trim() || field.fail("a folder"),
  clean: (field) => field.boolean(),
  title: (field) => field.scalar(),
  links: (field) =>
    Object.fromEntries(
      Array.isArray(field.value) ? field.list().map(readLinkPattern) : field.entries().map(readLinkTemplates),
    ),
  globalLabels: readLabels,
  environmentInfo: (field) => Object.fromEntries(field.entries().map(([key, value]) => [key, value.scalar()])),
  categories: (field) => field.list().map(readCategory),
  listeners: (field) => field.list().map(readListener),
  failExceptions: readStrings,
  secrets: (field) => {
    const { names, env } = field.record(["names", "env"]);
    return { names: names?.list().map(readSecretName) ?? [], env: env ? readStrings(env) : [] };
  },
  keepMaskedValues: (field) => field.boolean(),
  defaultBddHierarchy: (field) => field.boolean(),
  reportMatchers: (field) => field.boolean(),
  stepNames: (field) =>
    field.value === "method" || field.value === "sentence" ? field.value : field.fail('"method" or "sentence"'),
  attachConsole: (field) => field.boolean(),
  lowerDecorators: (field) => field.boolean(),
  detail: (field) => field.boolean(),
  suiteTitle: (field) => field.boolean(),
  reportAnnotations: (field) => field.boolean(),
  useLegacyFullName: (field) => field.boolean(),
};

/** Checks options from code or from the file. `directory` is the file's name for `resultsDir`. */
export const readOptions = (field: Field): Partial<Settings> => {
  const { directory, ...fields } = field.record(["directory", ...(Object.keys(READERS) as Option[])]);
  if (directory) fields.resultsDir ??= directory;
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, READERS[key as Option](value)]));
};
