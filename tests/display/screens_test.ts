// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Starting and stopping, modes, terminfo, several screens, ripped-off lines and soft labels.
import { assert, assertEquals, assertMatch, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { highPair } from "../support/needs.ts";
import { Pty } from "../support/pty.ts";
import { bytes, runScript, screenOf } from "../support/screen.ts";

describe("with no screen", () => {
  it("a bad terminal type throws, and a good one then works", async () => {
    const { out, code } = await runScript(
      `
      for (const open of [() => curses.initscr(), () => curses.setupterm(), () => curses.newterm("x".repeat(999)), () => curses.newterm("vt100", 99), () => curses.newterm("vt100", "/no/tty")]) {
        try { open(); } catch (error) { console.log(error.name, error.message.slice(0, 38)); }
      }
      console.log(curses.newterm("vt100", "/dev/null").use(() => curses.termname()));`,
      { env: { TERM: "no-such" } },
    );
    assertEquals([code, out.split("\n")], [0, [
      `CursesError Cannot open terminal "no-such": no ter`,
      `CursesError Cannot open terminal "no-such": no ter`,
      `CursesError Cannot open terminal "xxxxxxxxxxxxxxxx`,
      "CursesError newterm() failed: cannot write to 99 a",
      "CursesError newterm() failed: cannot open /no/tty:",
      "vt100",
      "",
    ]]);
  });

  it("filter holds after a screen has failed to open", async () => {
    const { err } = await runScript(`
      try { curses.newterm("no-such"); } catch {}
      curses.filter();
      console.error(curses.newterm("vt100", "/dev/null").use(() => curses.LINES));`);
    assertEquals(err, "1\n");
  });

  it("a size in the environment may be past the 512 at which ncurses 6.5 stops", async () => {
    const { err } = await runScript(`curses.initscr(); console.error(curses.LINES, curses.COLS);`, {
      env: { LINES: "2", COLUMNS: "600" },
    });
    assertEquals(err, "2 600\n");
  });

  it("setupterm is enough for terminfo, and putp writes to stdout", async () => {
    const { out } = await runScript(`
      curses.setupterm("xterm");
      curses.setupterm("vt100", -1);
      curses.putp(curses.tparm(curses.tigetstr("cup"), 5, 3));
      console.log(curses.tigetnum("colors"));`);
    assertEquals(out, "\x1b[6;4H-1\n");
  });

  it("settings wait for the next screen", async () => {
    const { err } = await runScript(
      `
      const size = (...args) => curses.newterm("vt100", "/dev/null", ...args).stdscr.getmaxyx().join("x");
      curses.set_escdelay(70);
      curses.set_tabsize(3);
      const sizes = [size(), (curses.filter(), size(Deno.stdin)), (curses.nofilter(), curses.use_env(false), size({ fd: 0 }))];
      console.error(...sizes, curses.get_escdelay(), curses.get_tabsize(), curses.new_prescr().stdscr);`,
      { env: { LINES: "30", COLUMNS: "100" } },
    );
    assertEquals(err, "30x100 1x100 24x80 70 3 null\n");
  });

  it("a size in the environment is held to the limits", async () => {
    assertMatch(
      (await runScript(`curses.initscr();`, { env: { LINES: "40000" } })).err,
      /RangeError: initscr.* too large/,
    );
  });
});

it("initscr gives the same window again, and a refresh undoes endwin", () => {
  using t = screenOf(2, 4);
  const win = curses.initscr();
  assertStrictEquals(curses.initscr(), win);
  curses.endwin();
  assertEquals(curses.isendwin(), true);
  win.addstr("back");
  assertEquals([t.show(win), curses.isendwin()], [["back", ""], false]);
  curses.def_prog_mode();
  curses.endwin();
  curses.reset_prog_mode();
  assertEquals(curses.isendwin(), false);
});

it("modes read back", () => {
  using t = screenOf(2, 9);
  const modes = () =>
    ["cbreak", "raw", "echo", "nl"].filter((name) => curses[`is_${name}`]()).join();
  for (
    const [name, args, expected] of [
      ["raw", [], "cbreak,raw,nl"],
      ["cbreak", [], "cbreak,nl"],
      ["savetty", [], "cbreak,nl"],
      ["raw", [false], "nl"],
      ["resetty", [], "cbreak,nl"],
      ["echo", [], "cbreak,echo,nl"],
      ["nonl", [], "cbreak,echo"],
      ["cbreak", [0], "echo"],
      ["noecho", [], ""],
      ["nl", [], "nl"],
      ["noraw", [], "nl"],
    ]
  ) {
    curses[name](...args);
    assertEquals(modes(), expected, name);
  }
  assertEquals([
    curses.curs_set(0),
    curses.curs_set(true),
    curses.curs_set(2),
    curses.get_escdelay(),
  ], [1, 0, 1, 25]);
  assertThrows(() => curses.curs_set(3), curses.error);
  assertThrows(() => curses.set_tabsize(0), RangeError);
  curses.set_tabsize(3);
  curses.endwin();
  t.win.refresh();
  t.win.addstr("a\tb");
  assertEquals(t.show()[0], "a  b");
});

it("modes, alerts and repairs reach a real terminal", async () => {
  await using pty = new Pty({ lines: 12, cols: 60 }).run(
    `
    const stty = (flag) => new RegExp("(^|\\\\s)" + flag + "\\\\b").test(new TextDecoder().decode(new Deno.Command("stty", { args: ["-a"], stdin: "inherit" }).outputSync().stdout));
    curses.wrapper((win) => {
      const after = (flag, ...calls) => calls.map((call) => (call(), +stty(flag))).join("");
      win.addstr([
        after("icanon", curses.nocbreak, curses.cbreak, curses.reset_shell_mode, curses.def_shell_mode, curses.reset_prog_mode),
        after("isig", curses.savetty, curses.raw, curses.resetty),
        after("noflsh", curses.noqiflush, curses.qiflush, () => curses.intrflush(false)),
        curses.baudrate(), curses.erasechar().charCodeAt(0),
      ].join(" "));
      curses.typeahead(0), curses.update_lines_cols(), curses.delay_output(1), curses.beep(), curses.flash();
      for (const repair of [() => win.garbagedlines(1, 1), () => win.redrawln(1, 1), () => win.redrawwin(), () => curses.curscr.refresh()]) {
        win.addstr(1, 0, "overwritten");
        win.refresh();
        Deno.stdout.writeSync(new TextEncoder().encode("\\x1b7\\x1b[2;1Hgarbage\\x1b8"));
        win.getch();
        repair();
        win.getch();
      }
    });`,
    { flags: ["--allow-ffi", "--allow-run"] },
  );
  for (let i = 0; i < 4; i++) {
    await pty.waitFor("garbage");
    assertMatch(pty.lines()[0], /^10110 101 101 \d+ 127$/);
    pty.type("x");
    await pty.waitFor("overwritten");
    pty.type("x");
  }
  await pty.exited();
  assert(pty.output.includes("\x07") && pty.output.includes("\x1b[?5h"));
  assertEquals(pty.damage(), []);
});

describe("terminfo", () => {
  it("describes the current screen's terminal", () => {
    using _t = screenOf(2, 4, "vt100");
    curses.setupterm("xterm");
    assertEquals([curses.termname(), curses.has_ic(), curses.has_il()], ["vt100", false, false]);
    assertMatch(curses.longname(), /vt100/i);
    assertEquals([
      curses.termattrs() & (curses.A_BOLD | curses.A_DIM),
      curses.term_attrs() & curses.WA_BOLD,
    ], [curses.A_BOLD, curses.WA_BOLD]);
    assertEquals(["am", "bce", "cols"].map((name) => curses.tigetflag(name)), [1, 0, -1]);
    assertEquals(["it", "colors", "am"].map((name) => curses.tigetnum(name)), [8, -1, -2]);
    assertEquals(["cr", "setaf", "cols"].map((name) => curses.tigetstr(name)), [
      bytes("\r"),
      null,
      null,
    ]);
    assertThrows(() => curses.curs_set(0), curses.error, "civis");
  });

  it("tparm takes strings where the format wants them, and throws for a number there", () => {
    using _t = screenOf(2, 4);
    assertEquals(curses.tparm("%p1%s;%p2%l%d;%p2%:-3s|", "é", bytes("ab")), bytes("é;2;ab |"));
    assertEquals(curses.tparm("%p1%p2%/%d", -(2 ** 31), -1), bytes("-2147483648"));
    for (
      const args of [["%p1%s", 5], ["%p1%s"], ["%p1%l%d", 5], ["%p1%d", "a"], [null], [
        "a",
        ...Array(10).fill(0),
      ]]
    ) {
      assertThrows(() => curses.tparm(...args), TypeError);
    }
    assertThrows(() => curses.tparm("%p1%999999999d", 1), RangeError);
  });

  it("has versions", () => {
    const { major, minor, patch } = curses.ncurses_version;
    assert(major >= 5 && patch > 20000000);
    assertEquals([[...curses.ncurses_version], curses.ncurses_version[1], curses.version], [
      [major, minor, patch],
      minor,
      "2.2",
    ]);
  });
});

describe("several screens", () => {
  it("each window acts on its own, and module functions on the current one", () => {
    using first = screenOf(1, 4, "vt100");
    const early = curses.newwin(0, 0);
    using second = screenOf(2, 6);
    early.addstr("one");
    early.refresh();
    second.win.addstr("two");
    curses.resizeterm(3, 7);
    assertEquals([first.lines(), early.getmaxyx(), second.show()], [["one"], [1, 4], [
      "two",
      "",
      "",
    ]]);
    assertEquals([
      early.use((win, extra) => [win === early, extra, curses.termname(), curses.COLS], 5),
      curses.COLS,
    ], [[true, 5, "vt100", 4], 7]);
    assertMatch(early.use(() => curses.longname()), /vt100/i);
    second.close();
    early.addch(0, 0, curses.ACS_PLUS);
    assertEquals([first.show(early), curses.COLS], [["┼ne"], 4]);
  });

  it("a window of another screen is made, moved, resized, shown and freed on its own", () => {
    using first = screenOf(2, 6);
    const own = curses.newwin(1, 3);
    using second = screenOf(1, 2);
    const uses = [
      () => own.derwin(0, 1).addstr("b"),
      () => own.dupwin()[Symbol.dispose](),
      () => own.resize(1, 4),
      () => own.mvwin(1, 2),
      () => own.addstr(0, 0, "a"),
      () => own.redrawwin(),
      () => own.refresh(),
    ];
    for (const use of uses) {
      second.show();
      use();
    }
    assertEquals([first.lines(), second.show()], [["", "  ab"], [""]]);
  });

  it("run on terminals of their own, and close in any order", async () => {
    await using a = new Pty({ lines: 3, cols: 20 });
    await using b = new Pty({ lines: 4, cols: 30 });
    const [one, two] = [
      curses.newterm("xterm", a.path, a.path),
      curses.newterm("vt100", b.path, b.path),
    ];
    try {
      assertStrictEquals(curses.set_term(one), two);
      assertEquals([curses.LINES, two.use(() => curses.LINES), curses.LINES], [3, 4, 3]);
      const reads = [one.stdscr.nextEvent(), two.stdscr.nextEvent()];
      b.type("b");
      a.type("a");
      assertEquals((await Promise.all(reads)).map(({ key }) => key), ["a", "b"]);
      one.close();
      assertThrows(() => one.stdscr, curses.error, "closed");
      assertThrows(() => curses.set_term(one), curses.error, "closed");
      assertThrows(() => curses.set_term(curses.new_prescr()), curses.error);
      two.stdscr.addstr("still here");
      two.stdscr.refresh();
      await b.waitFor("still here");
    } finally {
      one.close();
      two.close();
    }
    await Promise.all([a.drain(), b.drain()]);
    assertEquals([a.damage(), b.damage()], [[], []]);
  });
});

it("ripoffline takes lines that stay at the edges through a resize", () => {
  using t = screenOf(5, 6);
  const strips = [1, -1].map((line) => {
    const strip = {};
    curses.ripoffline(line, (win, cols) => Object.assign(strip, { win, cols }));
    return strip;
  });
  const win = curses.initscr();
  strips.forEach(({ win, cols }, i) => (win.addstr(`${i}:${cols}`), win.noutrefresh()));
  const corner = curses.newwin(1, 1, 2, 5);
  corner.insch("c");
  win.addstr("main");
  win.refresh();
  assertEquals([curses.LINES, t.show(corner)], [3, ["0:6", "main", "", "     c", "1:6"]]);
  t.resize(1, 1);
  win.refresh();
  t.resize(4, 6);
  assertEquals([curses.LINES, t.show(win)], [2, ["0", "m", "", "1"]]);
});

describe("soft labels", () => {
  const ROWS = [
    ["one        two       three       4        5              6        7        8"],
    ["one        two       three 4                 5        6        7        8"],
    ["one    two  three 4           5     6     7     8           9     10    11    12"],
    [
      "F1────F2────F3────F4──────────F5────F6────F7────F8──────────F9────F10───F11───F12──",
      "one    two  three 4           5     6     7     8           9     10    11    12",
    ],
  ];
  ROWS.forEach((rows, format) =>
    it(`are laid out in format ${format}`, () => {
      using t = screenOf(4, format < 2 ? 84 - 4 * format : 83);
      curses.slk_init(format);
      curses.initscr();
      for (let n = 1; n <= (format < 2 ? 8 : 12); n++) {
        curses.slk_set(
          n,
          [" one", "two", "three"][n - 1] ?? `${n}`,
          n < 4 ? n - 1 : 0,
        );
      }
      curses.slk_refresh();
      assertEquals([curses.LINES, t.lines().slice(-rows.length)], [4 - rows.length, rows]);
    })
  );

  it("can be styled, hidden and read back", () => {
    using t = screenOf(2, 80);
    assertThrows(() => curses.slk_refresh(), curses.error, "slk_init");
    assertThrows(() => curses.slk_init(4), curses.error);
    curses.slk_init();
    const win = curses.initscr();
    curses.start_color();
    curses.slk_set(1, "漢字漢字漢", 0);
    assertThrows(() => curses.slk_set(9, "", 0), curses.error);
    assertEquals([curses.slk_label(1), curses.slk_attr()], ["漢字漢字", curses.A_STANDOUT]);
    curses.slk_attrset(curses.A_DIM);
    for (
      const [name, attr] of [["attron", curses.A_BOLD], ["attr_on", curses.A_BLINK], [
        "attroff",
        curses.A_DIM,
      ], ["attr_off", curses.A_BLINK]]
    ) curses[`slk_${name}`](attr);
    curses.slk_color(2);
    assertEquals(curses.slk_attr(), curses.A_BOLD | curses.color_pair(2));
    curses.slk_attr_set(curses.A_REVERSE, highPair());
    curses.slk_touch();
    curses.slk_noutrefresh();
    curses.doupdate();
    assertEquals([t.cell(1, 0).reverse, t.cell(1, 0).pair], [true, highPair()]);
    curses.slk_clear();
    assertEquals(t.lines()[1], "");
    curses.slk_restore();
    t.resize(3, 80);
    assertEquals(t.show(win), ["", "", "漢字漢字"]);
  });
});
