import type { ValuePolicy } from "../values/arguments.js";
import { toSentence } from "../values/sentence.js";

/** The settings that hold while a test runs. */
export interface RecordingSettings {
  failExceptions?: string[];
  secrets: { names: { source: string; flags: string }[]; env: string[] };
  keepMaskedValues: boolean;
  stepNames?: "method" | "sentence";
}

/** Tells whether the settings make a parameter or a member of some name secret. */
export const createNameTest = ({ secrets }: RecordingSettings): ValuePolicy["isSecretName"] => {
  const patterns = secrets.names.map(({ source, flags }) => new RegExp(source, flags));
  return patterns.length > 0 ? (name) => patterns.some((pattern) => pattern.test(name)) : undefined;
};

/** What a step or a fixture with no name of its own is called. */
export const defaultStepName = (method: string, { stepNames }: RecordingSettings): string =>
  stepNames === "sentence" ? toSentence(method) : method;
