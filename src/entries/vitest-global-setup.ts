// The global set-up that the Vitest plugin adds, by its path.
import "./parts/platform.js";

export { setup } from "../adapters/vitest/main/global-setup.js";
