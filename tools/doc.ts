// deno task doc: writes the reference for every entry point as web pages, in dist/doc/.
//
// `deno doc` links a name to another entry point's page only if the file imports it from that entry
// point. Ours import from the layers below, so this documents a copy that has such imports added.
import { rmSync } from "node:fs";
import { dirname, relative } from "node:path";
import config from "../deno.json" with { type: "json" };
import { copyTo, deno, ENTRY_POINTS, ROOT, temporaryFolder } from "./project.ts";

const SOURCES = [...ENTRY_POINTS.values()];

/** The names that an entry point exports, types included. */
function exportsOf(source: string): string[] {
  const { nodes } = JSON.parse(deno(["doc", "--json", source], { cwd: ROOT }));
  const [{ symbols }] = Object.values<{ symbols: { name: string }[] }>(nodes);
  return symbols.map(({ name }) => name);
}

/** Replaces `folder`, which is an absolute path. */
export function writeReference(folder: string): void {
  const exported = new Map(SOURCES.map((source) => [source, exportsOf(source)]));
  // A name that several entry points export is linked to the first.
  const homes = new Map<string, string>();
  for (const [source, names] of exported) {
    for (const name of names) if (!homes.has(name)) homes.set(name, source);
  }

  using copy = temporaryFolder();
  copyTo(copy.path, config.publish.include);
  for (const [source, own] of exported) {
    const imports = [...homes].filter(([name]) => !own.includes(name)).map(([name, home]) =>
      `import type { ${name} } from "./${relative(dirname(source), home)}";\n`
    );
    Deno.writeTextFileSync(`${copy.path}/${source}`, imports.join(""), { append: true });
  }
  rmSync(folder, { recursive: true, force: true });
  deno(["doc", "--html", `--name=${config.name}`, `--output=${folder}`, ...SOURCES], {
    cwd: copy.path,
  });
}

if (import.meta.main) {
  writeReference(`${ROOT}/dist/doc`);
  console.log(`Open ${ROOT}/dist/doc/index.html`);
}
