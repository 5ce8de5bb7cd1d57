import { readFileSync } from "node:fs";
import type { Attachment } from "allure-js-commons";
import type { Writer } from "allure-js-commons/sdk/reporter";
import type { Settings } from "../../config/options.js";
import type { Observer, Session } from "../../runtime/session.js";
import { getGuestSettings, warn } from "./settings.js";

const leaveToHost = (): void => {};

/** Records for an official adapter. It writes nothing, and keeps attachments until they are handed over. */
export class GuestSession implements Session {
  readonly settings: Settings = getGuestSettings();
  readonly publish = leaveToHost;
  readonly writer: Required<Writer> = {
    writeAttachment: (source, content) => void this.contents.set(source, Buffer.from(content)),
    writeAttachmentFromPath: (source, path) => void this.contents.set(source, readFileSync(path)),
    writeResult: leaveToHost,
    writeGroup: leaveToHost,
    writeGlobals: leaveToHost,
    writeEnvironmentInfo: leaveToHost,
    writeCategoriesDefinitions: leaveToHost,
    writeMetricResults: leaveToHost,
  };
  readonly observer?: Observer;
  readonly onSecret?: Session["onSecret"];
  readonly skipReasonOf?: Session["skipReasonOf"];
  private readonly contents = new Map<string, Buffer>();

  constructor(hooks: Pick<Session, "observer" | "onSecret" | "skipReasonOf">) {
    Object.assign(this, hooks);
  }

  /** Gives up an attachment's content. */
  take({ source }: Attachment): Buffer {
    const content = this.contents.get(source);
    this.contents.delete(source);
    return content ?? Buffer.alloc(0);
  }

  onWriteFailure(error: unknown): void {
    warn(`An Allure result is incomplete: ${(error as Error | undefined)?.message ?? error}`);
  }
}
