import { Page } from "./page.js";

export class HomePage extends Page {
  override open(url: string) {
    return url;
  }
}
