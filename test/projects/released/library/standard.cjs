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
var __runInitializers =
  (this && this.__runInitializers) ||
  function (thisArg, initializers, value) {
    var useValue = arguments.length > 2;
    for (var i = 0; i < initializers.length; i++) {
      value = useValue ? initializers[i].call(thisArg, value) : initializers[i].call(thisArg);
    }
    return useValue ? value : void 0;
  };
var __esDecorate =
  (this && this.__esDecorate) ||
  function (ctor, descriptorIn, decorators, contextIn, initializers, extraInitializers) {
    function accept(f) {
      if (f !== void 0 && typeof f !== "function") throw new TypeError("Function expected");
      return f;
    }
    var kind = contextIn.kind,
      key = kind === "getter" ? "get" : kind === "setter" ? "set" : "value";
    var target = !descriptorIn && ctor ? (contextIn["static"] ? ctor : ctor.prototype) : null;
    var descriptor = descriptorIn || (target ? Object.getOwnPropertyDescriptor(target, contextIn.name) : {});
    var _,
      done = false;
    for (var i = decorators.length - 1; i >= 0; i--) {
      var context = {};
      for (var p in contextIn) context[p] = p === "access" ? {} : contextIn[p];
      for (var p in contextIn.access) context.access[p] = contextIn.access[p];
      context.addInitializer = function (f) {
        if (done) throw new TypeError("Cannot add initializers after decoration has completed");
        extraInitializers.push(accept(f || null));
      };
      var result = (0, decorators[i])(
        kind === "accessor" ? { get: descriptor.get, set: descriptor.set } : descriptor[key],
        context,
      );
      if (kind === "accessor") {
        if (result === void 0) continue;
        if (result === null || typeof result !== "object") throw new TypeError("Object expected");
        if ((_ = accept(result.get))) descriptor.get = _;
        if ((_ = accept(result.set))) descriptor.set = _;
        if ((_ = accept(result.init))) initializers.unshift(_);
      } else if ((_ = accept(result))) {
        if (kind === "field") initializers.unshift(_);
        else descriptor[key] = _;
      }
    }
    if (target) Object.defineProperty(target, contextIn.name, descriptor);
    done = true;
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
    allure_1.declareClass(this, {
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
let Catalogue = (() => {
  let _classDecorators = [(0, allure_attributes_1.AllureBefore)("Load {season}")];
  let _classDescriptor;
  let _classExtraInitializers = [];
  let _classThis;
  let _instanceExtraInitializers = [];
  let _open_decorators;
  var Catalogue = class {
    static {
      _classThis = this;
    }
    static {
      const _metadata = typeof Symbol === "function" && Symbol.metadata ? Object.create(null) : void 0;
      _open_decorators = [
        (0, allure_attributes_1.AllureStep)("Open the page {page}"),
        (0, allure_attributes_1.AllureParameter)("page", { name: "number" }),
      ];
      __esDecorate(
        this,
        null,
        _open_decorators,
        {
          kind: "method",
          name: "open",
          static: false,
          private: false,
          access: { has: (obj) => "open" in obj, get: (obj) => obj.open },
          metadata: _metadata,
        },
        null,
        _instanceExtraInitializers,
      );
      __esDecorate(
        null,
        (_classDescriptor = { value: _classThis }),
        _classDecorators,
        { kind: "class", name: _classThis.name, metadata: _metadata },
        null,
        _classExtraInitializers,
      );
      Catalogue = _classThis = _classDescriptor.value;
      if (_metadata)
        Object.defineProperty(_classThis, Symbol.metadata, {
          enumerable: true,
          configurable: true,
          writable: true,
          value: _metadata,
        });
    }
    static {
      allure_1.declareClass(_classThis, {
        name: "Catalogue",
        parameters: ["season"],
        members: [{ name: "open", parameters: ["page"] }],
      });
    }
    constructor(season) {
      __runInitializers(this, _instanceExtraInitializers);
    }
    open(page) {}
    static {
      __runInitializers(_classThis, _classExtraInitializers);
    }
  };
  return (Catalogue = _classThis);
})();
exports.Catalogue = Catalogue;
class Contract {
  static {
    allure_1.declareClass(this, {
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
