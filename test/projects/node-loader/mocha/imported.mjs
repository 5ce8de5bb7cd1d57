// Mocha requires every other file, where it can.
import "./shop.test.ts";
