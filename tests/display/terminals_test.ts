// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Programs on a real pty, under each kind of terminal and locale.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { itWith, outputOf } from "../support/needs.ts";
import { Pty, ROOT } from "../support/pty.ts";

const EXTRA = "the extra terminal descriptions";
/** What each terminal sends for the up arrow, and how the emulator reports the colour `#ff8800`. */
const TERMS = {
  "xterm-256color": ["\x1bOA", 208],
  "tmux-256color": ["\x1bOA", 208],
  "screen": ["\x1bOA", 3],
  "linux": ["\x1b[A", 3],
  "vt100": ["\x1bOA", -1],
  "xterm-direct": ["\x1bOA", 0xff8800],
};

for (const [TERM, [up, orange]] of Object.entries(TERMS)) {
  describe(`on ${TERM}`, () => {
    itWith(
      EXTRA,
      "a program draws, reads keys and events, follows a resize, and restores",
      async () => {
        await using pty = new Pty({ lines: 5, cols: 24 }).run(
          `
        using screen = curses.openScreen({ mouse: true, paste: true, focus: true });
        const win = screen.stdscr;
        const show = (text) => {
          win.erase();
          win.box();
          win.drawText(1, 1, "é漢\\x1b " + text, { attr: curses.style({ fg: "#ff8800", bold: true }) });
        };
        show("ready");
        show(win.getkey());
        for await (const event of win.events()) {
          if (event.key === "q") throw new Error("the end");
          show(event.key ?? event.text ?? event.lines + "x" + event.cols);
        }`,
          { env: { TERM } },
        );
        await pty.waitFor(() => pty.lines()[1].includes("ready") && pty.lines()[4].startsWith("└"));
        assertEquals(pty.lines().slice(0, 3), [
          "┌" + "─".repeat(22) + "┐",
          "│é漢^[ ready           │",
          "│                      │",
        ]);
        assertEquals([pty.cell(1, 1).getFgColor(), !!pty.cell(1, 1).isBold()], [orange, true]);
        for (
          const [input, shown] of [[up, "KEY_UP"], [up, "ArrowUp"], ["字", " 字"], [
            "\x1b[200~a\tb\x1b[201~",
            "a^Ib",
          ]]
        ) {
          pty.type(input);
          await pty.waitFor(shown);
        }
        pty.resize(12, 100);
        await pty.waitFor(() =>
          pty.lines()[1].includes("12x100") && pty.lines()[11].startsWith("└")
        );
        pty.type("q");
        assertEquals([(await pty.exited()).code, pty.damage()], [1, []]);
        assertStringIncludes(pty.text(), "the end");
      },
    );

    itWith(EXTRA, "Ctrl-C in a busy loop restores", async () => {
      await using pty = new Pty().run(
        `
        const win = curses.openScreen({ mouse: true, paste: true, focus: true }).stdscr;
        win.echochar("!", curses.A_REVERSE);
        for (;;);`,
        { env: { TERM } },
      );
      await pty.waitFor("!");
      pty.type("\x03");
      assertEquals([(await pty.exited()).status, pty.damage()], [130, []]);
    });

    itWith(EXTRA, "hello.ts greets and reports a key", async () => {
      await using pty = new Pty().runFile(`${ROOT}examples/hello.ts`, { env: { TERM } });
      await pty.waitFor("Hello, 世界!");
      pty.type(up);
      assertEquals([(await pty.exited()).code, pty.damage()], [0, []]);
      assertStringIncludes(pty.text(), `You pressed "KEY_UP".`);
    });
  });
}

describe("without a usable terminal", () => {
  for (
    const [TERM, message] of [["dumb", /Cannot open terminal "dumb": it cannot move its cursor/], [
      null,
      /TERM is not set/,
    ], ["", /TERM is not set/]]
  ) {
    it(`openScreen gives a clear error for TERM=${JSON.stringify(TERM)}`, async () => {
      await using pty = new Pty({ cols: 200 }).run("curses.openScreen();", { env: { TERM } });
      assertEquals([(await pty.exited()).code, pty.damage()], [1, []]);
      assertMatch(pty.text(), message);
    });
  }

  it("a redirected stdout gets the drawing, while keys still come from the terminal", async () => {
    const path = Deno.makeTempFileSync();
    try {
      await using pty = new Pty().run(
        `curses.wrapper((win) => { console.error("ready"); win.addstr("got " + win.getkey()); win.refresh(); });`,
        { shell: `"$@" > ${path}` },
      );
      await pty.waitFor("ready");
      pty.type("k");
      assertEquals([(await pty.exited()).code, pty.damage()], [0, []]);
      assertStringIncludes(Deno.readTextFileSync(path), "got k");
    } finally {
      Deno.removeSync(path);
    }
  });

  it("filter draws on one line, and leaves the others", async () => {
    await using pty = new Pty().run(
      `
      console.log("above");
      curses.filter();
      const win = curses.initscr();
      win.addstr("lines " + curses.LINES + ": ");
      const answer = win.getstr();
      curses.endwin();
      console.log("\\n" + answer);`,
      { env: { TERM: "vt100" } },
    );
    await pty.waitFor("lines 1:");
    assertEquals(pty.text(), "above\nlines 1:");
    pty.type("yes\r");
    assertEquals([(await pty.exited()).code, pty.lines()[0], pty.text().split("\n").at(-1)], [
      0,
      "above",
      "yes",
    ]);
  });
});

describe("with no alternate screen, the shell's prompt gets a clean last line", () => {
  const FILL =
    `for (let y = 0; y < curses.LINES; y++) win.insstr(y, 0, "row " + y + " of the program");
    win.refresh();`;
  const PROGRAMS = {
    "after wrapper": [`curses.wrapper((win) => { ${FILL} win.getch(); });`, "q"],
    "after Ctrl-C": [`const win = curses.openScreen().stdscr; ${FILL} for (;;);`, "\x03"],
    "under soft labels": [
      `curses.slk_init(0); const win = curses.initscr(); curses.noecho(); ${FILL}
      curses.slk_set(2, "Help", 0); curses.slk_refresh(); win.getch();`,
      "\n",
    ],
  };
  for (const TERM of ["linux", "vt100"]) {
    for (const [name, [source, key]] of Object.entries(PROGRAMS)) {
      it(`${name}, under ${TERM}`, async () => {
        await using pty = new Pty({ lines: 3 });
        pty.run(source, { env: { TERM }, shell: `trap : INT; "$@"; printf '$ '` });
        await pty.waitFor(() => pty.lines()[2] !== "");
        pty.type(key);
        await pty.exited();
        assertEquals(pty.lines().slice(1), ["row 1 of the program", "$"]);
      });
    }
  }
});

describe("a locale", () => {
  const ECHO = `curses.wrapper((win) => {
    win.addstr(win.encoding + " ");
    win.addch(curses.WACS_PLUS);
    win.move(1, 0);
    curses.echo();
    const typed = win.getstr();
    win.addstr(2, 0, [...typed].map((each) => each.codePointAt(0).toString(16)).join() + " " + win.instr(1, 0).trim() + " done");
    win.getch();
  });`;

  async function echoes(env, encoding, typed, expected) {
    await using pty = new Pty({ encoding }).run(ECHO, { env });
    await pty.waitFor("┼");
    pty.type(typed);
    pty.type("\r");
    await pty.waitFor("done");
    assertEquals(pty.text(), expected);
  }

  for (const LANG of ["C.UTF-8", "xx_XX.UTF-8", "C", null]) {
    it(`is UTF-8 for LANG=${LANG}`, () =>
      echoes({ LANG }, "utf-8", "é漢", "UTF-8 ┼\né漢\ne9,6f22 é漢 done"));
  }
  itWith(
    "the locale en_US.ISO-8859-1",
    "can be ISO-8859-1",
    () =>
      echoes(
        { LANG: "en_US.ISO-8859-1" },
        "latin1",
        Uint8Array.of(0xe9),
        "ISO-8859-1 ┼\né\ne9 é done",
      ),
  );
  itWith(
    "the locale ja_JP.EUC-JP",
    "can be EUC-JP",
    () =>
      echoes(
        { LANG: "ja_JP.EUC-JP" },
        "euc-jp",
        Uint8Array.of(0xb4, 0xc1, 0x61),
        "EUC-JP ┼\n漢a\n6f22,61 漢a done",
      ),
  );
});

for (
  const [env, sent] of [
    [{}, "\xe2\x94\x80"],
    [{ TERM: "vt100" }, "\xe2\x94\x80"],
    [{ NCURSES_NO_UTF8_ACS: "0" }, "q"],
    [{ LC_ALL: "C" }, "q"],
  ]
) {
  it(`lines are sent as ${sent === "q" ? "the VT100's" : "Unicode"} with ${JSON.stringify(env)}`, async () => {
    await using pty = new Pty().run(
      `curses.wrapper((win) => { win.hline(curses.ACS_HLINE, 2); win.getch(); });`,
      { env },
    );
    await pty.waitFor("──");
    assertStringIncludes(pty.output, sent + sent);
  });
}

it("a size that the environment pins holds through endwin, on the controlling terminal", async () => {
  // Some builds take /dev/tty for a serial line, and would ask it where its cursor is.
  await using pty = new Pty({ lines: 9, cols: 30 }).run(
    `
    const win = curses.newterm(null, "/dev/tty", "/dev/tty").stdscr;
    win.refresh();
    curses.endwin();
    win.box();
    win.addstr(1, 1, String(curses.tigetstr("u7").length));
    win.getch();`,
    { env: { LINES: "3", COLUMNS: "4" } },
  );
  await pty.waitFor("┘");
  assertEquals([pty.text(), pty.output.includes("\x1b[6n")], ["┌──┐\n│4 │\n└──┘", false]);
});

itWith(EXTRA, "a run of one character arrives whole where the terminal can repeat", async () => {
  await using pty = new Pty().run(
    `curses.wrapper((win) => {
      for (const [y, ch] of [..."┛é─"].entries()) win.addstr(y, 0, ch.repeat(20));
      win.addstr(3, 0, "done");
      win.getch();
    });`,
    { env: { TERM: "ansi" } },
  );
  await pty.waitFor("done");
  assertEquals(pty.lines().slice(0, 3), [..."┛é─"].map((ch) => ch.repeat(20)));
});

it("no way of drawing text sends its control characters to the terminal", async () => {
  await using pty = new Pty({ lines: 12 }).run(`curses.wrapper((win) => {
    const text = "\\x1b]0;title\\x07\\x9b2J%s%n";
    for (const [y, attr] of [[0, 0], [5, curses.A_ALTCHARSET]]) {
      win.addstr(y, 0, text, attr);
      win.insstr(y + 1, 0, text, attr);
      win.drawText(y + 2, 0, text, { attr });
      for (const [i, ch] of [..."\\x1b\\x9b\\x07"].entries()) win.hline(y + 3, 20 * i, ch, 20, attr), win.addch(y + 4, i, ch, attr);
    }
    win.addstr(11, 0, "done");
    win.getch();
  });`);
  await pty.waitFor("done");
  for (const forbidden of ["\x1b]", "\x07", "\xc2\x9b", "\x1b\x1b"]) {
    assert(!pty.output.includes(forbidden), JSON.stringify(forbidden));
  }
  assertEquals(pty.lines().slice(0, 3), [
    "^[]0;title^G 2J%s%n",
    "^[]0;title^G 2J%s%n",
    "^[]0;title^G�2J%s%n",
  ]);
});

itWith(EXTRA, "dim is dim under kitty's description, whose sgr lacks it", async () => {
  const TERMINFO = Deno.makeTempDirSync();
  const sgr = "%?%p9%t\\E(0%e\\E(B%;\\E[0%?%p6%t;1%;%?%p2%t;4%;%?%p1%p3%|%t;7%;m";
  Deno.writeTextFileSync(
    `${TERMINFO}/source`,
    `xterm-kitty|kitty,\n\tsgr=${sgr}, use=xterm-256color,\n`,
  );
  outputOf("tic", ["-x", "-o", TERMINFO, `${TERMINFO}/source`]);
  await using pty = new Pty().run(
    `const win = curses.openScreen().stdscr;
    win.addstr("d", curses.A_DIM); win.addstr("b", curses.A_BOLD); win.addstr("plain"); win.getch();`,
    { env: { TERM: "xterm-kitty", TERMINFO } },
  );
  await pty.waitFor("dbplain");
  const looks = [0, 1, 2].map((x) => [!!pty.cell(0, x).isDim(), !!pty.cell(0, x).isBold()]);
  assertEquals(looks, [[true, false], [false, true], [false, false]]);
  pty.type("q");
  await pty.exited();
  Deno.removeSync(TERMINFO, { recursive: true });
  assertMatch(pty.output.match(/(?<=\[\?2026)[hl]/g).join(""), /^(hl)+$/);
});

for (
  const [term, keypad, encoding] of [["tmux-256color", false, "DEFAULT"], [
    "tmux-256color",
    true,
    "SGR",
  ], ["xterm-256color", false, "SGR"]]
) {
  itWith(EXTRA, `${term} with keypad(${keypad}) has the mouse encoding ${encoding}`, async () => {
    await using pty = new Pty().run(
      `const win = curses.openScreen().stdscr;
      curses.mousemask(curses.ALL_MOUSE_EVENTS); win.keypad(${keypad}); win.addstr("ready"); win.getch();`,
      { env: { TERM: term } },
    );
    await pty.waitFor("ready");
    assertEquals(pty.emulator._core.coreMouseService.activeEncoding, encoding);
  });
}
