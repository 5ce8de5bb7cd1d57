// What each entry point for tests does as it loads: it joins the core, a platform and the adapters.
import { findBunHost } from "../../adapters/bun/host.js";
import { findCucumberHost, prepareCucumber } from "../../adapters/cucumber/host.js";
import { findAnyHost } from "../../adapters/guest/any-host.js";
import { reportToHosts } from "../../adapters/guest/detect.js";
import { fixGuestSettings } from "../../adapters/guest/settings.js";
import { findJasmineHost } from "../../adapters/jasmine/host.js";
import { findJestHost } from "../../adapters/jest/host.js";
import { followJestSelection } from "../../adapters/jest/select.js";
import { findSelectingMochaHost } from "../../adapters/mocha/events.js";
import { redirectStepDefinition } from "../../adapters/playwright-bdd/internals.js";
import { findPlaywrightHost } from "../../adapters/playwright/worker/host.js";
import { findVitestHost } from "../../adapters/vitest/guest/host.js";
import { getPluginSettings } from "../../adapters/vitest/guest/settings.js";
import { findWebdriverioHost } from "../../adapters/webdriverio/host.js";
import { onWrap } from "../../decorators/wrappers.js";
import { hasNode } from "../../platform/node/platform.js";
import "./platform.js";

if (hasNode()) {
  fixGuestSettings(getPluginSettings());
  reportToHosts([
    findWebdriverioHost,
    findPlaywrightHost,
    findJestHost,
    findSelectingMochaHost,
    findVitestHost,
    findCucumberHost,
    findJasmineHost,
    findBunHost,
    findAnyHost,
  ]);
  prepareCucumber();
  onWrap(redirectStepDefinition);
  followJestSelection();
  // From now on, and not from our first call, as `secrets.env` holds for every test of the file.
  findJestHost();
  findPlaywrightHost();
}
