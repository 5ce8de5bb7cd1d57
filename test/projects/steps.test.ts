import {
  allure,
  AllureAfter,
  AllureBefore,
  AllureImplements,
  AllureParameter,
  AllureStep,
  AllureSteps,
  AllureTag,
} from "allure-attributes";
import { Concurrent, Test, TestCase, TestClass, testContext } from "allure-attributes/vitest";
import { expect } from "vitest";

const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

class Money {
  constructor(readonly cents: number) {}
}
class Euros extends Money {}
allure.addFormatter(Money, (money) => `$${money.cents / 100}`);

class Page {
  url = "/cart";

  @AllureStep
  add(a: number, b: number) {
    return a + b;
  }

  @AllureStep("{method} {user.name} in {user.address.city} at {this.url}: {1} {{braces}} {unknown} {user.nope}")
  visit(user: object, note: string) {}

  @AllureStep((count: number) => `Buy ${count * 2}`)
  buy(count: number) {}

  @AllureStep
  shapes({ id }: { id: number }, [first]: number[], ...rest: string[]) {}

  @AllureStep("Pay {0} with {card} as {pin} by {client}")
  @AllureParameter("price", { name: "amount" })
  @AllureParameter("card", { mask: ["cvc", "holder.password"] })
  @AllureParameter("pin", { mode: "hidden" })
  @AllureParameter(3, { ignore: true })
  pay(price: Money, card: object, pin: string, client: object) {}

  @AllureStep
  static open() {
    return new this();
  }

  @AllureStep("Arrow {value}")
  arrow = async (value: string) => `${this.url} ${value}`;

  @AllureStep("{name}")
  async slow(name: string, milliseconds: number) {
    await sleep(milliseconds);
    this.child(`${name}1`);
  }

  @AllureStep("{name}")
  child(name: string) {}

  @AllureStep
  run<T>(body: () => T) {
    return body();
  }

  @AllureBefore("Sign in as {user}")
  signIn(user: string) {
    this.child("type");
  }

  @AllureAfter
  async signOut() {}
}

@AllureSteps({ except: ["plain"] })
class Menu {
  open(item: string) {
    this.plain();
    this.close();
  }

  @AllureStep("Close the menu")
  close() {}

  plain() {}

  get size() {
    return 3;
  }
}

class Form {
  @AllureStep("Submit {password}")
  @AllureParameter("password", { mode: "masked" })
  submit(password: string) {}

  @AllureStep("Count {n}")
  count(n: number) {
    if (n > 0) this.count(n - 1);
  }

  @AllureStep("Base save")
  save() {}
}

@AllureTag("form")
class LoginForm extends Form {
  override submit(renamed: string) {
    allure.step("before super");
    super.submit(renamed);
  }

  override count(n: number) {
    super.count(n);
  }

  @AllureStep("Own save")
  override save() {
    super.save();
  }
}

abstract class Searchable {
  @AllureStep("Search for {0}")
  search(text: string) {}
}

class PlainSearch {
  search(text: string) {
    return text.length;
  }
}

@AllureImplements(Searchable)
class ReportedSearch extends PlainSearch {}

@AllureBefore
@AllureParameter("token", { mode: "masked" })
class Client {
  constructor(
    readonly host: string,
    token: string,
  ) {}
}

@TestClass
class Steps {
  page = new Page();

  @Test
  staysSync() {
    expect(this.page.add(1, 2)).toBe(3);
    expect([Page.prototype.add.name, Page.prototype.add.length]).toEqual(["add", 2]);
  }

  @Test
  names() {
    this.page.visit({ name: "{1}", address: { city: "Oslo" } }, "$& <b>");
    this.page.buy(2);
  }

  @Test
  parameters() {
    this.page.shapes({ id: 1 }, [2], "x", "y");
    const client = { toString: () => expect.unreachable("An ignored value is never formatted.") };
    this.page.pay(new Euros(250), { number: 7, cvc: "123", holder: { password: "abc" } }, "99", client);
  }

  @Test
  async kinds() {
    expect(Page.open()).toBeInstanceOf(Page);
    const { arrow } = this.page;
    expect(await arrow("x")).toBe("/cart x");
  }

  @Test
  async parallel() {
    await Promise.all([this.page.slow("A", 30), this.page.slow("B", 1)]);
  }

  @Test
  async caught() {
    const error = new TypeError("no such thing");
    expect(() => this.page.run(() => expect(1).toBe(2))).toThrow();
    await expect(this.page.run(() => Promise.reject(error))).rejects.toBe(error);
  }

  @Test
  async soft() {
    await Promise.all([
      allure.step("slow and fine", () => sleep(30)),
      allure.step("outer", async () => {
        await sleep(1);
        allure.step("inner", () => void expect.soft("a").toBe("b"));
      }),
    ]);
    allure.step("later");
  }

  @Test
  async thenables() {
    let started = 0;
    const query = { then: (resolve: (value: number) => void) => resolve(++started) };
    expect(this.page.run(() => query)).toBe(query);
    await sleep(1);
    expect(started).toBe(0);

    const cancellable = Object.assign(sleep(30), { cancel: () => "cancelled" });
    expect(this.page.run(() => cancellable).cancel()).toBe("cancelled");
    await cancellable;

    class Lazy extends Promise<never> {
      override then(): never {
        throw new Error("It was set off.");
      }
    }
    const lazy = new Lazy(() => {});
    expect(this.page.run(() => lazy) === lazy).toBe(true);

    await this.page.run(() => expect(sleep(1).then(() => 1)).resolves.toBe(1));
    await this.page.run(() => expect(sleep(1).then(() => 1)).resolves.toBe(2)).catch(() => {});
  }

  @Test
  async fixtures() {
    this.page.signIn("alice");
    expect(new Client("shop", "t0ken!")).toBeInstanceOf(Client);
    this.page.run(() => this.page.signIn("bob"));
    await this.page.signOut();
  }

  @Test
  pageObject() {
    const menu = new Menu();
    menu.open("File");
    expect(menu.size).toBe(3);
  }

  @Test
  overrides() {
    const form = new LoginForm();
    form.submit("abc");
    form.count(1);
    form.save();
    expect([new ReportedSearch().search("tea"), new PlainSearch().search("no")]).toEqual([3, 2]);
  }

  @Concurrent
  @TestCase("first", 30)
  @TestCase("second", 1)
  async concurrent(name: string, milliseconds: number) {
    await this.page.slow(name, milliseconds);
    allure.tag(testContext().task.name);
  }
}
