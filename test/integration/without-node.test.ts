import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { WORKSPACE } from "../harness/workspace.js";

const PROGRAM = `
  class Cart {
    @AllureStep("Add {item}") @AllureParameter("code", { mode: "masked" })
    add(item, code) { return allure.step("Count", () => item.length + allure.secret(code)); }

    @AllureAttachment("Receipt", { encoding: "base64" })
    async receipt() { return "QQ=="; }
  }
  globalThis.outcome = Promise.all([new Cart().add("tea", 2), new Cart().receipt(), typeof declareClass]);`;

const NAMES = "{ allure, AllureAttachment, AllureParameter, AllureStep }";

test.for([
  ["import", `import ${NAMES} from "allure-attributes"; import { declareClass } from "allure-attributes/emit";`],
  ["require", `const ${NAMES} = require("allure-attributes"), { declareClass } = require("allure-attributes/emit");`],
])("a bundle for browsers runs where there is only the language, with %s", async ([, imports]) => {
  const { outputFiles, warnings } = await build({
    stdin: { contents: imports + PROGRAM, resolveDir: join(WORKSPACE, "projects") },
    bundle: true,
    platform: "browser",
    target: "es2022",
    write: false,
    logLevel: "silent",
  });
  expect(warnings).toEqual([]);
  const realm: { outcome?: Promise<unknown> } = {};
  runInNewContext(outputFiles[0]!.text, realm);
  expect(await realm.outcome).toEqual([5, "QQ==", "function"]);
});
