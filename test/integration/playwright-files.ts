// A way to read all that a run of Playwright leaves.
import { join, relative } from "node:path";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import yauzl from "yauzl";
import { readTree } from "../harness/index.js";

export const unzip = async (bytes: Buffer) => {
  const zip = await promisify<Buffer, yauzl.ZipFile>(yauzl.fromBuffer)(bytes);
  const entries: yauzl.Entry[] = [];
  await new Promise((done, fail) =>
    zip
      .on("entry", (entry) => entries.push(entry))
      .on("end", done)
      .on("error", fail),
  );
  const open = promisify<yauzl.Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip));
  const contents = new Map<string, Buffer>();
  for (const entry of entries) contents.set(entry.fileName, await buffer(await open(entry)));
  return contents;
};

/** A file with all that is packed into it: a zip's entries, the HTML report's data, and bodies in base64. */
async function* unpack(name: string, bytes: Buffer): AsyncGenerator<[string, Buffer]> {
  if (bytes.toString("latin1", 0, 4) === "PK\x03\x04" && bytes.includes("PK\x05\x06")) {
    for (const [entry, content] of await unzip(bytes)) yield* unpack(`${name}!${entry}`, content);
    return;
  }
  yield [name, bytes];
  const packed = /(?:data:application\/zip;base64,|"(?:body|base64|buffer|data|content)": ?")([\w+/]{8,}=*)/g;
  for (const [, encoded] of bytes.toString("latin1").matchAll(packed))
    yield* unpack(`${name}!base64`, Buffer.from(encoded!, "base64"));
}

/** Each file in some folders of a project, unpacked, as its name and its text. */
export const readAll = async (project: { folder: string }, folders: string[]) => {
  const texts: [string, string][] = [];
  for (const folder of folders) {
    for (const [path, bytes] of readTree(join(project.folder, folder))) {
      // The trace viewer's own code.
      if (/playwright-report[\\/]trace[\\/]/.test(path)) continue;
      for await (const [name, content] of unpack(relative(project.folder, path), bytes))
        texts.push([name, `${name}\n${content}`]);
    }
  }
  return texts;
};

/** Where each secret shows, as `secret in file`. */
export const findLeaks = (texts: [string, string][], secrets: string[]) =>
  texts.flatMap(([name, text]) => secrets.flatMap((secret) => (text.includes(secret) ? `${secret} in ${name}` : [])));
