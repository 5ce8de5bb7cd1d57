export * from "./cart-page";
export { LoginPage } from "./login-page.js";
