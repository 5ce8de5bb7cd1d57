import { describe, test } from "#runner";
import { Catalogue, Search } from "#library";
import {
  allure,
  type ParameterOptions,
  type SeverityLevel,
  type StepContext,
  type StepHandle,
} from "allure-attributes";

class Money {
  constructor(readonly cents: number) {}
}

allure.addFormatter(Money, ({ cents }) => `${cents} cents`);

describe("The allure object", () => {
  test("gives labels", () => {
    const level: SeverityLevel = "minor";
    allure.label("region", "south");
    allure.labels({ name: "shift", value: "night" });
    allure.setLabel("stage", "final");
    allure.epic("Epic");
    allure.feature("Feature");
    allure.story("Story");
    allure.parentSuite("Parent");
    allure.suite("Suite");
    allure.subSuite("Sub");
    allure.layer("unit");
    allure.owner("core-team");
    allure.severity(level);
    allure.tag("one");
    allure.tags("two", "three");
    allure.allureId(20);
  });

  test("gives links and texts", () => {
    allure.link("https://example.org/a", "A", "link");
    allure.links({ url: "https://example.org/b", name: "B" });
    allure.issue("SHOP-2", "The other bug");
    allure.tms("https://tms.example.org/5");
    allure.description("In Markdown");
    allure.descriptionHtml("<p>In HTML</p>");
    allure.displayName("Renamed");
  });

  test("gives parameters", () => {
    const excluded: ParameterOptions = { excluded: true };
    allure.parameter("price", new Money(250));
    allure.parameter("pin", "secret-pin", { mode: "masked" });
    allure.parameter("seed", 4, excluded);
  });

  test("gives steps and fixtures", async () => {
    allure.before("Prepare", () => allure.fixtureName("Prepared"));
    allure.startBefore("Prepare by hand").pass();
    await allure.step("Outer", async (step: StepContext) => {
      step.displayName("Outer, renamed");
      step.parameter("size", 2, "default");
      allure.step("Inner", () => {
        allure.stepName("Inner, renamed");
        allure.stepParameter("colour", "red");
      });
    });
    allure.step(`Type ${allure.secret("secret-typed")} and ${process.env.SHOP_PASSWORD}`);
    allure.logStep("Logged", "skipped");
    const handle: StepHandle = allure.startStep("By hand");
    handle.update((result) => void (result.description = "Updated"));
    handle.fail(new Error("Failed by hand"));
    allure.startStep("Broken by hand").break();
    allure.startStep("Skipped by hand").skip("No need");
    allure.after("Tidy", () => {});
    allure.startAfter("Tidy by hand").pass();
  });

  test("gives attachments", () => {
    const image = new Uint8Array([137, 80, 78, 71]);
    allure.attachment("Text", "Hello", "text/plain");
    allure.attachment("Bytes", "AAE=", { contentType: "image/png", fileExtension: ".png", encoding: "base64" });
    allure.attachmentPath("File", "package.json");
    allure.screenDiff(image, image, image);
    allure.globalAttachment("Global text", "Hello");
    allure.globalAttachmentPath("Global file", "package.json");
    allure.globalError("A global error");
  });
});

test("A compiled library reports", () => {
  const search = new Search();
  search.find("tea", "secret-session");
  search.clear();
  new Catalogue("spring").open(3);
});
