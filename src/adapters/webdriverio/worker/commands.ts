// The reporter has one stack of steps, so commands that overlap would nest, and miss the step that sent them.
import { Buffer } from "node:buffer";
import type { RuntimeMessage } from "allure-js-commons/sdk";
import { currentFrame } from "../../../runtime/context.js";
import type { Outcome } from "../../../runtime/model.js";
import type { Frame } from "../../../runtime/scope.js";
import { PASS, startStep, stopFrame } from "../../../runtime/steps.js";
import { holdMessage } from "../../guest/foreign-messages.js";
import { TypedText } from "./typed-text.js";

/** What WebdriverIO tells reporters of a command, before it and after it. */
export interface Command {
  command?: string;
  endpoint?: string;
  body?: unknown;
}

interface Running {
  key: string;
  body: unknown;
  frame: Frame;
}

const keyOf = ({ command, endpoint }: Command): string => `${command} ${endpoint}`;

/** Turns the reporter's messages about each command into a step of the calling code's frame. */
export class Commands {
  private running: Running[] = [];
  private typed = new TypedText();

  start(command: Command, messages: RuntimeMessage[]): void {
    let frame = currentFrame();
    for (const message of messages) {
      if (!frame) return;
      if (message.type === "step_start") {
        frame = startStep(frame, message.data.name);
        if (frame) this.running.push({ key: keyOf(command), body: command.body, frame });
      } else holdMessage(frame, this.withTypedTextMasked(message, frame), true);
    }
  }

  stop(command: Command, messages: RuntimeMessage[]): void {
    const alike = this.running.filter(({ key }) => key === keyOf(command));
    // Another reporter may have replaced the body.
    const started = alike.find(({ body }) => body === command.body) ?? alike[0];
    this.running = this.running.filter((each) => each !== started);
    // A screenshot is attached also where commands are not shown.
    const frame = started?.frame ?? currentFrame();
    for (const message of messages) if (frame && message.type !== "step_stop") holdMessage(frame, message, true);
    if (started) stopFrame(started.frame, PASS);
  }

  /** Ends the commands that still run, as their test or hook has ended. */
  interrupt(outcome: Outcome): void {
    for (const { frame } of this.running.splice(0)) stopFrame(frame, outcome);
    this.typed = new TypedText();
  }

  /** The content is worked out when it is read, which is when the test is written and all its secrets are known. */
  private withTypedTextMasked(message: RuntimeMessage, { scope }: Frame): RuntimeMessage {
    if (message.type !== "attachment_content") return message;
    const { data } = message;
    const getMasked = this.typed.add(Buffer.from(data.content, data.encoding).toString(), scope.secrets);
    if (!getMasked) return message;
    const masked = Object.defineProperty({ ...data, encoding: "base64" as const }, "content", {
      get: () => Buffer.from(getMasked()).toString("base64"),
    });
    return { ...message, data: masked };
  }
}
