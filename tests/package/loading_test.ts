// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { ROOT } from "../support/pty.ts";

/** The widgets, and `host`, of which importing a file loads any part. */
function partsLoadedBy(path) {
  const args = ["info", "--json", ROOT + path];
  const { stdout } = new Deno.Command(Deno.execPath(), { args }).outputSync();
  const files = JSON.parse(new TextDecoder().decode(stdout)).modules.map((each) => each.specifier);
  assert(files.some((file) => file.endsWith("/src/core/api/window.ts")));
  const PART =
    /\/src\/(?:widgets\/)?(dialog|form|keybar|layout|menu|table|textarea|textview|host)\b/;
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
  const args = ["info", "--json", `${ROOT}src/dialog.ts`];
  const { stdout } = new Deno.Command(Deno.execPath(), { args }).outputSync();
  const { modules, roots } = JSON.parse(new TextDecoder().decode(stdout));
  const importsOf = new Map(modules.map((each) => [each.specifier, each.dependencies ?? []]));
  const loaded = new Set(roots);
  for (const file of loaded) {
    for (const { code, isDynamic } of importsOf.get(file)) {
      if (code && !isDynamic) loaded.add(code.specifier);
    }
  }
  assertEquals(
    [...loaded].filter((file) => /\/(draw\/characters|input\/keys)\.ts$/.test(file)),
    [],
  );
  const isReader = (file) => file.endsWith("/output_reader.ts");
  assertEquals([[...importsOf.keys()].some(isReader), [...loaded].some(isReader)], [true, false]);
});
