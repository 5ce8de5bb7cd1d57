import { allure, AllureBefore, AllureName, AllureParameter, AllureStep } from "allure-attributes";
import { TestCase, TestClass } from "allure-attributes/vitest";
import { expect, test } from "vitest";

type Login = { user: string; password: string; remember?: boolean };
type Order = { card: { number: string; cvc: string }; from: { city: string }; to: { city: string } };

class Page {
  @AllureStep("Log in as {user} with {password}, {remember}: {0} {arg0.user}")
  @AllureParameter("password", { mode: "masked" })
  logIn({ user, password, remember = false }: Login) {
    allure.attachment("Request", `password=${password}`);
  }

  @AllureStep("Pay by {number} {card.cvc} {card} from {city} to {target}")
  @AllureParameter("card.cvc", { mode: "hidden" })
  pay({ card: { number, cvc }, from: { city }, to: { city: target } }: Order) {}

  @AllureStep("Call as {login} {who} {name}, {others}")
  @AllureParameter("login", { name: "who" })
  @AllureParameter("client", { ignore: true })
  call({ name: login, key: token, client, ...others }: Record<string, unknown> = {}) {}

  @AllureStep("Move to {x} {y}, then {more}")
  @AllureParameter("more", { mode: "masked" })
  move(speed: number, [x, , y, ...more]: unknown[]) {}

  @AllureStep("Send for {user}")
  @AllureParameter(0, { mode: "masked" })
  send({ user }: Login) {}

  @AllureStep
  @AllureParameter("arg0", { name: "login", mask: ["password"] })
  renamed({ user }: Login) {}

  @AllureStep
  read({ total }: { total: number }, [first]: Iterable<number>) {
    return total + first!;
  }
}

class Base {
  @AllureStep("Enter {user} {password}")
  @AllureParameter("password", { mode: "masked" })
  enter({ user, password }: Login) {}

  @AllureStep("Leave {login.user}")
  @AllureParameter("login", { mask: ["password"] })
  leave(login: Login) {}
}

class Whole extends Base {
  @AllureStep("Enter {user} {password}")
  override enter(login: Login) {}
}

class Other extends Base {
  @AllureStep("Enter {pw}")
  override enter({ password: pw, ...rest }: Login) {}

  @AllureStep("Leave {login.user} {password}")
  override leave({ user, password }: Login) {}
}

class InRest extends Base {
  @AllureStep
  override enter({ user, ...rest }: Login) {}
}

interface Gate {
  /**
   * @AllureStep("Open for {user}")
   * @AllureParameter("password", { mode: "masked" })
   */
  open({ user, password }: Login): void;
}

class Door implements Gate {
  open(login: Login) {}
}

@AllureBefore("Connect as {user}")
@AllureParameter("password", { mode: "masked" })
class Client {
  constructor({ user, password }: Login) {}
}

const page = new Page();
// Too short to be scrubbed, so only a rule can hide it.
const ann = { user: "ann", password: "pw1" };

test("members", () => page.logIn({ user: "ann", password: "hunter-22" }));

test("nested", () => page.pay({ card: { number: "4242", cvc: "737" }, from: { city: "Oslo" }, to: { city: "Rome" } }));

test("renamed and rest", () => {
  page.call({ name: "ann", key: "k1", client: "in-house", page: 2, token: "k2" });
  page.call();
  allure.step("in-house is no secret");
});

test("lists", () => page.move(1, [2, 3, 4, "m1", "m2"]));

test("the whole", () => {
  page.send(ann);
  page.renamed(ann);
});

test("getters and iterators are left to the method", () => {
  let reads = 0;
  const basket = {
    get total() {
      return ++reads;
    },
  };
  expect(page.read(basket, new Set([10]).values())).toBe(11);
});

test("overrides", () => {
  new Whole().enter(ann);
  new Other().enter(ann);
  new InRest().enter(ann);
  new Other().leave(ann);
});

test("an interface", () => new Door().open(ann));

test("a constructor", () => {
  new Client(ann);
});

test("a misspelt member", () => {
  expect(() => {
    class Faulty {
      @AllureStep
      @AllureParameter("pasword", { mode: "masked" })
      logIn({ user, password }: Login) {}
    }
    new Faulty().logIn(ann);
  }).toThrow('@AllureParameter("pasword") on Faulty.logIn matches no parameter. It has: arg0, user, password.');
});

@TestClass
class Rows {
  @TestCase(ann)
  @AllureName("{user} logs in")
  @AllureParameter("password", { mode: "masked" })
  whole({ user, password }: Login) {}

  @TestCase({ user: "ann", stamp: 1234 })
  @AllureName("{user} at {stamp}")
  @AllureParameter("stamp", { excluded: true })
  stamped({ user, stamp }: { user: string; stamp: number }) {
    allure.label("title", expect.getState().currentTestName!.replace(/^Rows\W+/, ""));
  }
}
