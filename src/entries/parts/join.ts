// What each entry point for tests does as it loads: it joins the core, a platform and the adapters.
import { findCucumberHost, prepareCucumber } from "../../adapters/cucumber/host.js";
import { findAnyHost } from "../../adapters/guest/any-host.js";
import { reportToHosts } from "../../adapters/guest/detect.js";
import { fixGuestSettings } from "../../adapters/guest/settings.js";
import { findJestHost } from "../../adapters/jest/host.js";
import { followJestSelection } from "../../adapters/jest/select.js";
import { findSelectingMochaHost } from "../../adapters/mocha/events.js";
import { findPlaywrightHost } from "../../adapters/playwright/worker/host.js";
import { findVitestHost } from "../../adapters/vitest/guest/host.js";
import { getPluginSettings } from "../../adapters/vitest/guest/settings.js";
import { hasNode } from "../../platform/node/platform.js";
import "./platform.js";

if (hasNode()) {
  fixGuestSettings(getPluginSettings());
  reportToHosts([
    findPlaywrightHost,
    findJestHost,
    findSelectingMochaHost,
    findVitestHost,
    findCucumberHost,
    findAnyHost,
  ]);
  prepareCucumber();
  followJestSelection();
  // From now on, and not from our first call, as `secrets.env` holds for every test of the file.
  findJestHost();
  findPlaywrightHost();
}
