// Writes api/: the declarations that each entry point in package.json exports, with each type that they refer to.
// With --check it writes nothing, and fails if api/ is not what the build gives.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { format, resolveConfig } from "prettier";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import ts from "typescript";

process.chdir(resolve(import.meta.dirname, ".."));

const printer = ts.createPrinter({ removeComments: true });

/** Imports, then exports, then declarations by name, so that moving code between files changes nothing. */
const sortKey = (statement) => {
  if (ts.isImportDeclaration(statement)) return `0${statement.moduleSpecifier.text}`;
  if (ts.isExportDeclaration(statement)) return `1${statement.isTypeOnly}`;
  return `2${(statement.name ?? statement.declarationList?.declarations[0].name)?.text}`;
};

const listDeclarations = async (path) => {
  const external = (id) => !id.startsWith(".") && !isAbsolute(id);
  const bundle = await rollup({ input: path, external, plugins: [dts()], logLevel: "silent" });
  const { output } = await bundle.generate({});
  const file = ts.createSourceFile(path, output[0].code, ts.ScriptTarget.Latest);
  return file.statements
    .toSorted((a, b) => sortKey(a).localeCompare(sortKey(b), "en"))
    .map((statement) => printer.printNode(ts.EmitHint.Unspecified, statement, file))
    .join("\n");
};

/** One listing for the conditions that agree, which `import` and `require` should. */
const describeEntry = async (specifier, conditions) => {
  const listings = new Map();
  for (const [condition, { types }] of Object.entries(conditions)) {
    const listing = await listDeclarations(types);
    listings.set(listing, [...(listings.get(listing) ?? []), `\`${condition}\``]);
  }
  const sections = [...listings].map(([code, names]) => `For ${names.join(" and ")}:\n\n\`\`\`ts\n${code}\n\`\`\``);
  return [`# ${specifier}`, "Written by `npm run api`.", ...sections].join("\n\n");
};

const { name, exports } = JSON.parse(readFileSync("package.json", "utf8"));
const wanted = new Map();
for (const [subpath, conditions] of Object.entries(exports).filter(([each]) => each !== "./package.json")) {
  const filepath = join("api", `${subpath.slice("./".length).replaceAll("/", "-") || "index"}.md`);
  const text = await describeEntry(name + subpath.slice(".".length), conditions);
  wanted.set(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

if (process.argv.includes("--check")) {
  const stale = [...new Set([...wanted.keys(), ...readdirSync("api").map((file) => join("api", file))])].filter(
    (path) => !existsSync(path) || readFileSync(path, "utf8") !== wanted.get(path),
  );
  if (stale.length > 0) {
    console.error(`The public API differs from ${stale.join(", ")}. Run \`npm run api\` and review the diff.`);
    process.exitCode = 1;
  } else console.log(`The ${wanted.size} entry points match api/.`);
} else {
  rmSync("api", { recursive: true, force: true });
  mkdirSync("api");
  for (const [path, text] of wanted) writeFileSync(path, text);
}
