import type { Frame } from "../runtime/scope.js";

declare const KIND: unique symbol;

type ContextKind = "container" | "test" | "fixture" | "step";

/** Stands for a container, a test, a fixture or a step. Code that runs in it reports there. */
export interface AllureContext<Kind extends ContextKind = ContextKind> {
  readonly [KIND]: Kind;
}

export const contextOf = <Kind extends ContextKind>(frame: Frame): AllureContext<Kind> =>
  frame as unknown as AllureContext<Kind>;

/** By its shape, as another copy of the package may have made it. */
export const isContext = (value: unknown): value is AllureContext =>
  (value as Partial<Frame> | null | undefined)?.scope?.root !== undefined;

const kindOf = ({ kind, scope }: Frame): ContextKind => (kind !== "scope" ? kind : scope.test ? "test" : "container");

/** The frame behind a context, which has to be of `kind` if that is given. */
export const frameOf = (context: AllureContext | undefined, action: string, kind?: ContextKind): Frame => {
  if (!isContext(context))
    throw new TypeError(
      `${action} needs the context of a ${kind ?? "test, fixture, step or container"}, and got none.`,
    );
  const frame = context as unknown as Frame;
  if (kind && kindOf(frame) !== kind) {
    throw new TypeError(`${action} needs the context of a ${kind}, and got that of a ${kindOf(frame)}.`);
  }
  return frame;
};

/** The same, for a context that has not been written. */
export const openFrameOf = (context: AllureContext | undefined, action: string, kind?: ContextKind): Frame => {
  const frame = frameOf(context, action, kind);
  if (frame.scope.isClosed) throw new Error(`${action} came after its ${kindOf(frame.scope.root)} was written.`);
  return frame;
};
