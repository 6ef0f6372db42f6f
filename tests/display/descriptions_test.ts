// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Starting on a machine that lacks the terminal's description, or has no terminfo database at all.
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { builtInDescription } from "../../src/core/terminfo/built_in.ts";
import { relativesOf } from "../../src/core/terminfo/relatives.ts";
import { itWith } from "../support/needs.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { screenOf } from "../support/screen.ts";

const HIDING = "mount namespaces";

/** Runs a program for which the terminfo database holds the given entries and no others. */
function runWithOnly(entries, source, env, flags = ["--allow-ffi"]) {
  const script = `
    sources=$(for entry in ${entries.join(" ")}; do infocmp -x $entry; done)
    for place in /etc/terminfo /lib/terminfo /usr/lib/terminfo /usr/share/terminfo; do
      [ ! -d $place ] || mount -t tmpfs none $place || exit
    done
    [ -z "$sources" ] || echo "$sources" | tic -x -o /usr/share/terminfo - 2>/dev/null
    exec "$@"`;
  return new Pty({ lines: 8, cols: 200 }).run(source, {
    shell: `exec unshare -rm bash -c '${script}' bash "$@"`,
    env: { HOME: "/nonexistent", TERMINFO: null, TERMINFO_DIRS: null, ...env },
    flags,
  });
}

async function printedWithOnly(...args) {
  await using pty = runWithOnly(...args);
  assertEquals((await pty.exited()).code, 0, pty.text());
  return pty.text();
}

const NAME = `console.log(curses.wrapper(() => curses.termname()));`;
const BASE = ["xterm", "xterm-256color", "screen", "screen-256color", "rxvt"];

describe("a TERM that is not installed", () => {
  for (
    const [TERM, installed, expected] of [
      ["xterm-kitty", BASE, "xterm-256color"],
      ["xterm-kitty", [...BASE, "kitty"], "kitty"],
      ["xterm-ghostty", BASE, "xterm-256color"],
      ["wezterm", BASE, "xterm-256color"],
      ["alacritty-direct", [...BASE, "alacritty"], "alacritty"],
      ["foot", BASE, "xterm-256color"],
      ["tmux-256color", BASE, "screen-256color"],
      ["screen.xterm-256color", ["screen", "xterm-256color"], "screen"],
      ["xterm-16color", BASE, "xterm"],
    ]
  ) {
    itWith(HIDING, `is ${expected} for ${TERM}, among ${installed.join(", ")}`, async () => {
      assertEquals(await printedWithOnly(installed, NAME, { TERM }), expected);
    });
  }

  it("has its nearest relatives first", () => {
    for (
      const [term, relatives] of Object.entries({
        "rxvt-unicode-256color": "rxvt-unicode rxvt-256color rxvt xterm-256color",
        "tmux-direct": "tmux-256color tmux screen-256color screen xterm-256color",
        "screen-256color-bce-s": "screen-256color-bce screen-256color screen xterm-256color",
        "xterm-256color-italic": "xterm-256color",
        "xterm-mono": "xterm xterm-256color",
        "foot-extra": "foot xterm-256color",
        "vt220": "",
        "xtermite": "",
        "constructor": "",
      })
    ) assertEquals(relativesOf(term).join(" "), relatives, term);
  });

  it("serves setupterm too, but not a type that the program names, or of no known family", async () => {
    await using pty = new Pty({ cols: 200 }).run(
      `
      curses.setupterm();
      console.log(curses.tigetnum("colors"));
      const attempt = (open) => { try { open(); } catch (error) { console.log(error.message); } };
      attempt(() => curses.setupterm("xterm-unheard"));
      attempt(() => curses.newterm("xterm-unheard"));
      Deno.env.set("TERM", "unheard");
      attempt(() => curses.initscr());`,
      { env: { TERM: "xterm-unheard" }, flags: ["--allow-ffi", "--allow-env"] },
    );
    await pty.exited();
    const refusal = (term) =>
      `Cannot open terminal "${term}": no terminfo entry that curses can use; install it or set TERM=xterm-256color`;
    assertEquals(pty.text().split("\n"), [
      "256",
      ...["xterm-unheard", "xterm-unheard", "unheard"].map(refusal),
    ]);
  });
});

describe("with no terminfo database", () => {
  for (const TERM of ["xterm-256color", "xterm-kitty", "screen"]) {
    itWith(HIDING, `a program on ${TERM} draws, reads keys and restores`, async () => {
      await using pty = runWithOnly(
        [],
        `
        curses.wrapper((win) => {
          curses.curs_set(0);
          win.box();
          win.addstr(1, 1, "漢", curses.style({ fg: 208, bg: 12, bold: true, italic: true }));
          win.addstr("u", curses.A_UNDERLINE | curses.A_REVERSE);
          win.addstr(" ready");
          for (let key; (key = win.getkey()) !== "q";) win.addstr(" " + key);
        });`,
        { TERM },
      );
      await pty.waitFor(/┐\n│漢u ready[^]*┘/);
      const [wide, narrow] = [pty.cell(1, 1), pty.cell(1, 3)];
      assertEquals([wide.getFgColor(), wide.getBgColor(), pty.cursor().visible], [208, 12, false]);
      assertEquals(
        [wide, narrow].map((cell) =>
          [cell.isBold(), cell.isItalic(), cell.isUnderline(), cell.isInverse()].map(Boolean)
        ),
        [[true, true, false, false], [false, false, true, true]],
      );
      pty.type("\x1bOA\x1b[24~\x1b[1;5C");
      await pty.waitFor("KEY_UP KEY_F(12) kRIT5");
      pty.type("q");
      assertEquals([(await pty.exited()).code, pty.damage()], [0, []]);
    });
  }

  itWith(HIDING, "a test terminal opens, and the advice for another type works", async () => {
    const printed = await printedWithOnly(
      [],
      `
      import { openTestTerminal } from "${ROOT}src/testing.ts";
      { using terminal = openTestTerminal(); console.log(curses.longname(), curses.tigetnum("pairs")); }
      try { curses.initscr(); } catch (error) { console.log(error.message); }`,
      { TERM: "vt220" },
    );
    assertMatch(
      printed,
      /^built-in description of xterm 65536\n.*"vt220".* set TERM=xterm-256color$/,
    );
  });

  itWith(HIDING, "ncurses reads back every capability of the built-in description", async () => {
    const { flags, numbers, strings } = builtInDescription();
    const printed = await printedWithOnly(
      [],
      `
      curses.setupterm();
      const { flags, numbers, strings } = ${JSON.stringify({ flags, numbers, strings })};
      console.log([
        ...flags.filter((name) => curses.tigetflag(name) !== 1),
        ...["it", "colors", "pairs"].filter((name) => curses.tigetnum(name) !== numbers[name]),
        ...Object.keys(strings).filter((name) => String.fromCharCode(...curses.tigetstr(name) ?? []) !== strings[name]),
      ].join() || "all", curses.tigetflag("bce"), curses.tigetnum("lm"), curses.tigetstr("rep"));`,
    );
    assertEquals(printed, "all 0 -1 null");
  });
});

it("the built-in description has the keys, motions and colours of the installed one", () => {
  using _terminal = screenOf(2, 2);
  const { strings } = builtInDescription();
  // These two vary between systems.
  const keys = Object.keys(strings).filter((name) => /^k(?!bs$|mous$)/.test(name));
  const others = "cup hpa vpa cuu cud cuf cub csr ech ich dch il dl el el1 ed ri home".split(" ");
  for (const name of [...keys, ...others]) {
    assertEquals(strings[name], String.fromCharCode(...curses.tigetstr(name)), name);
  }
  for (const name of ["setaf", "setab"]) {
    for (let color = 0; color < 256; color++) {
      assertEquals(curses.tparm(strings[name], color), curses.tparm(curses.tigetstr(name), color));
    }
  }
  assertEquals(
    String.fromCharCode(...curses.tparm(strings.initc, 9, 1000, 20, 0)),
    "\x1b]4;9;rgb:ff/05/00\x1b\\",
  );
});

for (const env of [{}, { TERMINFO: "/nonexistent", NCURSES_NO_UTF8_ACS: "0", LINES: "5" }]) {
  itWith(HIDING, `children keep an environment with ${JSON.stringify(env)}`, async () => {
    const printed = await printedWithOnly(
      [],
      `
      import { openTestTerminal } from "${ROOT}src/testing.ts";
      const seen = () => new TextDecoder().decode(new Deno.Command("env").outputSync().stdout).split("\\n").sort().join();
      const before = seen(), during = curses.wrapper(seen);
      using terminal = openTestTerminal();
      console.log(before.includes("TERM=xterm-kitty"), during === before, seen() === before);`,
      { TERM: "xterm-kitty", NO_COLOR: "1", ...env },
      ["--allow-ffi", "--allow-run"],
    );
    assertEquals(printed, "true true true");
  });
}

describe("a description that gives no size", () => {
  itWith("the extra terminal descriptions", "opens as a test terminal", () => {
    using terminal = screenOf(2, 3, "linux");
    terminal.win.box();
    assertEquals([curses.termname(), terminal.show()], ["linux", ["┌─┐", "└─┘"]]);
  });

  itWith(
    "the extra terminal descriptions",
    "is not called missing under use_env(false)",
    async () => {
      await using pty = new Pty({ cols: 200 }).run(
        `curses.use_env(false); console.log(curses.wrapper(() => curses.LINES));`,
        { env: { TERM: "linux" } },
      );
      // Some builds assume a size, or know the console's.
      if ((await pty.exited()).code === 0) assertMatch(pty.text(), /^2[45]$/);
      else assertStringIncludes(pty.text(), "no terminfo entry that gives a size");
    },
  );
});
