// The entry point `allure-attributes/emit`. Only code that the transformer wrote calls it.
import { reportToHosts } from "./adapters/guest/detect.js";

// Steps that are written in doc comments need no other import of ours.
reportToHosts();

export { declareClass, wrapField } from "./decorators/class-facts.js";
