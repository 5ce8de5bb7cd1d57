import { addFormatter } from "../values/format.js";
import { reportSecret } from "../values/masking.js";
import { unscopedSecrets } from "../values/secrets.js";
import { attachmentApi } from "./attachment-api.js";
import { currentFrame, originScope } from "./context.js";
import { metadataApi } from "./metadata-api.js";
import { stepApi } from "./step-api.js";

/** The runtime API. Each call is synchronous, and reports nothing outside a reported test or hook. */
export const allure = {
  ...metadataApi,
  ...stepApi,
  ...attachmentApi,
  /** Keeps a value out of the results of the running test or suite or, outside any, of all later ones. Returns it. */
  secret: <T>(value: T): T => {
    const scope = currentFrame()?.scope ?? originScope();
    reportSecret(value, scope?.policy.onSecret ?? ((text) => unscopedSecrets.add(text)));
    return value;
  },
  /** Sets how instances of a class and of its subclasses are shown in names and parameters. */
  addFormatter: <T extends object>(type: Function & { prototype: T }, format: (value: T) => string): void => {
    if (typeof type !== "function" || !type.prototype || typeof format !== "function") {
      throw new TypeError("allure.addFormatter needs a class and a function: addFormatter(Money, (money) => ...).");
    }
    addFormatter(type, format);
  },
};
