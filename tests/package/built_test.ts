// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// What `deno task package` writes. `deno task test:package` runs the other tests against that.
import { assert, assertEquals, assertMatch, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { importGraph, loadedBy } from "../../tools/graph.ts";
import { buildPackage, builtPathOf } from "../../tools/package.ts";
import { deno, ENTRY_POINTS, ROOT } from "../../tools/project.ts";
import { DOWNLOAD_SETTINGS } from "../support/environment.ts";
import { tempFolder } from "../support/folder.ts";
import { Pty } from "../support/pty.ts";
import { serveRegistry } from "../support/registry.ts";

const SOURCES = [...ENTRY_POINTS.values()];

// The home folder is this file's own, and goes when it ends.
const PACKAGE = `${Deno.env.get("HOME")}/package`;
buildPackage(PACKAGE, DOWNLOAD_SETTINGS);

const built = (name) => import(`${PACKAGE}/${builtPathOf(ENTRY_POINTS.get(name))}`);

/** The source files whose code is in a built one. The bundler heads each with a comment. */
const sourcesIn = (file) =>
  Deno.readTextFileSync(`${PACKAGE}/${file}`).match(/(?<=^\/\/ )[\w/]+\.ts$/gm) ?? [];

describe("in the built package", () => {
  it("each entry point exports what its source does, and functions and classes keep their names", async () => {
    const namesIn = (module) => Object.entries(module).map(([key, value]) => [key, value?.name]);
    for (const [name, source] of ENTRY_POINTS) {
      assertEquals(namesIn(await built(name)), namesIn(await import(`${ROOT}/${source}`)));
    }
  });

  it("a class is the same through every entry point", async () => {
    const curses = await built(".");
    assertStrictEquals(curses.panel.Panel, (await built("./panel")).Panel);
    assertStrictEquals(curses.textpad.Textbox, (await built("./textpad")).Textbox);
    using terminal = (await built("./testing")).openTestTerminal();
    assert(terminal.stdscr instanceof curses.Window);
    const { Box } = await built("./layout");
    using box = new Box(terminal.stdscr);
    assert(box.inner instanceof curses.Window);
    assertThrows(() => box.inner.move(99, 99), curses.CursesError);
  });

  it("mod.ts loads no widget, and no widget loads another", () => {
    const graph = importGraph(pathToFileURL(`${PACKAGE}/`), SOURCES.map(builtPathOf));
    const foldersLoadedBy = (source) => {
      const files = [...loadedBy(graph, builtPathOf(source))].flatMap(sourcesIn);
      assert(files.includes("src/core/api/window.ts"));
      return new Set(files.flatMap((file) => /^src\/widgets\/(\w+)\//.exec(file)?.[1] ?? []));
    };
    assertEquals([...foldersLoadedBy("mod.ts")], []);
    for (const name of ["form", "layout", "menu", "table", "textarea", "textview"]) {
      const shared = new Set(["editing", "host", "parts"]);
      assertEquals([...foldersLoadedBy(`src/${name}.ts`).difference(shared)], [name]);
    }
  });

  it("the documentation is the source's", () => {
    const docsOf = (files) =>
      Object.values(JSON.parse(deno(["doc", "--json", ...files], { cwd: PACKAGE })).nodes);
    const [actual, expected] = [docsOf(SOURCES.map(builtPathOf)), docsOf(SOURCES)];
    // `assertEquals` would take minutes to show how they differ.
    assertEquals(SOURCES.filter((_, i) => !isDeepStrictEqual(actual[i], expected[i])), []);
  });

  it("the types are the source's", () => {
    using app = tempFolder({
      "app.ts": `import { confirm } from "${PACKAGE}/lib/src/dialog.js";
        export const answer: string = await confirm("Sure?");`,
    });
    const { message } = assertThrows(() => deno(["check", "app.ts"], { cwd: app.path }));
    assertMatch(message, /Type 'boolean' is not assignable to type 'string'/);
  });

  it("a program's first run asks JSR for at most 20 files", async () => {
    using folder = tempFolder({ "registry/": "" });
    await using registry = serveRegistry(`${folder.path}/registry`);
    await registry.publish(PACKAGE);
    const { name } = JSON.parse(Deno.readTextFileSync(`${PACKAGE}/deno.json`));
    const programs = [
      `import { confirm } from "jsr:${name}/dialog"; await confirm("Hello");`,
      `import { wrapper } from "jsr:${name}"; wrapper((win) => (win.addstr("Hello"), win.getch()));`,
    ];
    for (const [i, program] of programs.entries()) {
      const path = `${folder.path}/${i}.ts`;
      Deno.writeTextFileSync(path, program);
      registry.requests.length = 0;
      const env = { JSR_URL: registry.url, DENO_DIR: `${path}.cache` };
      await using pty = new Pty().runFile(path, { env });
      await pty.waitFor("Hello");
      assert(registry.requests.length <= 20, registry.requests.join("\n"));
    }
  });
});
