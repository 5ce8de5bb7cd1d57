"use strict";
var __createBinding =
  (this && this.__createBinding) ||
  (Object.create
    ? function (o, m, k, k2) {
        if (k2 === undefined) k2 = k;
        var desc = Object.getOwnPropertyDescriptor(m, k);
        if (!desc || ("get" in desc ? !m.__esModule : desc.writable || desc.configurable)) {
          desc = {
            enumerable: true,
            get: function () {
              return m[k];
            },
          };
        }
        Object.defineProperty(o, k2, desc);
      }
    : function (o, m, k, k2) {
        if (k2 === undefined) k2 = k;
        o[k2] = m[k];
      });
var __setModuleDefault =
  (this && this.__setModuleDefault) ||
  (Object.create
    ? function (o, v) {
        Object.defineProperty(o, "default", { enumerable: true, value: v });
      }
    : function (o, v) {
        o["default"] = v;
      });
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
var __importStar =
  (this && this.__importStar) ||
  (function () {
    var ownKeys = function (o) {
      ownKeys =
        Object.getOwnPropertyNames ||
        function (o) {
          var ar = [];
          for (var k in o) if (Object.prototype.hasOwnProperty.call(o, k)) ar[ar.length] = k;
          return ar;
        };
      return ownKeys(o);
    };
    return function (mod) {
      if (mod && mod.__esModule) return mod;
      var result = {};
      if (mod != null)
        for (var k = ownKeys(mod), i = 0; i < k.length; i++) if (k[i] !== "default") __createBinding(result, mod, k[i]);
      __setModuleDefault(result, mod);
      return result;
    };
  })();
Object.defineProperty(exports, "__esModule", { value: true });
exports.Contract = exports.Catalogue = exports.Search = void 0;
const allure_attributes_1 = require("allure-attributes");
const allure_1 = __importStar(require("allure-attributes/emit"));
class Search {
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
exports.Search = Search;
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
exports.Catalogue = Catalogue;
__decorate(
  [
    (0, allure_attributes_1.AllureStep)("Open the page {page}"),
    (0, allure_attributes_1.AllureParameter)("page", { name: "number" }),
  ],
  Catalogue.prototype,
  "open",
  null,
);
exports.Catalogue = Catalogue = __decorate([(0, allure_attributes_1.AllureBefore)("Load {season}")], Catalogue);
class Contract {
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
exports.Contract = Contract;
