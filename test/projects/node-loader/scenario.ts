import { CartPage, dialect, LoginPage } from "@pages";
import { allure } from "allure-attributes";
import { readFileSync } from "node:fs";
import { HelpPage } from "./pages/help-page.js";

const password = ["hunter", "two"].join("-");

export const shop = async () => {
  const page = new LoginPage(password);
  await page.logIn("ann", password);
  page.search("tea");
  const cart = new CartPage();
  cart.add("tea", 2);
  cart.remove("tea");
  new HelpPage().read("returns");
  allure.label("dialect", dialect);
  allure.label("source", readFileSync("pages/login-page.ts", "utf8").includes("declareClass") ? "edited" : "own");
};

export const failToLogIn = () => new LoginPage(password).logIn("bob", "wrong-password");

export const failToCheckOut = () => new CartPage().checkOut();
