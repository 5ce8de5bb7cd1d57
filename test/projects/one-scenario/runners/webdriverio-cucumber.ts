import { When } from "@wdio/cucumber-framework";
import { scenario } from "../support/scenario.js";

When("the test {string} runs", (title: string) => scenario[title]!());
