import { withAllure } from "allure-attributes/playwright-config";
import { defineBddConfig } from "playwright-bdd";

export default withAllure({ testDir: defineBddConfig({ features: "bdd/*.feature", steps: "bdd/*.ts" }), workers: 1 });
