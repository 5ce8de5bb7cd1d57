import { existsSync, readFileSync } from "node:fs";
import type { TestResult } from "@playwright/test/reporter";
import type { StepResult } from "allure-js-commons";
import { attachFile, attachValue } from "../../../runtime/attachments.js";
import type { Frame, Scope } from "../../../runtime/scope.js";
import { IMAGE_DIFF } from "../../../values/content-types.js";
import { stripTerminalCodes } from "../../../values/terminal-codes.js";
import { type AttachmentNote, RECORD_TYPE } from "../record.js";
import { MESSAGE_TYPE } from "../scrub-data.js";

type Attachment = TestResult["attachments"][number];

/** Allure opens an attachment of this type in Playwright's trace viewer. */
const TRACE_TYPE = "application/vnd.allure.playwright-trace";

/** What Playwright itself records of a test. It attaches those in whichever of its fixtures is torn down then. */
const ARTIFACTS = /^(screenshot|video|trace|error-context)$/;

const DIFF_PART = /^(.*)-(expected|actual|diff)\.(?:png|webp|jpe?g)$/;

/** Where something is attached. */
export interface Place {
  scope: Scope;
  item: StepResult;
}

const frameAt = ({ scope, item }: Place): Frame => ({ ...scope.root, item, steps: item.steps });

const toDataUrl = ({ contentType, path, body }: Attachment): string =>
  `data:${contentType};base64,${(body ?? readFileSync(path!)).toString("base64")}`;

/** Attaches what a test or a step has printed. */
export const attachOutput = (place: Place, output: { stdout?: string; stderr?: string }): void => {
  for (const name of ["stdout", "stderr"] as const) {
    if (output[name]) attachValue(frameAt(place), stripTerminalCodes(output[name]), { name });
  }
};

/** The attachments of one attempt. Each is given out once. */
export class Attachments {
  private readonly left: Map<number, Attachment>;

  constructor(
    attachments: readonly Attachment[],
    private readonly notes: Record<number, AttachmentNote> = {},
  ) {
    this.left = new Map(attachments.entries());
  }

  /** Whether Playwright made the attachment at this position by itself. */
  isArtifact(index: number): boolean {
    const attachment = this.left.get(index);
    return attachment?.path !== undefined && ARTIFACTS.test(attachment.name);
  }

  /** Attaches those at some positions or, without any, all that are left. */
  put(place: Place, indices: readonly number[] = [...this.left.keys()]): void {
    const diffs = new Map<string, Record<string, Attachment>>();
    for (const index of indices) {
      const attachment = this.left.get(index);
      this.left.delete(index);
      // Playwright's own reporters pass over a file that is gone, as one is under `preserveOutput`.
      const isGone = attachment?.path !== undefined && !existsSync(attachment.path);
      if (!attachment || isGone || [MESSAGE_TYPE, RECORD_TYPE].includes(attachment.contentType)) continue;
      const { name = attachment.name, extension, isGlobal } = this.notes[index] ?? {};
      const isTrace = attachment.name === "trace" && attachment.contentType === "application/zip";
      const spec = { name, contentType: isTrace ? TRACE_TYPE : attachment.contentType, extension, global: isGlobal };
      if (attachment.path) attachFile(frameAt(place), attachment.path, spec);
      else attachValue(frameAt(place), attachment.body, spec);
      const [, image, part] = DIFF_PART.exec(name) ?? [];
      if (part) diffs.set(image!, { ...diffs.get(image!), [part]: attachment });
    }
    for (const [name, parts] of diffs) {
      if (!parts.expected || !parts.actual) continue;
      // Read while it is turned into JSON, where a failure becomes a broken step.
      const toJSON = (): object => ({
        name,
        ...Object.fromEntries(Object.entries(parts).map(([part, each]) => [part, toDataUrl(each)])),
      });
      attachValue(frameAt(place), { toJSON }, { name, contentType: IMAGE_DIFF });
    }
  }
}
