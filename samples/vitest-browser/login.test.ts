import { AllureAttachmentFile, AllureParameter, AllureStep } from "allure-attributes";
import { expect, test } from "vitest";
import { page } from "vitest/browser";

class LoginForm {
  @AllureStep("Enter the password")
  @AllureParameter("password", { mode: "masked" })
  async enter(password: string) {
    await page.getByLabelText("Password").fill(password);
    await this.look();
  }

  @AllureStep
  @AllureAttachmentFile("The form")
  look() {
    return page.screenshot();
  }
}

test("takes a password", async () => {
  document.body.innerHTML = '<label>Password <input type="password"></label>';
  await new LoginForm().enter("correct horse");
  await expect.element(page.getByLabelText("Password")).toHaveValue("correct horse");
});
