// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// With `ansi`, a command's output looks as it would on a terminal. xterm.js says how that is.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import unicode11 from "@xterm/addon-unicode11";
import xterm from "@xterm/headless";
import fc from "fast-check";
import * as curses from "../../mod.ts";
import { alert, progress } from "../../src/dialog.ts";
import { Table } from "../../src/table.ts";
import { TextView } from "../../src/textview.ts";
import { tempFolder } from "../support/folder.ts";
import { itWith } from "../support/needs.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { bytes, feed, marked, runScript, screenOf } from "../support/screen.ts";

/** A view with `ansi`, on its own terminal. */
function open(lines, cols, options) {
  const t = screenOf(lines, cols), view = new TextView(t.win, { ansi: true, ...options });
  return { t, view, [Symbol.dispose]: () => t.close() };
}

const backgrounds = (t, y) => t.cells()[y].map(({ bg }) => bg ?? ".").join("");

describe("a view", () => {
  for (
    const [source, text] of [
      ["step 1/3\x1b[2K\x1b[1Gbuilt\n", "built\n"],
      ["99%\r\x1b[K", ""],
      ["⠙\x1b[1G\x1b[0K⠹\x1b[1G\x1b[0Kadded 1 package\n", "added 1 package\n"],
      ["10% of much\r20%", "20% of much"],
      ["top\na1\nb1\nc1\n\x1b[3Aa2\nb2\nc2\n", "top\na2\nb2\nc2\n"],
      ["a\nb\nc\n\x1b[3A\x1b[Jd\n", "d\n"],
      ["\x1b(0lqk\x1b(B lqk \x1b)0\x0ex\x0fx", "┌─┐ lqk │x"],
      ["a\n\x1b[H\x1b[2J\x1b[?1049hb\x07\n", "a\nb\n"],
      ["Get 1\n\x1b7\x1b[24;0f\x1b[42mProgress: [ 20%]\x1b[49m\x1b8Get 2\n", "Get 1\nGet 2\n"],
      ["\x1b7st\x1b8done\n\x1b[H\x1b[2JError\nnext\n", "done\nError\nnext\n"],
      ["\x1b7\x1b[9;1Hbar\nkept\n", "\nkept\n"],
      ["\x1b[sone\x1b[uO\n2\n3\n\x1b[uagain", "again\n2\n3"],
      ["\x1b)0\n\n\x0eq\nq\x0f\nq\n\x1b)B\n\n\x0eq", "\n\n─\n─\nq\n\n\nq"],
      ["a\tb\r\x1b[Cx\n", "ax      b\n"],
      ["=\x1b[4b \x1b(0q\x1b[2b\x1b(B\n\x1b[3b漢\x1b[b\n", "===== ───\n漢漢\n"],
      ["a\nb\nc\n\x1b[2A\x1b[Lnew\n\x1b[M\n", "a\nnew\nc\n"],
      ["a\fb\vc\x1bDd\r\x1b[2Se\n", "a\n b\n  c\n   d\n\ne\n"],
    ]
  ) {
    it(`shows ${JSON.stringify(source)} as ${JSON.stringify(text)}, whole or bit by bit`, () => {
      for (const chunks of [[source], [...source]]) {
        using v = open(5, 30);
        for (const chunk of chunks) v.view.write(chunk);
        assertEquals(v.view.text, text);
      }
    });
  }

  it("shows what is struck over as bold or underlined, and finds it", () => {
    const text = "N\bNA\bAM\bME\bE _\bf_\bi 漢\b漢 x\b_ 10%\b\b\b11% +\bo";
    using v = open(1, 30, { text, search: "NAME" });
    assertEquals([v.t.show(), v.view.findNext()], [["NAME fi 漢 x 11% o"], true]);
    v.view.search = null;
    v.t.show();
    assertEquals([marked(v.t, "bold"), marked(v.t, "underline")], [["NAME漢"], ["fix"]]);
  });

  it("colours to the edge what is erased, and keeps a bar of coloured blanks when it wraps", () => {
    using v = open(5, 8, {
      text: `\x1b[42m+new  \x1b[K\x1b[m\n\x1b[44m${" ".repeat(10)}\x1b[m\nx`,
    });
    v.t.show();
    assertEquals([0, 1, 2, 3].map((y) => backgrounds(v.t, y)), [
      "22222222",
      "44444444",
      "44......",
      "........",
    ]);
  });

  for (const [ansi, start] of [[true, "$ make"], [true, "\r$ make"], [false, "$ make"]]) {
    it(`keeps ${JSON.stringify(start)} above a stream, ${ansi ? "with" : "without"} ansi`, async () => {
      using v = open(5, 20, { ansi, text: start, maxLines: 4 });
      const stream = v.view.writable().getWriter();
      await stream.write("one\ntwo\n");
      v.view.write(" all");
      assertEquals(v.view.text, "$ make all\none\ntwo\n");
      await stream.write("3\n4\n");
      v.view.write(": ok\nend");
      assertEquals(v.view.text, "3\n4\n$ make all: ok\nend");
    });
  }

  it("lets no stream change another's lines", async () => {
    using v = open(6, 20);
    const [a, b] = [0, 1].map(() => v.view.writable().getWriter());
    await a.write("a1\n");
    await b.write("b1\n");
    await a.write("a2\n");
    await b.write("b2\n");
    v.t.show();
    await a.write("\x1b[9A\x1b[JA1\n");
    assertEquals(v.t.show().slice(0, 4), ["A1", "b1", "", "b2"]);
    await a.write("A2\nA3\n");
    assertEquals(v.view.text, "A1\nb1\nA2\nb2\nA3\n");
    v.view.text = "new\n";
    await a.write("\x1b[2AA4\n");
    assertEquals(v.view.text, "new\nA4\n");
  });

  it("puts a limit on what any sequence can cost", () => {
    using v = open(2, 20, { maxLines: Infinity });
    v.view.write(`${"line\n".repeat(1000)}\x1b[999999999A\x1b[J`);
    assertEquals(v.view.lineCount, 800);
    v.view.write("\x1b[999999999B\x1b[999999999C\x1b[999999999@\x1b[999999999X".repeat(2000) + "x");
    assertEquals([v.view.lineCount, v.view.text.split("\n").at(-1).length], [1001, 1000]);
    v.view.text = `x${"y\x1b[999999999b".repeat(1000)}\r${"\x1b[999999999L".repeat(1000)}`;
    assertEquals([v.view.lineCount, v.view.text.split("\n").at(-1).length], [200, 1999]);
    v.view.text = `\x1b[${"1;".repeat(100_000)}mok\x1b]${"x".repeat(100_000)}\nnext`;
    assertEquals([v.view.text, v.t.show(), marked(v.t, "bold")], ["ok\nnext", ["ok", "next"], []]);
    v.view.text = `\r${"x".repeat(40_000)}${"\u0301".repeat(1000)}`;
    assertEquals([v.view.lineCount, v.view.text.length], [3, 41_000]);
  });

  it("pads no line to the length of another, and goes up through only so much text", () => {
    using v = open(2, 20);
    const long = "x".repeat(16_000), lengthsOf = (text) => text.split("\n").map((l) => l.length);
    v.view.text = `${long}\x1b[By\n${long}\x1b[2Ky`;
    assertEquals(lengthsOf(v.view.text), [16_000, 1001, 1001]);
    v.view.text = `${long}\n`.repeat(20);
    v.view.write("\x1b[20A\x1b[J");
    assertEquals(v.view.lineCount, 13);
    v.view.text = `\r${long}\r\x1b[9@`;
    assertEquals(v.view.text, long);
    v.view.text = `\x1b7${"\n".repeat(201)}\x1b8last`;
    assertEquals(v.view.text, `${"\n".repeat(201)}last`);
  });

  it("goes up into lines that have been dropped, and shows only those that are kept", () => {
    using v = open(2, 20, { maxLines: 2 });
    for (const line of "12345") v.view.write(`${line}\n`);
    v.view.write("\x1b[5Aa\nb\nc\nd\ne\n");
    assertEquals(v.view.text, "d\ne\n");
  });

  it("keeps its memory flat under a spinner, and under lines that are drawn again", async () => {
    const { out, err } = await runScript(
      `import { openTestTerminal } from "REPO/src/testing.ts";
      import { TextView } from "REPO/src/textview.ts";
      const view = new TextView(openTestTerminal().stdscr, { ansi: true, maxLines: 100 });
      const used = () => (gc(), Deno.memoryUsage().heapUsed);
      for (const frame of ["\\r99%", "\\n\\x1b[Aline\\n"]) {
        view.text = "";
        const before = used();
        for (let i = 0; i < 100; i++) view.write(frame.repeat(1000));
        console.log(view.lineCount, used() - before < 3e6);
      }`,
      { flags: ["--allow-ffi", "--v8-flags=--expose-gc"] },
    );
    assertEquals([out, err], ["1 true\n100 true\n", ""]);
  });
});

describe("following", () => {
  const text = "1\n2\n3\n4\n5\n";

  it("goes on when the user is back at the end, unless the program has stopped it", () => {
    using v = open(2, 9, { text, follow: true });
    const after = (...keys) => (feed(v.view, ...keys), v.view.follow);
    assertEquals([after("k", "k"), after("j"), after("j")], [false, false, true]);
    assertEquals([after("g"), after(" ", " ")], [false, true]);
    v.view.follow = false;
    assertEquals(after("k", "j"), false);
  });

  it("that End has turned on does not outlast the text", () => {
    const tops = [false, true].map((follow) => {
      using v = open(2, 9, { text, follow });
      feed(v.view, "End");
      v.view.text = text;
      return v.view.topLine;
    });
    assertEquals(tops, [0, 3]);
  });
});

describe("outside a view", () => {
  const ansi = true, source = "wait\r\x1b[KN\bN \x1b(0q\x1b(B";

  it("text is measured, clipped, wrapped and drawn as it ends up", () => {
    using t = screenOf(3, 8);
    assertEquals(curses.textWidth(source, { ansi }), 3);
    assertEquals(curses.wrapText("\r=\x1b[2b\f", 9, { ansi }), ["===\f"]);
    assertEquals(curses.clipText(source, 1, { ansi }), "\x1b[0;1mN\x1b[0m");
    assertEquals(curses.wrapText("a\nb1\n\x1b[Ab2 c", 2, { ansi }), ["a", "b2", "c"]);
    t.win.drawText(0, 0, source, { ansi });
    curses.wrapText("\x1b[42m+\x1b[K\n\x1b[44m   \x1b[m", 8, { ansi })
      .forEach((line, y) => t.win.drawText(y + 1, 0, line, { ansi }));
    assertEquals([t.show()[0], backgrounds(t, 1), backgrounds(t, 2)], [
      "N ─",
      "22222222",
      "444.....",
    ]);
  });

  it("a table shows and filters it so", () => {
    using t = screenOf(1, 8);
    using table = new Table(t.win, {
      columns: [{ title: "", value: String, ansi }],
      rows: [source],
    });
    assertEquals(t.show(), ["> N ─"]);
    table.filter = "wait";
    assertEquals(table.shown, []);
  });

  it("a dialog shows the last frame, and colour to its edge", async () => {
    const text = `${source}\n1/3\n\x1b[A\x1b[42m+new\x1b[K\x1b[m\n`;
    const task = ({ signal }) => new Promise((resolve) => signal.onabort = resolve);
    for (const show of [() => alert(text, { ansi }), () => progress(text, task, { ansi })]) {
      using t = screenOf(9, 15);
      const closed = show();
      await t.waitFor("+new");
      const y = t.lines().indexOf("+new");
      assertEquals([t.lines()[y - 1].trim(), marked(t, "bold")], ["N ─", ["N"]]);
      assertEquals(backgrounds(t, y).slice(0, 12), "2".repeat(12));
      t.press("Escape");
      await closed;
    }
  });

  it("a dialog without `ansi` hides nothing", async () => {
    using t = screenOf(4, 40);
    const closed = alert("a\rb\bc");
    assert(t.lines().join().includes("a^Mb^Hc"));
    t.press("Enter");
    await closed;
  });
});

describe("beside xterm.js", () => {
  /** One look for each cell. Only its background shows in a blank. */
  const look = (text, fg, bg, bold) =>
    text.trim() === "" ? `|${bg}` : `${text}|${bg}|${fg}|${bold}`;

  async function cellsOfXterm(output, lines, cols) {
    const terminal = new xterm.Terminal({
      rows: lines,
      cols,
      allowProposedApi: true,
      convertEol: true,
    });
    terminal.loadAddon(new unicode11.Unicode11Addon());
    terminal.unicode.activeVersion = "11";
    await new Promise((resolve) => terminal.write(output, resolve));
    const { active } = terminal.buffer;
    const cells = Array.from({ length: lines }, (_, y) =>
      Array.from({ length: cols }, (_, x) => {
        const cell = active.getLine(y).getCell(x);
        const [fg, bg] = [cell.getFgColor(), cell.getBgColor()].map((n) => n < 0 ? null : n);
        return look(cell.getChars(), fg, bg, cell.isBold() !== 0);
      }));
    terminal.dispose();
    return cells;
  }

  /** `cuts` gives the length of each chunk in turn. `compared` is how many columns count. */
  async function assertSame(output, cuts, lines, cols, compared = cols) {
    using v = open(lines, cols, { wrap: false });
    const stream = v.view.writable().getWriter();
    for (let at = 0, i = 0; at < output.length;) {
      await stream.write(output.subarray(at, at += cuts[i++ % cuts.length]));
    }
    v.t.show();
    const ours = v.t.cells().map((row) =>
      row.map(({ text, fg, bg, bold }) => look(text, fg, bg, bold))
    );
    const rowsOf = (cells) =>
      cells.map((row) => row.slice(0, compared).join(" ").replace(/( \|null)+$/, ""));
    assertEquals(rowsOf(ours), rowsOf(await cellsOfXterm(output, lines, cols)));
    return v.view.text;
  }

  it("any output of lines looks the same, cut at any byte", async () => {
    const csi = (finals, ...counts) =>
      [...finals].flatMap((final) => counts.map((n) => `\x1b[${n}${final}`));
    const piece = fc.oneof(
      {
        weight: 4,
        arbitrary: fc.constantFrom("ab", "q x", "é", "ne\u0301", "  ", "\n", "\n", "\r\n"),
      },
      fc.constantFrom(
        "\r",
        "\t",
        "\x07",
        "\b\x1b[1m",
        "\x1b(0",
        "\x1b(B",
        "\x1b7",
        "\x1bM",
        "\x1bE",
      ),
      fc.constantFrom(...csi("m", "", 1, 31, 42, "38;5;200", 49), "\x1b]8;;x\x07", "\x1b[?25l"),
      fc.constantFrom(...csi("ABCDEFG", "", 2)),
      fc.constantFrom(...csi("K", "", 1, 2), ...csi("XP@", "", 3), "\x1b[m\x1b[J"),
      fc.constantFrom(...csi("LZ", "", 2), "\x1b[m\x1b[M", "\x1b[m\x1b[2M", "\x1bD", "=\x1b[3b"),
      fc.constantFrom("\x1b[4h", "\x1b[4l"),
      // As programs use it: to come back after writing a status.
      fc.constantFrom("\x1b7st\x1b8", "\x1b7\x1b[Aup\x1b8", "\x1b[s\x1b[35mst\x1b[u"),
      // Long enough to be stored unread, between two lines that are read.
      fc.constant(`\n${"\x1b[39m".repeat(250)}run\n`),
    );
    const cuts = fc.array(fc.oneof(fc.integer({ min: 1, max: 40 }), fc.constant(9999)), {
      minLength: 1,
    });
    await fc.assert(
      fc.asyncProperty(
        fc.array(piece, { maxLength: 24, size: "max" }),
        cuts,
        async (pieces, cuts) => {
          // Blank lines first, since at the top of a screen ESC M would scroll.
          const output = bytes(`${"\n".repeat(12)}${pieces.join("")}`);
          await assertSame(output, cuts, 64, 120, 90);
        },
      ),
      { seed: 23, numRuns: 200 },
    );
  });

  it("wide characters that are partly overwritten or erased do too", async () => {
    for (
      const change of [
        "\x1b[Cx",
        "x",
        "\x1b[C漢",
        "\x1b[3C\x1b[K",
        "\x1b[2C\x1b[1K",
        "\x1b[C\x1b[P",
      ]
    ) {
      await assertSame(bytes(`漢字語\r${change}\n`), [1], 2, 12);
    }
  });

  /** What a command sends to a terminal of 100 columns, in a new folder. */
  async function recorded(script) {
    using folder = tempFolder();
    await using pty = new Pty({ lines: 50, cols: 100 })
      .spawn(["sh", "-ec", `cd "$0"; ${script}`, folder.path], { NO_COLOR: null, CI: null, ROOT });
    assertEquals((await pty.exited()).status, 0, pty.text());
    return Uint8Array.from(pty.output, (unit) => unit.charCodeAt(0));
  }

  const GIT = "git -c user.name=A -c user.email=a@example.com";
  for (
    const [need, name, script, shown] of [
      [
        "git",
        "git's progress, graph and diff",
        `git init -q a; cp "$ROOT"/src/*.ts a; cd a; printf 'x\\t \\n' > z; git add .; ${GIT} commit -qm one
        git clone --no-local . ../b; git --no-pager log --graph --stat -p --color z`,
        "Receiving objects: 100%",
      ],
      [
        "npm",
        "npm's spinner",
        `mkdir d; echo '{"name":"d","version":"1.0.0","scripts":{"postinstall":"sleep 1"}}' > d/package.json
        npm install --offline --no-audit --no-fund --no-update-notifier --loglevel=error --prefix . ./d`,
        "added 1 package",
      ],
      [
        "a C compiler and ncurses' headers",
        "gcc's warnings",
        `echo 'int f(void) { int unused; }' > a.c; gcc -Wall -c a.c`,
        "unused variable",
      ],
      [
        "the extra terminal descriptions",
        "what tput sends",
        `echo a; echo b; tput cuu 2; tput setab 2; tput smacs; printf lqk; tput rmacs; tput el; tput sgr0
        tput cud 1; tput hpa 4; tput bold; echo c; tput rep 61 20; echo
        tput cuu 2; tput il 2; echo d; tput dl1; tput cud 2`,
        "┌─┐",
      ],
    ]
  ) {
    itWith(need, `so does ${name}`, async () => {
      const output = await recorded(script);
      for (const cuts of [[1], [7, 64], [output.length]]) {
        assert((await assertSame(output, cuts, 50, 100)).includes(shown));
      }
    });
  }
});
