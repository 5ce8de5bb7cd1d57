// The entry point `allure-attributes/emit`. Only code that the transformer wrote calls it.
// Steps that are written in doc comments need no other import of ours.
import "./parts/join.js";

export { declareClass, wrapField } from "../decorators/class-facts.js";
