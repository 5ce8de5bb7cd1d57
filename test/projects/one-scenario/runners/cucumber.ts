import { When } from "@cucumber/cucumber";
import "allure-cucumberjs";
import { scenario } from "../support/scenario.js";

When("the test {string} runs", (title: string) => scenario[title]!());
