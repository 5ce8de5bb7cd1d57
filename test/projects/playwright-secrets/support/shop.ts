// It imports nothing of ours.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { test as base } from "@playwright/test";

const FORM = `<!doctype html><meta charset="utf-8"><title>Shop</title><h1>Log in</h1>
<form method="post" action="/login"><label>Password <input name="password" type="text"></label><button>Go</button></form>`;

export const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright wants the pattern
  baseURL: async ({}, use) => {
    const server = createServer(async (request, response) => {
      const password = new URLSearchParams((await request.toArray()).join("")).get("password");
      response.setHeader("content-type", "text/html; charset=utf-8").setHeader("x-session", "internal");
      response.end(password ? `<h1>Welcome</h1><p>${password.replaceAll("&", "&amp;")}</p>` : FORM);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
    server.close().closeAllConnections();
  },
});
