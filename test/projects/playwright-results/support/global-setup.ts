import { allure } from "allure-attributes";

export default () => {
  allure.globalAttachment("seed", "42");
  return () => {
    throw new Error(`The shop did not stop: ${allure.secret("admin-key-9")}`);
  };
};
