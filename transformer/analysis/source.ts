import { getAllDecorators } from "../syntax/members.js";
import { type Module, readModule } from "../syntax/module.js";
import { mayHaveAccessors, mayHaveDecorators, mayHaveDocTags, type Outline, readOutline } from "../syntax/outline.js";

/** One version of a file. Each view of it is worked out once, when first asked for. */
export class Source {
  #mayHaveDecorators: boolean | undefined;
  #mayHaveDocTags: boolean | undefined;
  #outline: Outline | undefined;
  #parsed: Module | SyntaxError | undefined;

  constructor(
    readonly file: string,
    readonly text: string,
  ) {}

  get mayHaveDecorators(): boolean {
    return (this.#mayHaveDecorators ??= mayHaveDecorators(this.text));
  }

  /** Whether it has one for certain. This parses a file that may; one that does not parse has none. */
  get hasDecorators(): boolean {
    if (!this.mayHaveDecorators || this.parsed instanceof SyntaxError) return false;
    return this.parsed.classes.some(({ node }) => getAllDecorators(node).length > 0);
  }

  /** Whether it has an `accessor` field for certain. */
  get hasAccessors(): boolean {
    if (!mayHaveAccessors(this.text) || this.parsed instanceof SyntaxError) return false;
    return this.parsed.classes.some(({ node }) => node.body.body.some(({ type }) => type === "ClassAccessorProperty"));
  }

  get mayHaveDocTags(): boolean {
    return (this.#mayHaveDocTags ??= mayHaveDocTags(this.text));
  }

  get outline(): Outline {
    return (this.#outline ??= readOutline(this.text));
  }

  /** The module, or the reason why it does not parse. */
  get parsed(): Module | SyntaxError {
    try {
      return (this.#parsed ??= readModule(this.file, this.text));
    } catch (error) {
      if (error instanceof SyntaxError) return (this.#parsed = error);
      throw error;
    }
  }
}

/** Returns the `Source` for a file's present text: the same one for as long as the text stays the same. */
export type SourceCache = (file: string, text: string) => Source;

/** A cache to share between analyses, so that a file is parsed once however many files lead to it. */
export const createSourceCache = (): SourceCache => {
  const sources = new Map<string, Source>();
  return (file, text) => {
    const known = sources.get(file);
    if (known?.text === text) return known;
    const source = new Source(file, text);
    // Nothing leads to a file without exports. Most test files are such, and their trees would fill the memory.
    if (text.includes("export")) sources.set(file, source);
    else sources.delete(file);
    return source;
  };
};
