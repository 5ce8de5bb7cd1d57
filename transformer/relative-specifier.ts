import { posix } from "node:path";
import { isDeclarationFile, toJavaScriptName } from "./syntax/file-kinds.js";

/** The specifier by which one file imports another. A declaration file stands for the JavaScript beside it. */
export const toRelativeSpecifier = (importer: string, file: string): string => {
  const path = posix.relative(posix.dirname(importer), isDeclarationFile(file) ? toJavaScriptName(file) : file);
  return path.startsWith("../") ? path : `./${path}`;
};
