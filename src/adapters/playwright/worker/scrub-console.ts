import { createScrub, type Secrets } from "../../../values/secrets.js";

/** Keeps secrets out of what a worker prints, since allure-playwright attaches that to the test's result. */
export const scrubConsole = (currentSecrets: () => Secrets | undefined): void => {
  for (const stream of [process.stdout, process.stderr]) {
    const write = stream.write.bind(stream) as (chunk: string | Uint8Array, ...rest: unknown[]) => boolean;
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      const secrets = currentSecrets();
      const scrub = secrets && createScrub(secrets);
      if (!scrub || !(typeof chunk === "string" || chunk instanceof Uint8Array)) return write(chunk, ...rest);
      const text = typeof chunk === "string" ? chunk : Buffer.from(chunk).toString();
      const scrubbed = scrub(text);
      return write(scrubbed === text ? chunk : scrubbed, ...rest);
    };
  }
};
