import { AllureMeta, AllureSeverity, AllureTag } from "allure-attributes";

/** A test that has to pass before any release. */
export const Smoke = AllureMeta(AllureTag("smoke"), AllureSeverity("critical"));
