import { AllureAfter, AllureBefore, AllureLayer } from "allure-attributes";
import { AfterAll, BeforeAll } from "allure-attributes/vitest";
import { type Shop, startShop } from "../service/server.js";
import { ShopClient } from "./shop-client.js";

let service: Shop;

/** Subclasses inherit the label and the hooks. Each test gets a new instance, and so a client of its own. */
@AllureLayer("api")
export abstract class ShopTest {
  protected readonly shop = new ShopClient(service.url);

  @BeforeAll
  @AllureBefore("Start the shop")
  static async start() {
    service = await startShop();
  }

  @AfterAll
  @AllureAfter("Stop the shop")
  static async stop() {
    await service.stop();
  }
}
