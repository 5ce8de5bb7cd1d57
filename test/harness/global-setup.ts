import { build, TOOLS } from "./build.js";
import { includedSamples } from "./exclusions.js";
import { generate } from "./generate.js";
import { flow } from "./workspace.js";

/** In the on-demand flow tests run their samples themselves, so all that those need has to be there. */
export const setup = () => {
  if (flow === "pre-run") return;
  const samples = includedSamples();
  generate(samples);
  build(samples, TOOLS);
};
