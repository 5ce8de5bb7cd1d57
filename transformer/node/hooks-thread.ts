// The loader's side in the thread where Node runs asynchronous hooks.
import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { createAsynchronousHooks } from "./import-hooks.js";
import { createLoader, type Loader } from "./loader.js";
import type { LoaderSettings } from "./workspace.js";

const loader = createLoader();
let settingsPort: MessagePort;

// Asked for rather than listened for, so that settings apply to the very next import.
const getLoader = (): Loader => {
  for (let received; (received = receiveMessageOnPort(settingsPort));) {
    loader.configure(received.message as LoaderSettings);
  }
  return loader;
};

/** Takes the port on which the settings come. */
export const initialize = (port: MessagePort): void => {
  settingsPort = port;
};

/** The hooks, under the names by which Node looks for them. */
export const { resolve, load } = createAsynchronousHooks(getLoader);
