import { allure } from "allure-attributes";
import { test } from "vitest";

const password = "hush-pä55/w?rd";

test("encodes a secret", () => {
  for (const user of ["ann", "anna", "annie"]) allure.attachment(user, `Basic ${btoa(`${user}:${password}`)}`);
  allure.attachment("coloured", `<hush-\x1b[31mpä55\x1b[39m/w?rd>`);
  allure.attachment("as JSON", { line: `<hush-\x1b[1;31mpä55/w?rd>` });
  allure.step(`Token ${Buffer.from(JSON.stringify({ password })).toString("base64url")}`);
  allure.secret(password);
});
