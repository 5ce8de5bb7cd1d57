import { importVite } from "./import-vite.js";

type Pattern = string | RegExp;
type Patterns = Pattern | readonly Pattern[];
type Filter = Patterns | { readonly include?: Patterns; readonly exclude?: Patterns };

/** The `filter` of a plugin's `transform` hook. */
export interface HookFilter {
  readonly id?: Filter;
  readonly code?: Filter;
  readonly moduleType?: Filter;
}

const toLists = (filter: Filter = []): { include: Pattern[]; exclude: Pattern[] } => {
  const isBare = typeof filter === "string" || filter instanceof RegExp || Array.isArray(filter);
  const { include = [], exclude = [] } = (isBare ? { include: filter } : filter) as Exclude<Filter, Patterns>;
  return { include: [include].flat(), exclude: [exclude].flat() };
};

const passes = (filter: Filter | undefined, text: string, matchString: (pattern: string) => boolean): boolean => {
  const { include, exclude } = toLists(filter);
  const matches = (pattern: Pattern): boolean =>
    typeof pattern === "string" ? matchString(pattern) : text.search(pattern) >= 0;
  return !exclude.some(matches) && (include.length === 0 || include.some(matches));
};

/** Whether Vite would call a hook with this filter for the module. */
export const passesFilter = async (
  filter: HookFilter,
  { id, code, moduleType }: Record<keyof HookFilter, string>,
  root: string,
): Promise<boolean> => {
  const hasGlobs = Object.values(toLists(filter.id)).some((list) => list.some((each) => typeof each === "string"));
  const vite = hasGlobs ? await importVite(root) : undefined;
  return (
    passes(filter.moduleType, moduleType, (type) => type === moduleType) &&
    passes(filter.id, id, (glob) => vite!.createFilter(glob)(id)) &&
    passes(filter.code, code, (part) => code.includes(part))
  );
};
