import { Buffer } from "node:buffer";
import type { Attachment } from "allure-js-commons";
import type { Writer } from "allure-js-commons/sdk/reporter";
import type { Settings } from "../../config/options.js";
import type { Observer, Session } from "../../runtime/scope.js";
import { getGuestSettings } from "./settings.js";
import { onRealDisk, readWhole } from "../../platform/node/disk.js";
import { warn } from "../../platform/warnings.js";
import type { Output } from "../../results/write.js";

const leaveToHost = (): void => {};

/** Records for an official adapter. It writes nothing, and keeps attachments until they are handed over. */
export class GuestSession implements Output {
  readonly settings: Settings = getGuestSettings();
  readonly publish = leaveToHost;
  readonly writer: Required<Writer> = {
    writeAttachment: (source, content) => this.contents.set(source, Buffer.from(content)),
    writeAttachmentFromPath: (source, path) =>
      this.contents.set(
        source,
        onRealDisk(() => readWhole(path)),
      ),
    writeResult: leaveToHost,
    writeGroup: leaveToHost,
    writeGlobals: leaveToHost,
    writeEnvironmentInfo: leaveToHost,
    writeCategoriesDefinitions: leaveToHost,
    writeMetricResults: leaveToHost,
  };
  readonly observer?: Observer;
  readonly missesTestEnds?: boolean;
  readonly isUnderWay?: Session["isUnderWay"];
  readonly onSecret?: Session["onSecret"];
  readonly skipReasonOf?: Session["skipReasonOf"];
  private readonly contents = new Map<string, Buffer>();

  constructor(hooks: Pick<Session, "observer" | "missesTestEnds" | "isUnderWay" | "onSecret" | "skipReasonOf">) {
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
