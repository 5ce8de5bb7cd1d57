import { After, Before, BeforeAll, setWorldConstructor, World } from "@cucumber/cucumber";
import { allure } from "allure-attributes";
import "allure-cucumberjs";
import { LoginPage } from "../../pages/login";

export class ShopWorld extends World {
  readonly page = new LoginPage();
}

setWorldConstructor(ShopWorld);

// Only the process that runs the scenarios has these two.
const session = () => `hush-session-${process.env.CUCUMBER_WORKER_ID}`;
BeforeAll(() => {
  allure.secret(session());
  allure.secret("hush-unused");
});

Before({ name: "Set up" }, function (this: ShopWorld) {
  this.page.open();
});

After(function (this: ShopWorld) {
  this.attach(`Session ${session()} with ${process.env.TOKEN}`, { mediaType: "text/plain", fileName: "Log" });
  this.page.close();
});
