import type { Scope } from "../../runtime/scope.js";

/** Keeps a host's writes in their order, when some have to wait for a stream. */
export class WriteQueue {
  /** Set while some wait. */
  pending: Promise<unknown> | undefined;
  private readonly waiting = new Set<() => void>();

  /** Writes at once, unless these scopes or earlier ones have a stream still to be read. */
  add(scopes: Scope[], write: () => void): void {
    const waits = [this.pending, ...scopes.map((scope) => scope.settle())].filter(Boolean);
    if (waits.length === 0) return write();
    this.waiting.add(write);
    const pending = Promise.all(waits).then(() => {
      if (this.waiting.delete(write)) write();
      if (this.pending === pending) this.pending = undefined;
    });
    this.pending = pending;
  }

  /** Writes all that waits, without the streams, as the process is about to end. */
  stopWaiting(): void {
    for (const write of this.waiting) if (this.waiting.delete(write)) write();
  }
}
