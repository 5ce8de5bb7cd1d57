import type { ValuePolicy } from "../values/arguments.js";

/** The settings that hold while a test runs. */
export interface RecordingSettings {
  failExceptions?: string[];
  secrets: { names: { source: string; flags: string }[]; env: string[] };
  keepMaskedValues: boolean;
}

/** Tells whether the settings make a parameter or a member of some name secret. */
export const createNameTest = ({ secrets }: RecordingSettings): ValuePolicy["isSecretName"] => {
  const patterns = secrets.names.map(({ source, flags }) => new RegExp(source, flags));
  return patterns.length > 0 ? (name) => patterns.some((pattern) => pattern.test(name)) : undefined;
};
