import assert from "node:assert/strict";
import { allure, AllureBefore, AllureDescription, AllureEpic, AllureFeature, AllureId } from "allure-attributes";
import { AllureImplements, AllureIssue, AllureLink, AllureMeta, AllureName, AllureOwner } from "allure-attributes";
import { AllureParameter, AllureParentSuite, AllureSeverity, AllureStory, AllureTag } from "allure-attributes";
import { AfterAll, AfterEach, BeforeAll, BeforeEach, Skip, Test, TestCase, TestClass, Todo } from "#runner";
import { OTHER_PASSWORD, PASSWORD, TOKEN } from "../support/secrets.js";
import { Shop } from "../support/shop.js";

const Smoke = AllureMeta(AllureTag("smoke"), AllureOwner("web-team"));

/** @AllureLayer("api") */
interface ApiTests {}

@AllureTag("audited")
abstract class Audited {}

@AllureEpic("Shop")
@AllureOwner("everyone")
@AllureTag("smoke")
abstract class ShopTests {
  protected shop = new Shop();

  @BeforeAll
  static startServer() {
    allure.step(`Use ${allure.secret(TOKEN)}`);
  }

  @BeforeEach
  openShop() {
    this.shop.add(1, 1);
  }

  @Test
  @AllureStory("Health")
  isUp() {
    allure.step(`Ping with ${TOKEN}`);
  }

  @AfterEach
  closeShop() {
    allure.attachment("Last words", "bye");
  }

  @AfterAll
  static stopServer() {}
}

// Under experimentalDecorators, what stands above TestClass is applied after it.
@AllureFeature("Login")
@TestClass()
@AllureImplements(Audited)
class LoginTests extends ShopTests implements ApiTests {
  @BeforeEach
  @AllureBefore("Clear cookies")
  clearCookies() {}

  @Test
  @Smoke
  @AllureId(7)
  @AllureName("Opens the account")
  @AllureSeverity("critical")
  @AllureIssue("BUG-1")
  @AllureLink("https://example.org/login", { name: "Spec" })
  @AllureDescription("The happy path.")
  async opensAccount() {
    allure.feature("Login");
    allure.tags("smoke", "late");
    await this.shop.logIn("alice", PASSWORD);
    this.shop.receipt(PASSWORD);
  }

  @TestCase("alice@example.org", 3)
  @TestCase("bob", 5)
  locksAfter(user: string, attempts: number) {}

  @TestCase("carol", PASSWORD)
  @TestCase("carol", OTHER_PASSWORD)
  @AllureParameter("password", { mode: "masked" })
  async accepts(user: string, password: string) {
    await this.shop.type(password);
  }

  @Test
  @AllureParentSuite("Security")
  async refuses() {
    await this.shop.logIn("mallory", PASSWORD);
    await assert.rejects(this.shop.refuse(PASSWORD));
  }

  @Test
  @Smoke
  @AllureId(8)
  @AllureDescription("By e-mail.")
  @Skip("No mail server")
  resetsPassword() {
    assert.fail("A skipped test ran.");
  }

  @Todo
  @AllureStory("Passkeys")
  usesPasskey() {}
}

@TestClass
@AllureFeature("Search")
class SearchTests {
  @BeforeEach
  buildIndex() {
    assert.fail("No index");
  }

  @TestCase("pen")
  @AllureId(9)
  finds(word: string) {}

  @Test
  sorts() {}

  @AfterEach
  dropIndex() {}
}

@TestClass
@AllureFeature("Payment")
class PaymentTests {
  @BeforeAll
  static connectToBank() {
    assert.fail("No bank");
  }

  @Test
  pays() {}

  @Test
  refunds() {}
}
