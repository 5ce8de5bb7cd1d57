// The other files here are this one as the released transformer compiled it. They stand for a published package.
import { AllureBefore, AllureParameter, AllureStep } from "allure-attributes";

/** @AllureFeature("Search") */
interface Finder {
  /** @AllureStep("Find {text}") */
  find(text: string, /** @AllureParameter({ mode: "masked" }) */ session: string): void;
  /** @AllureStep("Clear the search") */
  clear: () => void;
}

/** @AllureTag("contract") */
interface FullFinder extends Finder {}

export class Search implements FullFinder {
  find(query: string, cookie: string) {}

  clear = () => {};
}

@AllureBefore("Load {season}")
export class Catalogue {
  constructor(season: string) {}

  @AllureStep("Open the page {page}")
  @AllureParameter("page", { name: "number" })
  open(page: number) {}
}

/**
 * What any shop has to do.
 *
 * @AllureDescription @AllureOwner("library-team")
 */
interface Described {}

export abstract class Contract implements Described {}
