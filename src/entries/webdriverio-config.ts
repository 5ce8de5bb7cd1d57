// The entry point `allure-attributes/webdriverio-config`.
// Commands are recorded in a spec that imports nothing of ours too, as `secrets.env` holds for it.
import "./parts/join.js";

export { type WebdriverioOptions, withAllure } from "../adapters/webdriverio/with-allure.js";
