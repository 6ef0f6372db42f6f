// deno task package: writes dist/package/, which is what is published.
//
// Deno takes longer to load the source's 200 modules than the library takes to open a screen. So
// the package's entry points are JavaScript in lib/, which share a few chunks. The source lies beside
// that at its usual paths, and each entry point names its own for types and documentation.
import { readdirSync, rmSync } from "node:fs";
import { dirname, relative } from "node:path";
import { pathToFileURL } from "node:url";
import config from "../deno.json" with { type: "json" };
import { type Graph, importGraph, loadedBy } from "./graph.ts";
import { copyTo, deno, ENTRY_POINTS, ROOT, temporaryFolder } from "./project.ts";

export const PACKAGE = `${ROOT}/dist/package`;

const SOURCES = [...ENTRY_POINTS.values()];

/** The inside of one widget, which loads only with that widget. */
const OF_ONE_WIDGET = /^src\/(widgets\/(?!host\/|parts\/|editing\/)\w+\/|\w+\.ts$)/;

/** Where an entry point's JavaScript is in the package. */
export const builtPathOf = (source: string): string => `lib/${source.replace(/\.ts$/, ".js")}`;

/** The files that are to share a chunk: what any screen needs, and what the widgets have in common. */
function groupsOf(graph: Graph): Set<string>[] {
  const [main, dialog] = [".", "./dialog"].map((name) => loadedBy(graph, ENTRY_POINTS.get(name)!));
  const ofWidgets = [...dialog.difference(main)].filter((file) => !OF_ONE_WIDGET.test(file));
  return [main.intersection(dialog), new Set(ofWidgets)];
}

/**
 * The bundler puts two files in one chunk only if exactly the same entry points lead to both, which
 * makes dozens of chunks. So in this copy of the source, whatever loads part of a group imports all of it.
 */
function importWholeGroups(folder: string): void {
  const graph = importGraph(pathToFileURL(`${folder}/`), SOURCES), groups = groupsOf(graph);
  // To the bundler, a file that `import()` loads is an entry point too.
  const dynamic = [...graph.values()].flatMap((imports) => imports.dynamic);
  for (const entryPoint of new Set([...SOURCES, ...dynamic])) {
    const loaded = loadedBy(graph, entryPoint);
    const imports = groups.filter((group) => !group.isDisjointFrom(loaded))
      .flatMap((group) => [...group])
      .map((file) => `import "./${relative(dirname(entryPoint), file)}";\n`);
    Deno.writeTextFileSync(`${folder}/${entryPoint}`, imports.join(""), { append: true });
  }
}

/**
 * The bundler turns a class that refers to itself into `var Screen = class _Screen`, and that name
 * would show in stack traces and in `console.log`.
 */
function withClassNames(code: string): string {
  for (const [, name] of code.matchAll(/^var (\w+) = class _\1\b/gm)) {
    code = code.replaceAll(new RegExp(`\\b_${name}\\b`, "g"), name);
  }
  return code;
}

/** The comment that the bundler puts before each source file's code. */
const FILE_HEADING = /^(\/\/ [\w/]+\.ts\n)/m;
/** A declaration at the top level, from its first line to the closing brace in the first column. */
const FUNCTION = /^(?:async )?function\*? (\w+)\([^]*?^\}$\n/gm;

/**
 * V8 compiles a function when it is first called, and Deno caches only what was compiled on loading.
 * But a function in parentheses is compiled on loading. So this makes `const f = (function f() {})`
 * of each declaration, and moves that to the top of its source file's code, as hoisting would.
 */
function withEagerFunctions(code: string): string {
  return code.split(FILE_HEADING).map((part) => {
    const constants = [...part.matchAll(FUNCTION)]
      .map(([text, name]) => `const ${name} = (${text.trimEnd()});\n`);
    return constants.join("") + part.replace(FUNCTION, "");
  }).join("");
}

function rewrite(path: string, change: (text: string) => string): void {
  Deno.writeTextFileSync(path, change(Deno.readTextFileSync(path)));
}

/** Replaces `folder`, which is an absolute path. `env` is for Deno, which downloads its bundler. */
export function buildPackage(folder: string, env: Record<string, string> = {}): void {
  rmSync(folder, { recursive: true, force: true });
  copyTo(folder, config.publish.include);

  using copy = temporaryFolder();
  copyTo(copy.path, config.publish.include);
  importWholeGroups(copy.path);
  const lib = `${folder}/lib`;
  deno(["bundle", "--code-splitting", "--outdir", lib, ...SOURCES], { cwd: copy.path, env });
  for (const file of readdirSync(lib, { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".js")) continue;
    rewrite(`${lib}/${file}`, (code) => withEagerFunctions(withClassNames(code)));
  }

  const exports: Record<string, string> = {};
  for (const [name, source] of ENTRY_POINTS) {
    const built = builtPathOf(source), types = relative(dirname(built), source);
    rewrite(`${folder}/${built}`, (code) => `// @ts-self-types="${types}"\n${code}`);
    exports[name] = `./${built}`;
  }
  const { name, version, license, compilerOptions } = config;
  // Deno would leave out every file, since git ignores dist/.
  const publish = { exclude: ["!."] };
  Deno.writeTextFileSync(
    `${folder}/deno.json`,
    JSON.stringify({ name, version, license, exports, compilerOptions, publish }, null, 2) + "\n",
  );
}

if (import.meta.main) buildPackage(PACKAGE);
