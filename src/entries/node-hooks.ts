// Not an entry point for users: Node loads it by its path, in the thread of its module hooks.
export { initialize, load, resolve } from "../../transformer/node/hooks-thread.js";
