import { Mime } from "mime/lite";
import standardTypes from "mime/types/standard.js";

export const IMAGE_DIFF = "application/vnd.allure.image.diff";

/** Types whose usual extension the standard table lacks or does not put first. */
const EXTENSIONS: Record<string, string> = {
  [IMAGE_DIFF]: "imagediff",
  "application/vnd.allure.playwright-trace": "zip",
  "application/vnd.allure.http+json": "httpexchange",
};

let table: Mime | undefined;
const mime = (): Mime => (table ??= new Mime(standardTypes));

/** The type of a file by its name, if it is a known one. */
export const typeOfFile = (path: string): string | undefined => mime().getType(path) ?? undefined;

/** The ending of an attachment's file, with its dot. Only letters and digits get into a file's name. */
export const fileExtension = (type: string, wanted: string | undefined): string => {
  const usable = wanted && /^\.?([a-z\d]{1,16}(?:\.[a-z\d]{1,16})?)$/i.exec(wanted)?.[1];
  const extension = usable || (Object.hasOwn(EXTENSIONS, type) ? EXTENSIONS[type] : mime().getExtension(type));
  return extension ? `.${extension}` : "";
};

const startsWith = (bytes: Uint8Array, hex: string): boolean =>
  hex.match(/../g)!.every((pair, index) => bytes[index] === Number.parseInt(pair, 16));

/** Text has a byte-order mark, or no control characters beyond white space, the bell and colour codes. */
const looksLikeText = (start: Uint8Array): boolean =>
  startsWith(start, "fffe") ||
  startsWith(start, "feff") ||
  start.subarray(0, 4096).every((byte) => byte >= 0x20 || (byte >= 0x07 && byte <= 0x0d) || byte === 0x1b);

/** The type of some content by its first bytes. */
export const sniffType = (start: Uint8Array): string => {
  if (startsWith(start, "89504e47")) return "image/png";
  if (startsWith(start, "ffd8ff")) return "image/jpeg";
  if (startsWith(start, "25504446")) return "application/pdf";
  return looksLikeText(start) ? "text/plain" : "application/octet-stream";
};

/** How a PNG, a JPEG and a PDF start in base64. */
const BASE64_STARTS = /^(iVBORw0KGgo|\/9j\/[34-9+/]|JVBERi0)/;

/** Whether a string is a picture, a film or the like in base64, which is how WebDriver hands those over. */
export const isBase64Media = (text: string, type: string | undefined): boolean => {
  const isMedia = type
    ? /^((image|audio|video)\/(?!.*xml)|application\/(pdf|zip))/i.test(type)
    : BASE64_STARTS.test(text);
  return isMedia && text.length >= 24 && !/[^\w+/=\r\n]/.test(text);
};

/** Whether secrets are to be scrubbed from an attachment. To do so in an image or an archive would damage it. */
export const isText = (type: string, start: Uint8Array): boolean => {
  if (/^text\/|[/+](json|xml|yaml)\b/i.test(type)) return true;
  return type !== IMAGE_DIFF && !/^(image|audio|video|font)\/|pdf|zip/i.test(type) && looksLikeText(start);
};
