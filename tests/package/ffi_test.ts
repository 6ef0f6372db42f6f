// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Checks the symbol tables, layouts and constants against the system, and the loader's refusals.
import { assert, assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { bind } from "../../ffi/system/binding.ts";
import { WINDOW_FLAGS, WINDOW_LAYOUTS } from "../../ffi/curses/layout.ts";
import { LIBC_FUNCTIONS, SELECT_SIGNATURE } from "../../ffi/system/libc.ts";
import { ncursesLibrary } from "../../ffi/curses/loader.ts";
import { probeWindowLayout } from "../../ffi/curses/window_probe.ts";
import * as ffi from "../../ffi/mod.ts";
import * as platform from "../../ffi/system/platform.ts";
import * as curses from "../../mod.ts";
import { itWith, outputOf } from "../support/needs.ts";
import { ROOT } from "../support/pty.ts";
import { runScript, screenOf } from "../support/screen.ts";

const COMPILER = "a C compiler and ncurses' headers";
const HEADERS = ["curses", "term", "termcap", "unctrl", "panel", "menu", "form"];
const SYSTEM_HEADERS = [
  "stddef",
  "stdio",
  "stdio_ext",
  "stdlib",
  "string",
  "poll",
  "unistd",
  "fcntl",
  "signal",
  "locale",
  "langinfo",
  "wchar",
  "errno",
  "dlfcn",
  "termios",
  "sys/ioctl",
  "sys/select",
  "sys/file",
];

/** Compiles C++ against the real headers, and returns the compiler's complaints. */
function complaintsAbout(source, headers = HEADERS) {
  const path = Deno.makeTempFileSync({ suffix: ".cc" });
  const includes = [...SYSTEM_HEADERS, ...headers].map((name) => `#include <${name}.h>`).join("\n");
  Deno.writeTextFileSync(
    path,
    `#include <type_traits>\n#define NCURSES_WIDECHAR 1\n#define NCURSES_NOMACROS 1\n#define NCURSES_INTERNALS 1\n${includes}\n${source}`,
  );
  const { stderr } = new Deno.Command("g++", {
    args: ["-std=gnu++17", "-fsyntax-only", "-w", path],
  }).outputSync();
  Deno.removeSync(path);
  return new TextDecoder().decode(stderr).split("\n").filter((line) => line.includes("error"));
}

/** Reduces a function's type to how it is passed: the kind and size of its result and parameters. */
const SHAPES = `
  template <class T> constexpr int kind() {
    if constexpr (std::is_void_v<T>) return 0;
    else if constexpr (std::is_pointer_v<T>) return 100;
    else if constexpr (std::is_same_v<T, bool>) return 101;
    else if constexpr (std::is_integral_v<T>) return sizeof(T);
    else return -1;
  }
  template <int...> struct Shape {};
  template <class R, class... A> Shape<kind<R>(), kind<A>()...> shapeOf(R (*)(A...));
  template <class R, class... A> Shape<kind<R>(), kind<A>()..., 102> shapeOf(R (*)(A..., ...));`;
const KINDS = {
  void: 0,
  pointer: 100,
  buffer: 100,
  bool: 101,
  "...": 102,
  i8: 1,
  i16: 2,
  i32: 4,
  u32: 4,
  isize: 8,
  usize: 8,
};

function signatureChecks(table) {
  return SHAPES +
    Object.entries(table).map(([name, [parameters, result]]) =>
      `\n#undef ${name}\nstatic_assert(std::is_same_v<decltype(shapeOf(&${name})), Shape<${
        [result, ...parameters].map((type) => KINDS[type])
      }>>, "${name}");`
    ).join("");
}

function exportsOf(libraries, kinds) {
  return libraries.flatMap((library) => {
    const path = outputOf("gcc", [`-print-file-name=lib${library}.so.6`]).trim();
    return [...outputOf("nm", ["-D", "--defined-only", path]).matchAll(/^\w+ (\w) ([A-Za-z]\w*)/gm)]
      .filter(([, kind]) => kinds.includes(kind)).map(([, , name]) => name);
  });
}

describe("the symbol tables", () => {
  const TABLES = [
    [["ncursesw", "tinfo"], ffi.NCURSES_FUNCTIONS, ffi.NCURSES_VARIABLES],
    [["panelw"], ffi.PANEL_FUNCTIONS, {}],
    [["menuw"], ffi.MENU_FUNCTIONS, {}],
    [["formw"], ffi.FORM_FUNCTIONS, ffi.FORM_VARIABLES],
  ];
  for (const [libraries, functions, variables] of TABLES) {
    itWith(COMPILER, `miss no export of lib${libraries.join(" or lib")}`, () => {
      const exported = exportsOf(libraries, "T");
      assert(exported.length >= 18);
      assertEquals(exported.filter((name) => !(name in functions)), []);
      assertEquals(exportsOf(libraries, "BDR").filter((name) => !(name in variables)), []);
    });

    itWith(
      COMPILER,
      `give each symbol of lib${libraries.join(" and lib")} the type in its header`,
      () => {
        const installed = new Set(exportsOf(libraries, "T"));
        const present = Object.fromEntries(
          Object.entries(functions).filter(([name]) => installed.has(name)),
        );
        const types = Object.entries(variables).filter(([name]) => name !== "SP").map((
          [name, type],
        ) =>
          `\nstatic_assert(std::is_same_v<std::decay_t<decltype(${name})>, std::decay_t<${type}>>, "${name}");`
        );
        assertEquals(complaintsAbout(signatureChecks(present) + types.join("")), []);
      },
    );
  }

  itWith(COMPILER, "give libc's functions their types", () => {
    const { ioctl: _variadic, fpurge: _macos, __cxa_atexit: _a, __cxa_finalize: _f, ...declared } =
      LIBC_FUNCTIONS;
    assertEquals(
      complaintsAbout(signatureChecks({ ...declared, select: SELECT_SIGNATURE }), []),
      [],
    );
  });

  itWith(COMPILER, "would be caught with a wrong signature", () => {
    assertMatch(
      complaintsAbout(signatureChecks({ wmove: [["pointer", "i32", "i16"], "i32"] })).join(),
      /wmove/,
    );
  });
});

const factsOf = (type, fields) =>
  Object.entries(fields).map((
    [field, n],
  ) => [field === "size" ? `sizeof(${type})` : `offsetof(${type}, ${field})`, n]);

const assertionsOf = (facts) =>
  facts.map(([fact, value]) => `\nstatic_assert((int) (${fact}) == ${value}, "${fact}");`).join("");

itWith(COMPILER, "struct layouts and constants are as the compiler reads them", () => {
  const { size, mask, flags } = platform.SIGACTION;
  const fromHeaders =
    /^(RTLD_|LC_|CODESET|EINTR|EAGAIN|O_|FD?_|LOCK_|TIOC|FION|WNO|TC|SA_|SIG_\w*BLOCK)/;
  const facts = [
    ...factsOf("cchar_t", ffi.CCHAR_T),
    ...factsOf("MEVENT", ffi.MEVENT),
    ...Object.entries(WINDOW_FLAGS),
    ...Object.entries(platform).filter(([name]) => fromHeaders.test(name)),
    ...Object.entries(platform.SIGNALS).map(([name, number]) => [`SIG${name}`, number]),
    ["_IOFBF", platform.FULLY_BUFFERED],
    ...factsOf("struct sigaction", { size, sa_mask: mask, sa_flags: flags }),
    ...factsOf("struct termios", { size: platform.TERMIOS.size, c_oflag: platform.TERMIOS.oflag }),
    ...Object.entries(platform.TERMIOS_FLAGS).map(([name, [offset, bit]]) => {
      const field = ["ICRNL", "IUTF8"].includes(name) ? "c_iflag" : "c_lflag";
      return [`${name} >> 8 * (${offset} - offsetof(struct termios, ${field}))`, bit];
    }),
    ...Object.entries(curses).filter(([name]) => /^(W?A_|BUTTON|KEY_(?!F\d))/.test(name)),
  ];
  assertEquals(complaintsAbout(assertionsOf(facts), ["curses"]), []);
});

describe("window layouts", () => {
  for (const [name, { coordinate, window, line }] of Object.entries(WINDOW_LAYOUTS)) {
    itWith(COMPILER, `the ${name} one is what the header gives with its size of coordinate`, () => {
      const header = outputOf("gcc", ["-M", "-include", "curses.h", "-xc", "/dev/null"])
        .match(/\S*\/curses\.h/)[0];
      const source = Deno.readTextFileSync(header).replace(
        /#define\s+NCURSES_SIZE_T\s.*/,
        `#define NCURSES_SIZE_T ${coordinate === 2 ? "short" : "int"}`,
      ) + `struct Line { cchar_t *text; NCURSES_SIZE_T firstchar, lastchar, oldindex; };`;
      const facts = [...factsOf("WINDOW", window), ...factsOf("Line", line)];
      assertEquals(complaintsAbout(source + assertionsOf(facts), []), []);
    });
  }

  it("the probe accepts just one, and none with a field out of place", () => {
    using _terminal = screenOf(2, 2);
    const accepted = Object.values(WINDOW_LAYOUTS).filter((each) => probeWindowLayout([each]));
    assertEquals(accepted.length, 1);
    const [layout] = accepted;
    for (const field of ["_curx", "_maxx", "_attrs", "_delay", "_regbottom", "_bkgrnd"]) {
      const window = { ...layout.window, [field]: layout.window[field] - 4 };
      assertEquals(probeWindowLayout([{ ...layout, window }]), undefined, field);
    }
    assertEquals(probeWindowLayout([{ ...layout, line: { ...layout.line, size: 8 } }]), undefined);
  });
});

it("the ncurses under test is the one that EXPECTED_NCURSES names, or else any 6", () => {
  const expected = Deno.env.get("EXPECTED_NCURSES") ?? "6";
  assertStringIncludes(ffi.libraryInfo().version, `ncurses ${expected}.`);
});

describe("binding", () => {
  it("names a function that the library lacks, and the version found", () => {
    const { not_in_ncurses } = bind({ not_in_ncurses: [[], "i32"] }, ncursesLibrary);
    const error = assertThrows(
      not_in_ncurses,
      curses.error,
      "not_in_ncurses is not in the installed library",
    );
    assertStringIncludes(error.message, ffi.libraryInfo().version);
    assertEquals([ffi.hasSymbol("not_in_ncurses"), ffi.hasSymbol("wmove")], [false, true]);
  });

  it("makes raw calls: plain, variadic, hot, and into the companion libraries", () => {
    using _terminal = screenOf(5, 20);
    const { ncurses, panel, menu, form, cString, readString } = ffi;
    const win = ncurses.newwin(2, 20, 0, 0), text = new Uint8Array(32);
    for (let i = 0; i < 1000; i++) assertEquals(ncurses.wmove(win, 0, i % 20), 0);
    ncurses.wattrset(win, curses.A_BOLD | curses.A_ITALIC);
    ncurses.mvwprintw(win, 1, 0, cString("%s %d %.1f"), cString("é"), -7, 2.5);
    ncurses.mvwinnstr(win, 1, 0, text, 9);
    assertEquals(readString(Deno.UnsafePointer.of(text)), "é -7 2.5");
    assertEquals(ncurses.getattrs(win), curses.A_BOLD | curses.A_ITALIC);
    if (ffi.hasSymbol("_nc_COLS")) assertThrows(() => ffi.ncursesVariable("COLS"), curses.error);
    else assertEquals(new Deno.UnsafePointerView(ffi.ncursesVariable("COLS")).getInt32(), 20);

    const sheet = panel.new_panel(win);
    assert(Deno.UnsafePointer.equals(panel.panel_window(sheet), win));
    assertEquals([panel.del_panel(sheet), ncurses.delwin(win)], [0, 0]);
    assertEquals(readString(menu.menu_request_name(curses.KEY_MAX + 1)), "LEFT_ITEM");
    assertEquals(readString(form.form_request_name(curses.KEY_MAX + 1)), "NEXT_PAGE");
    assert(new Deno.UnsafePointerView(ffi.formVariable("TYPE_INTEGER")).getPointer() !== null);
  });
});

describe("the loader", () => {
  const TRY =
    `try { curses.initscr(); } catch (error) { console.log(error.name + ": " + error.message); }`;

  it("is not run by importing, so that needs no permission", async () => {
    const imports = ["ffi/mod", "src/testing", "src/menu", "src/form"].map((path) =>
      `import "REPO/${path}.ts";`
    ).join("");
    const { out } = await runScript(
      `${imports} console.log(curses.A_BOLD, curses.WACS_HLINE.text, !!curses.style({ fg: "red" }));`,
      { flags: [] },
    );
    assertEquals(out, "2097152 ─ true\n");
  });

  for (const flags of [[], ["--allow-ffi=libncursesw.so.6"]]) {
    it(`says what to pass when run with [${flags}]`, async () => {
      assertMatch((await runScript(TRY, { flags })).out, /^CursesError: .*run with --allow-ffi/);
    });
  }

  it("leaves nothing open for a first test to be blamed for", async () => {
    const path = Deno.makeTempFileSync({ suffix: ".ts" });
    Deno.writeTextFileSync(
      path,
      `import { openTestTerminal } from "${ROOT}src/testing.ts";
      Deno.test("first", { sanitizeResources: true }, () => openTestTerminal().close());`,
    );
    const { success, stdout } = await new Deno.Command(Deno.execPath(), {
      args: ["test", "--no-config", "--no-check", "--allow-ffi", path],
    }).output();
    Deno.removeSync(path);
    assert(success, new TextDecoder().decode(stdout));
  });

  it("says what to install when the library is missing", async () => {
    const { out } = await runScript(TRY, {
      env: { CURSES_LIBRARY: "/nonexistent/libncursesw.so.6" },
    });
    assertMatch(
      out,
      /^CursesError: Cannot load ncurses: .*nonexistent.*CURSES_LIBRARY.* install /s,
    );
  });

  it("refuses a library that is not ncurses", async () => {
    assertStringIncludes(
      (await runScript(TRY, { env: { CURSES_LIBRARY: platform.LIBC } })).out,
      "is not ncurses",
    );
  });

  itWith(COMPILER, "takes the library that CURSES_LIBRARY names, with its companions", async () => {
    const directory = Deno.makeTempDirSync(), path = `${directory}/libncursesw.other`;
    for (const name of ["ncursesw", "menuw"]) {
      const installed = outputOf("gcc", [`-print-file-name=lib${name}.so.6`]).trim();
      Deno.symlinkSync(installed, `${directory}/lib${name}.other`);
    }
    const source =
      `import { libraryInfo, menu } from "REPO/ffi/mod.ts"; console.log(libraryInfo().path, menu.item_count(null));`;
    const { out } = await runScript(source, { env: { CURSES_LIBRARY: path } });
    Deno.removeSync(directory, { recursive: true });
    assertEquals(out, `${path} -1\n`);
  });
});
