import type { DevEnvironment } from "vite";

/** Which modules were transformed with the help of which other files. */
export interface Dependents {
  add(environment: DevEnvironment, id: string, dependencies: Iterable<string>): void;
  /** Has the modules that depend on a changed file transformed again. */
  invalidate(file: string): void;
}

/** When an imported file changes, Vite keeps its importers' code, since it cannot know that the file went into it. */
export const createDependents = (): Dependents => {
  const byFile = new Map<string, Map<DevEnvironment, Set<string>>>();
  return {
    add(environment, id, dependencies) {
      for (const file of dependencies) {
        const environments = byFile.get(file) ?? new Map<DevEnvironment, Set<string>>();
        byFile.set(file, environments.set(environment, (environments.get(environment) ?? new Set<string>()).add(id)));
      }
    },
    invalidate(file) {
      for (const [{ moduleGraph }, ids] of byFile.get(file) ?? []) {
        for (const module of [...ids].flatMap((id) => moduleGraph.getModuleById(id) ?? [])) {
          moduleGraph.invalidateModule(module);
        }
      }
      byFile.delete(file);
    },
  };
};
