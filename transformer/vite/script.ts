import { isDeclarationFile, isInstalled, isScript, isTypeScript } from "../syntax/file-kinds.js";

/** The source code in one of Vite's modules. */
export interface Script {
  /** The file on the disk. */
  readonly path: string;
  /** The name to read the code under, whose extension says its language. */
  readonly file: string;
  /** The module's text, with all that is not code made blank. */
  readonly text: string;
  /** Whether the module is a whole Vue component, which Vue's plugin has yet to take apart. */
  readonly isComponent: boolean;
  /** A module that the other plugins take as they take this one, with other code in it. */
  standIn(code: string): { id: string; code: string };
}

const TAG = /<!--[^]*?-->|<(\/?)([\w-]+)((?:"[^"]*"|'[^']*'|[^"'>])*)>/g;

/** The `<script>` blocks at the top level of a Vue component. */
const findScriptBlocks = (text: string): { start: number; end: number; attributes: string }[] => {
  const blocks = [];
  const tags = new RegExp(TAG);
  let depth = 0;
  for (let tag = tags.exec(text); tag; tag = tags.exec(text)) {
    const [, closing, name, attributes = ""] = tag;
    if (!name || attributes.endsWith("/")) continue;
    if (name === "template") depth += closing ? -1 : 1;
    else if (depth === 0 && !closing) {
      // Any other block is raw text.
      const end = text.indexOf(`</${name}`, tags.lastIndex);
      if (end < 0) break;
      if (name === "script") blocks.push({ start: tags.lastIndex, end, attributes });
      tags.lastIndex = end;
    }
  }
  return blocks;
};

const blank = (text: string): string => text.replace(/[^\r\n]/g, " ");

const readComponent = (path: string, component: string): Script | undefined => {
  const blocks = findScriptBlocks(component);
  if (blocks.length === 0) return undefined;
  const lang = blocks.map(({ attributes }) => /\blang\s*=\s*["']?(\w+)/.exec(attributes)?.[1]).find(Boolean) ?? "js";
  let text = "";
  // The two blocks of a component make one module. The semicolon keeps their statements apart.
  for (const { start, end } of blocks)
    text += `${blank(component.slice(text.length, start))}${component.slice(start, end)};`;
  return {
    path,
    file: `${path}.${lang}`,
    text,
    isComponent: true,
    // Under another name, since Vue's plugin remembers each component that it is given.
    standIn: (code) => ({ id: path.replace(/vue$/, "probe.vue"), code: `<script lang="${lang}">\n${code}</script>` }),
  };
};

const findScript = (id: string, text: string): Script | undefined => {
  const [path = "", query = ""] = id.split("?");
  if (id.startsWith("\0") || /(?:^|&)(?:raw|url)(?:&|$)/.test(query)) return undefined;
  const isVue = path.endsWith(".vue");
  if (isVue && !/(?:^|&)vue(?:&|$)/.test(query)) return readComponent(path, text);
  // Vue's plugin serves some scripts, such as those with JSX, as modules of their own.
  const extension = isVue ? /\btype=script\b.*\blang(\.\w+)/.exec(query)?.[1] : undefined;
  return { path, file: path + (extension ?? ""), text, isComponent: false, standIn: (code) => ({ id, code }) };
};

/** The source code in a module, if it has any. JavaScript in an installed package is already compiled. */
export const readScript = (id: string, text: string): Script | undefined => {
  const script = findScript(id, text);
  const file = script?.file ?? "";
  return isScript(file) && !isDeclarationFile(file) && (isTypeScript(file) || !isInstalled(file)) ? script : undefined;
};
