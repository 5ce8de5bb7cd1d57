import { warn } from "../../../platform/warnings.js";
import { type Frame, type Observer, Scope, type Session } from "../../../runtime/scope.js";
import { unscopedSecrets } from "../../../values/secrets.js";

const NEXT_TICK = Promise.resolve();

/**
 * A browser has no asynchronous context, so after an `await` code does not know its step. This tells it by the steps
 * that are running, which is right as long as they run one after the other.
 */
export class OpenFrames implements Observer {
  private readonly waiting = new Set<Frame>();

  /** Not at once: a step that starts in the same tick, as in `Promise.all`, is a sibling. No continuation comes sooner. */
  onStart(frame: Frame): void {
    void NEXT_TICK.then(() => frame.scope.open.has(frame.item!) && this.waiting.add(frame));
  }

  onStop(frame: Frame): void {
    this.waiting.delete(frame);
  }

  /** The innermost running step or fixture below a frame. Of overlapping ones, it is the frame around them. */
  innermost(outer: Frame): Frame {
    for (const frame of this.waiting) if (!frame.scope.open.has(frame.item!)) this.waiting.delete(frame);
    const [only, other] = [...this.waiting].filter(
      ({ scope, parent }) => scope === outer.scope && parent?.item === outer.item,
    );
    return only && !other ? this.innermost(only) : outer;
  }
}

/** Where code reports that could belong to any of several tests. Nothing of it is shown, and its secrets hold for all. */
export const frameOfNoTest = (session: Pick<Session, "settings" | "onSecret">): Frame => {
  warn(
    "In browser mode, what a concurrent test reports after its first await cannot be told from the other tests', " +
      "and is left out. Do not make such tests concurrent.",
  );
  const writer = { writeAttachment: () => {}, writeAttachmentFromPath: () => {} };
  const onSecret = (text: string): void => {
    if (unscopedSecrets.add(text)) session.onSecret?.(text);
  };
  return new Scope({ settings: session.settings, writer, onSecret }).root;
};
