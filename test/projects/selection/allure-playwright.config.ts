import { withAllure } from "allure-attributes/playwright-config";

export default withAllure({ reporter: [["list"], ["allure-playwright"]], workers: 1 });
