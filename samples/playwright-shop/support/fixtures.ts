import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { test as base } from "@playwright/test";
import { LoginPage } from "./login-page.js";

const HTML = `<!doctype html>
<title>Shop</title>
<h1>Log in</h1>
<label>User <input id="user"></label>
<label>Password <input type="password"></label>
<button onclick="document.querySelector('h1').textContent = 'Hello, ' + user.value">Log in</button>`;

export const test = base.extend<{ loginPage: LoginPage }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright wants the pattern
  baseURL: async ({}, use) => {
    const server = createServer((_request, response) => response.setHeader("content-type", "text/html").end(HTML));
    await once(server.listen(0, "127.0.0.1"), "listening");
    await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
    server.close().closeAllConnections();
  },
  loginPage: ({ page }, use) => use(new LoginPage(page)),
});
