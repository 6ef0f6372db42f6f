// Checks the layers of docs/architecture.md against the import graph that `deno info` reports.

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

interface Module {
  specifier: string;
  /** `code` is absent from an import of types alone. */
  dependencies?: { code?: { specifier: string }; type?: { specifier: string } }[];
}

function layerOf(file: string): number {
  const prefixes = LAYERS.flat().filter((prefix) => file.startsWith(prefix));
  const [longest] = prefixes.sort((a, b) => b.length - a.length);
  return LAYERS.findIndex((layer) => layer.includes(longest));
}

/** What breaks the rules among the files that some entry points, relative to `root`, lead to. */
export function layerFaults(root: URL, entryPoints: string[]): string[] {
  const faults = new Set<string>(), atRunTime = new Map<string, string[]>();
  for (const entryPoint of entryPoints) {
    const args = ["info", "--json", entryPoint];
    const { stdout } = new Deno.Command(Deno.execPath(), { args, cwd: root }).outputSync();
    const modules: Module[] = JSON.parse(new TextDecoder().decode(stdout)).modules;
    for (const { specifier, dependencies = [] } of modules) {
      const file = specifier.replace(root.href, ""), loaded: string[] = [];
      if (layerOf(file) < 0) faults.add(`${file} is in no layer`);
      else if (!file.startsWith("ffi/") && /Deno\.(Unsafe|dlopen)/.test(read(specifier))) {
        faults.add(`${file} handles a raw pointer outside ffi/`);
      }
      for (const { code, type } of dependencies) {
        const target = (code ?? type)!.specifier.replace(root.href, "");
        if (layerOf(target) > layerOf(file)) faults.add(`${file} imports ${target}, from above`);
        if (code) loaded.push(target);
      }
      atRunTime.set(file, loaded);
    }
  }
  const done = new Set<string>();
  const visit = (file: string, path: string[]): void => {
    if (path.includes(file)) {
      faults.add(`a circle: ${[...path.slice(path.indexOf(file)), file].join(" > ")}`);
    } else if (!done.has(file)) {
      for (const next of atRunTime.get(file) ?? []) visit(next, [...path, file]);
      done.add(file);
    }
  };
  for (const file of atRunTime.keys()) visit(file, []);
  return [...faults];
}

function read(specifier: string): string {
  return Deno.readTextFileSync(new URL(specifier));
}
