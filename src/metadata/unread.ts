// Metadata counts only on a test. Whether a method is one shows late, as a subclass can still make it one.
import { shared } from "../platform/shared.js";
import { warn } from "../platform/warnings.js";
import { isMetadata } from "./entries.js";
import { getLineage, memberChain } from "./lineage.js";
import { type Declaration, type Member, siteName } from "./store.js";

const state = shared("unread metadata", () => ({
  waiting: new Set<Declaration>(),
  read: new WeakSet<Member>(),
  /** Code that resolves a method's metadata itself decides what a test is, at times of its own. */
  hasOwnReader: false,
}));

/** Notes a class whose methods may have metadata. */
export const expectReading = (declaration: Declaration): void => {
  state.waiting.add(declaration);
};

/** Notes that these are the declarations of a test. */
export const markRead = (members: readonly Member[]): void => {
  for (const member of members) state.read.add(member);
};

/** Notes that the program runs tests through the SDK, or asks it for the metadata of methods. */
export const markOwnReader = (): void => {
  state.hasOwnReader = true;
};

const check = (member: Member): void => {
  const { owner } = member.parent;
  const chain = owner ? memberChain(getLineage(owner), member.key, member.isStatic) : [member];
  if (chain.some(({ entries }) => entries.some(({ kind }) => kind === "test" || kind === "todo"))) return;
  for (const site of chain) {
    if (state.read.has(site) || !site.entries.some(isMetadata)) continue;
    warn(
      `The metadata on ${siteName(site)} has no effect, as that method is not a test. Put it on the test, or set it ` +
        'from inside the method, as in allure.feature("..."). To name a step, use @AllureStep("...").',
    );
  }
};

/** Warns of metadata on methods that are no tests. To be called after a test, when its file's classes are all planned. */
export const warnOfUnreadMetadata = (): void => {
  if (state.waiting.size === 0) return;
  const members = [...state.waiting].flatMap((each) => [...each.members.values(), ...each.statics.values()]);
  state.waiting.clear();
  if (!state.hasOwnReader) members.forEach(check);
};
