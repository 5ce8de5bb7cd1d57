// An element would show as `{}`, and the browser as its session's data. They are told by their shape, as their classes
// are not exported.
import type { StepResult } from "allure-js-commons";
import { shared } from "../../platform/shared.js";
import { currentFrame } from "../../runtime/context.js";
import { addDescriber, cutText } from "../../values/format.js";
import { isObject } from "../../values/members.js";
import { isChainable } from "./internals.js";

/** What is read of an element, a list of elements and a browser. */
interface Known {
  selector?: unknown;
  index?: number;
  foundWith?: string;
  capabilities?: { browserName?: string; platformName?: string };
  isMultiremote?: boolean;
  instances?: string[];
}

const ELEMENT = "Element";

const has = (value: object, ...methods: string[]): boolean =>
  methods.every((method) => typeof Reflect.get(value, method) === "function");

/** A selector can also be a function or a reference. */
const selectorOf = ({ selector }: Known): string => (typeof selector === "string" ? cutText(selector, 200) : ELEMENT);

const describeSettled = (value: object): string | undefined => {
  const known: Known = value;
  if (Array.isArray(value)) {
    const isList = Object.hasOwn(value, "foundWith") && "selector" in value;
    return isList ? `${selectorOf(known)} (${value.length} found)` : undefined;
  }
  if (!has(value, "$", "$$", "addCommand")) return undefined;
  if (has(value, "getElement", "waitForExist"))
    return selectorOf(known) + (typeof known.index === "number" ? `[${known.index}]` : "");
  if (!has(value, "reloadSession")) return undefined;
  const name = known.isMultiremote ? known.instances?.join(", ") : known.capabilities?.browserName;
  return `Browser(${name ?? known.capabilities?.platformName ?? ""})`;
};

const replaceIn = (item: StepResult, replace: (text: string) => string): void => {
  item.name &&= replace(item.name);
  item.parameters = item.parameters.map((each) => ({ ...each, value: replace(each.value) }));
  for (const attachment of item.attachments) attachment.name = replace(attachment.name);
};

const withInner = (item: StepResult): StepResult[] => [item, ...item.steps.flatMap(withInner)];

const chains = shared("chainable elements", () => ({ count: 0, texts: new WeakMap<object, string>() }));

/** The selector of a chain is known only when its search has ended. Until then a numbered text stands in for it. */
const describeChainable = (chain: Promise<unknown>): string => {
  const standIn = chains.texts.get(chain) ?? `[${ELEMENT} ${++chains.count}]`;
  chains.texts.set(chain, standIn);
  const frame = currentFrame();
  if (!frame) return standIn;
  const { scope, item, steps = [] } = frame;
  const earlier = steps.length;
  const fillIn = (text = ELEMENT): void => {
    chains.texts.set(chain, text);
    if (scope.isClosed || text === standIn) return;
    const { befores, afters } = scope.container;
    const items = [...scope.open, ...befores, ...afters, ...steps.slice(earlier).flatMap(withInner)];
    for (const each of item ? [item, ...items] : items) replaceIn(each, (old) => old.replaceAll(standIn, () => text));
  };
  chain.then((found) => (isObject(found) ? describeSettled(found) : undefined)).then(fillIn, () => fillIn());
  return standIn;
};

/** Makes an element show as its selector, and the browser as its name. */
export const addDescribers = (): void => {
  shared("webdriverio describers", () => {
    addDescriber((value) => (isChainable(value) ? describeChainable(value) : describeSettled(value)));
    return {};
  });
};
