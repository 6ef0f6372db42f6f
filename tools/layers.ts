// Checks the layers of docs/architecture.md against the import graph.
import { importGraph } from "./graph.ts";

/** Lowest first. A file belongs to the longest prefix that it has. */
const LAYERS = [
  ["ffi/symbols/"],
  ["ffi/system/"],
  ["ffi/curses/"],
  ["ffi/mod.ts"],
  [
    "src/core/text/",
    "src/core/terminfo/",
    "src/core/constants/",
    "src/core/arguments.ts",
    "src/core/errors.ts",
  ],
  ["src/core/state/"],
  ["src/core/terminal/"],
  ["src/core/draw/"],
  ["src/core/display/", "src/core/dump/"],
  ["src/core/input/"],
  ["src/core/api/"],
  ["src/core/"],
  ["src/widgets/settings.ts"],
  ["src/widgets/host/"],
  ["src/widgets/editing/", "src/widgets/parts/"],
  ["src/widgets/"],
  ["src/widgets/dialog/"],
  ["src/widgets/keybar/"],
  ["src/"],
  ["mod.ts"],
  ["src/chart.ts", "src/widgets/chart/"],
];

function layerOf(file: string): number {
  const prefixes = LAYERS.flat().filter((prefix) => file.startsWith(prefix));
  const [longest] = prefixes.sort((a, b) => b.length - a.length);
  return LAYERS.findIndex((layer) => layer.includes(longest));
}

/** What breaks the rules among the files that some entry points, relative to `root`, lead to. */
export function layerFaults(root: URL, entryPoints: string[]): string[] {
  const faults = new Set<string>(), graph = importGraph(root, entryPoints);
  for (const [file, { eager, dynamic, types }] of graph) {
    const source = Deno.readTextFileSync(new URL(file, root));
    if (layerOf(file) < 0) faults.add(`${file} is in no layer`);
    else if (!file.startsWith("ffi/") && /Deno\.(Unsafe|dlopen)/.test(source)) {
      faults.add(`${file} handles a raw pointer outside ffi/`);
    }
    for (const target of [...eager, ...dynamic, ...types]) {
      if (layerOf(target) > layerOf(file)) faults.add(`${file} imports ${target}, from above`);
    }
  }
  const done = new Set<string>();
  const visit = (file: string, path: string[]): void => {
    if (path.includes(file)) {
      faults.add(`a circle: ${[...path.slice(path.indexOf(file)), file].join(" > ")}`);
    } else if (!done.has(file)) {
      const { eager = [], dynamic = [] } = graph.get(file) ?? {};
      for (const next of [...eager, ...dynamic]) visit(next, [...path, file]);
      done.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return [...faults];
}
