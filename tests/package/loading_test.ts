// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { importGraph, loadedBy } from "../../tools/graph.ts";
import "../support/environment.ts";

const graphOf = (path) => importGraph(new URL("../../", import.meta.url), [path]);

/** The widgets, and `host`, of which importing a file loads any part. */
function partsLoadedBy(path) {
  const files = [...graphOf(path).keys()];
  assert(files.includes("src/core/api/window.ts"));
  const PART =
    /^src\/(?:widgets\/)?(dialog|form|keybar|layout|menu|table|textarea|textview|host)\b/;
  return [...new Set(files.flatMap((file) => PART.exec(file)?.[1] ?? []))].sort();
}

it("the main entry point loads no widget, dialog or layout", () => {
  assertEquals(partsLoadedBy("mod.ts"), []);
});

for (const name of ["form", "layout", "menu", "table", "textarea", "textview"]) {
  it(`./${name} loads no other widget`, () => {
    assertEquals(partsLoadedBy(`src/${name}.ts`), [name, "host"].sort());
  });
}

it("a dialog starts without the code that reads a command's output, or that of `addch` and `getch`", () => {
  const graph = graphOf("src/dialog.ts"), loaded = loadedBy(graph, "src/dialog.ts");
  assertEquals(
    [...loaded].filter((file) => /\/(draw\/characters|input\/keys)\.ts$/.test(file)),
    [],
  );
  const isReader = (file) => file.endsWith("/output_reader.ts");
  assertEquals([[...graph.keys()].some(isReader), [...loaded].some(isReader)], [true, false]);
});
