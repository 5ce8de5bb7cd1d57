// The entry point `allure-attributes/register`, for `node --import`.
import "./parts/platform.js";
import { resolve } from "node:path";
import { installLoader } from "../../transformer/node/install.js";
import { loadSettings } from "../config/load.js";

// The run time reads the same settings, and gives their warnings.
const { failExceptions } = loadSettings({}, process.cwd(), () => {});
// Where tsx is told of a tsconfig, its dialect and its paths have to be ours too.
const tsconfig = process.env.TSX_TSCONFIG_PATH;

process.setSourceMapsEnabled(true);
installLoader({ linkedNames: failExceptions, tsconfig: tsconfig && resolve(tsconfig) });
