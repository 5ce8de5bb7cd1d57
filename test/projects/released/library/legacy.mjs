var __decorate =
  (this && this.__decorate) ||
  function (decorators, target, key, desc) {
    var c = arguments.length,
      r = c < 3 ? target : desc === null ? (desc = Object.getOwnPropertyDescriptor(target, key)) : desc,
      d;
    if (typeof Reflect === "object" && typeof Reflect.decorate === "function")
      r = Reflect.decorate(decorators, target, key, desc);
    else
      for (var i = decorators.length - 1; i >= 0; i--)
        if ((d = decorators[i])) r = (c < 3 ? d(r) : c > 3 ? d(target, key, r) : d(target, key)) || r;
    return (c > 3 && r && Object.defineProperty(target, key, r), r);
  };
import { AllureBefore, AllureParameter, AllureStep } from "allure-attributes";
import * as allure_1 from "allure-attributes/emit";
export class Search {
  static {
    allure_1.declareClass(Search, {
      name: "Search",
      implements: [
        {
          id: "FullFinder#91e762f08375",
          name: "FullFinder",
          tags: [["AllureTag", "contract"]],
          extends: [
            {
              id: "Finder#726abba9f9c9",
              name: "Finder",
              tags: [["AllureFeature", "Search"]],
              members: [
                {
                  name: "find",
                  tags: [
                    ["AllureStep", "Find {text}"],
                    ["AllureParameter", 1, { mode: "masked" }],
                  ],
                  parameters: ["text", "session"],
                },
                { name: "clear", tags: [["AllureStep", "Clear the search"]], parameters: [] },
              ],
            },
          ],
        },
      ],
      members: [
        { name: "find", parameters: ["query", "cookie"] },
        { name: "clear", parameters: [] },
      ],
    });
  }
  find(query, cookie) {}
  clear = allure_1.wrapField(this, "clear", { clear: () => {} }["clear"]);
}
let Catalogue = class Catalogue {
  static {
    allure_1.declareClass(Catalogue, {
      name: "Catalogue",
      parameters: ["season"],
      members: [{ name: "open", parameters: ["page"] }],
    });
  }
  constructor(season) {}
  open(page) {}
};
__decorate(
  [AllureStep("Open the page {page}"), AllureParameter("page", { name: "number" })],
  Catalogue.prototype,
  "open",
  null,
);
Catalogue = __decorate([AllureBefore("Load {season}")], Catalogue);
export { Catalogue };
export class Contract {
  static {
    allure_1.declareClass(Contract, {
      name: "Contract",
      implements: [
        {
          id: "Described#a7bad3ac21c5",
          name: "Described",
          doc: "What any shop has to do.",
          tags: [["AllureDescription"], ["AllureOwner", "library-team"]],
        },
      ],
    });
  }
}
