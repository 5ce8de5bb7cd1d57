import { platform } from "../platform/current.js";
import { shared } from "../platform/shared.js";
import { warn } from "../platform/warnings.js";
import { findRanges, MASK, maskRanges, Matcher, MIN_SECRET_LENGTH } from "./matcher.js";
import { spellingsOf } from "./spellings.js";
import { stripTerminalCodes } from "./terminal-codes.js";

/** What stands in the place of a text that could not be scrubbed. */
export const LEFT_OUT = "[Left out: it could not be checked for secrets]";

/** Says, once, that texts are missing. The error itself is not shown, as it could quote a secret. */
export const reportScrubFailure = (): void =>
  warn(
    "Some texts could not be checked for secrets, so they are left out of the Allure results. " +
      "Does a test replace one of the language's built-in functions? If not, please report this.",
  );

/** Secrets as they can be sent to another process. */
export interface SecretList {
  texts: string[];
  hasGaps: boolean;
}

/** The secrets of a test or a suite. Those of the enclosing suites hold too. */
export class Secrets {
  /** The secrets as they were given. */
  readonly texts = new Set<string>();
  private matcher?: Matcher;
  private hasGaps = false;

  constructor(private readonly parent?: Secrets) {}

  static fromList({ texts, hasGaps }: SecretList): Secrets {
    const secrets = new Secrets();
    for (const text of texts) secrets.add(text);
    if (hasGaps) secrets.distrust();
    return secrets;
  }

  toList(): SecretList {
    const { texts = [], hasGaps = false } = this.parent?.toList() ?? {};
    return { texts: [...texts, ...this.texts], hasGaps: hasGaps || this.hasGaps };
  }

  /** @returns Whether the text is new here, and long enough to be scrubbed. */
  add(text: string): boolean {
    if (text.length < MIN_SECRET_LENGTH || this.texts.has(text) || MASK.includes(text)) return false;
    this.texts.add(text);
    try {
      const matcher = (this.matcher ??= new Matcher());
      // A diff prints each line of a text behind its own margin.
      const lines = /[\r\n]/.test(text) ? text.split(/[\r\n]+/).map((line) => line.trim()) : [];
      for (const part of new Set([text, stripTerminalCodes(text), ...lines])) {
        if (part.length >= MIN_SECRET_LENGTH) for (const spelling of spellingsOf(part)) matcher.add(spelling);
      }
    } catch {
      this.distrust();
    }
    return true;
  }

  /** Notes that a secret may be missing, so that no free text can be called clean. */
  distrust(): void {
    this.hasGaps = true;
  }

  /** Whether there is nothing to scrub. */
  get isEmpty(): boolean {
    return !this.hasGaps && this.texts.size === 0 && (this.parent?.isEmpty ?? true);
  }

  /** Each spelling that is known, also where some are missing. */
  get knownSpellings(): string[] {
    return [...(this.parent?.knownSpellings ?? []), ...this.texts, ...(this.matcher?.needles ?? [])];
  }

  /** What finds each spelling. It throws unless the secrets are trusted, so that nothing is scrubbed by halves. */
  get matchers(): Matcher[] {
    if (this.hasGaps) throw new Error("Not all secrets are known.");
    const inherited = this.parent?.matchers ?? [];
    return this.matcher ? [...inherited, this.matcher] : inherited;
  }
}

/** Those that were marked where no test or suite was being recorded. They hold for all that is recorded afterwards. */
export const unscopedSecrets = shared("unscoped secrets", () => new Secrets());

/** Replaces the secrets in a text. It never throws: where it cannot do its work, it leaves the text out. */
export interface Scrub {
  (text: string): string;
  /** The same for a title or another part of a test's identity, which is not left out. */
  readonly forIdentity?: Scrub;
}

/** The last resort for a title: plain replacement, and nothing of a title in which a secret could be cut or disguised. */
const replacePlainly = (text: string, secrets: Secrets): string => {
  const spellings = secrets.knownSpellings;
  let masked = text;
  for (const spelling of spellings) masked = masked.split(spelling).join(MASK);
  const hasStart = spellings.some((spelling) => masked.includes(spelling.slice(0, MIN_SECRET_LENGTH)));
  return masked.includes("\x1b") || (hasStart && /…|\.\.\.|[%\\&\n]/.test(masked)) ? MASK : masked;
};

/** A function that replaces the secrets in a text, or undefined when there are none. */
export const createScrub = (secrets: Secrets): Scrub | undefined => {
  if (secrets.isEmpty) return undefined;
  let matchers: Matcher[] | undefined;
  const scrubOr =
    (fallback: (text: string) => string): Scrub =>
    (text) => {
      try {
        return text && maskRanges(text, findRanges((matchers ??= secrets.matchers), text));
      } catch {
        reportScrubFailure();
        return fallback(text);
      }
    };
  return Object.assign(
    scrubOr(() => LEFT_OUT),
    { forIdentity: scrubOr((text) => replacePlainly(text, secrets)) },
  );
};

/** The values that these environment variables have now, and had at the start. */
export const secretsFromEnvironment = (names: readonly string[]): Secrets => {
  const secrets = new Secrets();
  for (const name of names) for (const value of platform.environmentValues(name)) secrets.add(value);
  return secrets;
};
