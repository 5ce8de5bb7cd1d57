// Compiled in both dialects, and never run.
import {
  allure,
  AllureAfter,
  AllureAttachment,
  AllureBddHierarchy,
  AllureBefore,
  AllureDescription,
  AllureFlaky,
  AllureId,
  AllureImplements,
  AllureMeta,
  AllureOwner,
  AllureParameter,
  AllureSeverity,
  AllureStep,
  AllureSteps,
  AllureTag,
} from "allure-attributes";
import {
  AfterEach,
  BeforeAll,
  Retry,
  Skip,
  Test,
  TestCase,
  TestCaseSource,
  TestClass,
  testContext,
  Timeout,
} from "allure-attributes/vitest";
import { Severity } from "allure-js-commons";

type Json = string | number | Json[] | { [key: string]: Json };
declare const json: Json;

class Account {
  private balance = 0;
}

export const Smoke = AllureMeta(AllureTag("smoke"), AllureOwner(process.env.OWNER), AllureFlaky, Account);
export const SecretStep = AllureMeta(Smoke, AllureStep, AllureParameter(0, { mode: "masked" }));
export const SmokeTest = AllureMeta(Smoke, Test, Retry(1));

@TestClass
@Smoke
@Skip
@AllureBefore
@AllureSteps({ except: ["open"] })
@AllureImplements(Account)
@AllureBddHierarchy({ epic: "Shop" })
export class Accepted {
  private constructor() {}

  @BeforeAll
  @Timeout(1)
  static start() {}

  @SmokeTest
  @AllureId("7")
  @AllureDescription
  @AllureDescription({ append: true })
  @AllureSeverity("minor")
  @AllureSeverity(Severity.BLOCKER)
  async open() {
    testContext<{ page: string }>().page.length satisfies number;
    allure.step("sync", () => 1) satisfies number;
    allure.step("async", async () => 1) satisfies Promise<number>;
  }

  @SecretStep
  private generic<T>(value: T): T {
    return value;
  }

  @AllureStep((id: number) => `Open ${id}`)
  @AllureAttachment()
  arrow = async (id: number) => id;

  @TestCase("admin", [1, 2], { tags: ["a"] }, new Account())
  @TestCase("guest", [], { tags: [] }, new Account(), json)
  rows(role: "admin" | "guest", list: number[], options: { tags: string[] }, account: Account, extra?: Json) {}

  @TestCaseSource([
    ["a", 1],
    ["b", 2],
  ])
  @TestCaseSource((): [string, number][] => [])
  @TestCaseSource(() => [["a", 1]])
  tuples(name: string, count: number) {}

  @TestCaseSource(new Set([{ sku: "tea" }]))
  single(item: { sku: string }) {}

  @TestCase(1, 2, 3)
  rest(...numbers: number[]) {}
}

// @ts-expect-error A step decorator on a class.
@AllureStep
export class BareStep {}

// @ts-expect-error A step decorator on a class.
@AllureStep("Open")
export class CalledStep {}

// @ts-expect-error A meta with a step decorator on a class.
@SecretStep
export class MetaStep {}

// @ts-expect-error An id on a class.
@AllureId(1)
export class WithId {}

// @ts-expect-error Only construction can be a set-up.
@AllureAfter()
export class After {}

export class Refused {
  // @ts-expect-error No such severity.
  @AllureSeverity("urgent")
  severity() {}

  // @ts-expect-error No such mode.
  @AllureParameter(0, { mode: "secret" })
  mode(value: string) {}

  // @ts-expect-error A value of the wrong type.
  @TestCase("alice", "3")
  wrongType(user: string, attempts: number) {}

  // @ts-expect-error Too few values.
  @TestCase("alice")
  tooFew(user: string, attempts: number) {}

  // @ts-expect-error Too many values.
  @TestCase("alice", 3)
  tooMany(user: string) {}

  // @ts-expect-error No such role.
  @TestCase("root")
  wrongLiteral(role: "admin" | "guest") {}

  // @ts-expect-error A wrong member.
  @TestCase({ tags: [1] })
  wrongMember(options: { tags: string[] }) {}

  // @ts-expect-error One row does not fit.
  @TestCaseSource([
    ["a", 1],
    ["b", "2"],
  ])
  wrongSource(name: string, count: number) {}

  // @ts-expect-error A class decorator on a method.
  @AllureSteps()
  steps() {}

  // @ts-expect-error A before-all hook is static.
  @BeforeAll
  notStatic() {}

  // @ts-expect-error An after-each hook is not static.
  @AfterEach
  static isStatic() {}

  // @ts-expect-error A test is not static.
  @SmokeTest
  static staticTest() {}

  // @ts-expect-error A label on a field.
  @AllureTag("a")
  field = 1;

  // @ts-expect-error A step on an accessor.
  @AllureStep()
  get size() {
    return 1;
  }

  // @ts-expect-error The brackets are missing.
  @AllureOwner
  bare() {}
}

// @ts-expect-error No such severity.
allure.severity("urgent");

@AllureBefore((url: string) => `Open ${url}`)
export class NamedByFunction {
  constructor(url: string) {}

  @AllureBefore((user: string) => `Log in as ${user}`)
  logIn(user: string) {}

  @AllureBefore((user) => `Log out ${user.name}`)
  logOut(user: { name: string }) {}

  // It fits the type of a name's function, and is none.
  @AllureBefore
  token(): string {
    return "";
  }
}

// A shared package has to be able to declare this.
export const ForEachUser = TestCaseSource(["alice", "bob"]);
