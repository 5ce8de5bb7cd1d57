import { expect, test } from "vitest";
import { formatLink } from "../../src/results/links.js";

test.for([
  ["https://example.org/%s", "team/app/issues/7#note", "https://example.org/team/app/issues/7#note"],
  ["https://example.org/%s", "a b?c#d#e", "https://example.org/a%20b%3Fc#d%23e"],
  ["https://example.org/?id=%s", "team/app#7&x", "https://example.org/?id=team%2Fapp%237%26x"],
  ["https://example.org/%s?q=%s", "a/b", "https://example.org/a/b?q=a%2Fb"],
  ["https://example.org/#/case/%s", "a/b#c", "https://example.org/#/case/a/b%23c"],
  ["https://example.org/%s?view=full", "a/b#c", "https://example.org/a/b%23c?view=full"],
])("the template %s makes of %s the address %s", ([urlTemplate, id, url]) => {
  expect(formatLink({ type: "issue", url: id }, { issue: { urlTemplate } }, expect.fail).url).toBe(url);
});
