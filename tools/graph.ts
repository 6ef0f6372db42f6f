// The import graph, as `deno info` reports it.
import { deno } from "./project.ts";

/** What one file imports. Paths are relative to the root that was given. */
export interface Imports {
  /** Loaded before the file runs. */
  eager: string[];
  /** Loaded by `import()`. */
  dynamic: string[];
  /** Imported for their types alone. */
  types: string[];
}

export type Graph = Map<string, Imports>;

interface Module {
  specifier: string;
  /** `code` is absent from an import of types alone. */
  dependencies?: {
    code?: { specifier: string };
    type?: { specifier: string };
    isDynamic?: boolean;
  }[];
}

/** Every file that some entry points, relative to `root`, lead to. */
export function importGraph(root: URL, entryPoints: string[]): Graph {
  const graph: Graph = new Map(), pathOf = (specifier: string) => specifier.replace(root.href, "");
  for (const entryPoint of entryPoints) {
    const modules: Module[] =
      JSON.parse(deno(["info", "--json", entryPoint], { cwd: root })).modules;
    for (const { specifier, dependencies = [] } of modules) {
      const imports: Imports = { eager: [], dynamic: [], types: [] };
      for (const { code, type, isDynamic } of dependencies) {
        const kind = !code ? "types" : isDynamic ? "dynamic" : "eager";
        imports[kind].push(pathOf((code ?? type)!.specifier));
      }
      graph.set(pathOf(specifier), imports);
    }
  }
  return graph;
}

/** A file, and all that has to load before it can run. */
export function loadedBy(graph: Graph, file: string): Set<string> {
  const loaded = new Set([file]);
  for (const each of loaded) for (const next of graph.get(each)!.eager) loaded.add(next);
  return loaded;
}
