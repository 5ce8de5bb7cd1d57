export type * from "./areas.js";
export type * from "./audited.js";
export type * from "./pages.js";
export type * from "./errors.js";
