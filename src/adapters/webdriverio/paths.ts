import { relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { startFolder } from "../../platform/node/platform.js";

/** A spec's path or URL as the reporter writes it in a full name: from the project, with forward slashes. */
export const toProjectPath = (spec: string): string =>
  relative(startFolder(), spec.startsWith("file:") ? fileURLToPath(spec) : resolve(startFolder(), spec)).replaceAll(
    "\\",
    "/",
  );
