import { withAllure } from "allure-attributes/playwright-config";

export default withAllure({ use: { trace: "on" } });
