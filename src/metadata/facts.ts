// What the transformer tells the run time about a class. Compiled code holds these shapes as literals and is run
// against later releases, so fields may be added here, and never renamed or removed.
import type { Binding } from "../values/parameter-rules.js";

export type { Binding };

/** The decorators that a doc comment may hold. */
export const DOC_TAG_NAMES = [
  "AllureAfter",
  "AllureAttachment",
  "AllureAttachmentFile",
  "AllureBddHierarchy",
  "AllureBefore",
  "AllureDescription",
  "AllureDescriptionHtml",
  "AllureEpic",
  "AllureFeature",
  "AllureFlaky",
  "AllureId",
  "AllureIssue",
  "AllureLabel",
  "AllureLayer",
  "AllureLink",
  "AllureMuted",
  "AllureName",
  "AllureOwner",
  "AllureParameter",
  "AllureParentSuite",
  "AllureSeverity",
  "AllureStep",
  "AllureSteps",
  "AllureStory",
  "AllureSubSuite",
  "AllureSuite",
  "AllureSuiteHierarchy",
  "AllureTag",
  "AllureTmsItem",
] as const;

export type DocTagName = (typeof DOC_TAG_NAMES)[number];

/** A decorator written in a doc comment: its name, then its literal arguments. */
export type DocTag = readonly [name: DocTagName, ...args: unknown[]];

/** What classes, interfaces and their members have in common. */
export interface DocFacts {
  /** The prose of the doc comment, without its tags. Needed only where `AllureDescription()` may ask for it. */
  readonly doc?: string;
  /** Top to bottom. Only on interfaces, their methods and abstract methods. */
  readonly tags?: readonly DocTag[];
  /** Names as written. A destructured parameter is `argN`, a rest parameter `...name`; `this` is left out. */
  readonly parameters?: readonly string[];
  /** The variables that its destructured parameters declare. */
  readonly bindings?: readonly Binding[];
}

/** The one key of the argument that the transformer adds to a call of `decorate`. */
export const FUNCTION_FACTS_KEY = "allure-attributes:function";

/** What is known of the function in a call of `decorate`. */
export interface FunctionFacts extends Pick<DocFacts, "parameters" | "bindings"> {
  /** Its own, or else that of the variable or the property that it is assigned to. */
  readonly name?: string;
}

export interface MemberFacts extends DocFacts {
  /** A private name keeps its `#`. */
  readonly name: string;
  readonly static?: boolean;
}

/** An interface, or a function that returns a class used as one. The function is first called when the class that
 * implements it is defined, and again later if it threw or returned undefined then. */
export type InterfaceLink = InterfaceFacts | (() => unknown);

export interface InterfaceFacts extends DocFacts {
  /** The same for one interface wherever it is emitted, so that it applies once. Holds no absolute path. */
  readonly id: string;
  readonly name: string;
  readonly extends?: readonly InterfaceLink[];
  readonly members?: readonly MemberFacts[];
}

/** `parameters` are the constructor's. */
export interface ClassFacts extends DocFacts {
  readonly name?: string;
  readonly implements?: readonly InterfaceLink[];
  readonly members?: readonly MemberFacts[];
}
