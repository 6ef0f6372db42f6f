// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The test terminal itself.
import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import * as curses from "../../mod.ts";
import { confirm, prompt } from "../../src/dialog.ts";
import { openTestTerminal } from "../../src/testing.ts";
import { itWith } from "../support/needs.ts";
import { Pty, ROOT } from "../support/pty.ts";
import "../support/screen.ts";

it("shows only what has been refreshed", () => {
  using terminal = openTestTerminal({ lines: 3, cols: 5 });
  terminal.stdscr.box();
  terminal.stdscr.noutrefresh();
  assertEquals(terminal.lines(), ["", "", ""]);
  curses.doupdate();
  terminal.stdscr.erase();
  terminal.stdscr.redrawwin();
  terminal.stdscr.noutrefresh();
  assertEquals(terminal.lines(), ["┌───┐", "│   │", "└───┘"]);
  terminal.resize(4, 2);
  assertEquals(terminal.lines(), ["┌─", "│", "└─", ""]);
});

describe("runs an app unchanged", () => {
  it("if it is written with wrapper, with the modes that wrapper really gives", () => {
    using terminal = openTestTerminal({ lines: 2, cols: 12 });
    for (const name of ["Ada", "Grace"]) {
      terminal.type(name + "\r");
      const result = curses.wrapper((win) => {
        assertThrows(() => curses.init_pair(1, 1, -1), curses.error, "use_default_colors");
        win.addstr(0, 0, `hi ${win.getstr()}`);
        win.refresh();
        return curses.COLS;
      });
      assertEquals([result, terminal.lines(), curses.isendwin()], [12, [`hi ${name}`, ""], true]);
    }
  });

  it("if it is written with openScreen, and keeps its last picture", async () => {
    using terminal = openTestTerminal({ lines: 2, cols: 30 });
    const app = (async () => {
      using screen = curses.openScreen({ tty: true });
      for await (const event of screen.stdscr.events()) {
        if (event.key === "q") return;
        screen.stdscr.addstr(`${event.key ?? event.type} `);
      }
    })();
    // It asked for no mouse, paste or focus reports, so a real terminal would send none.
    terminal.click(0, 0);
    terminal.focus(true);
    terminal.paste("ab");
    terminal.press("Escape");
    terminal.press("x");
    await terminal.waitFor(/x$/m);
    terminal.resize(1, 25);
    await terminal.idle();
    assertEquals(terminal.stdscr.getmaxyx(), [1, 25]);
    terminal.press("q");
    await app;
    assertEquals([terminal.lines(), terminal.cursor().x], [["a b Escape x resize"], 20]);
  });
});

for (const term of ["xterm-256color", "linux", "vt100"]) {
  it(`press gives back the key that it was given, on ${term}`, async () => {
    using terminal = openTestTerminal({ term });
    const NAMED = [
      "ArrowUp",
      "ArrowLeft",
      "Home",
      "End",
      "PageDown",
      "Insert",
      "Delete",
      "F1",
      "F4",
      "F12",
      "Tab",
      "Enter",
      "Backspace",
    ];
    for (const key of [...NAMED, "a", " ", "漢"]) {
      for (
        const held of [{}, { ctrlKey: true }, { altKey: true }, { ctrlKey: true, altKey: true }]
      ) {
        // The Linux console sends Shift-Tab as Escape and Tab.
        if (term === "linux" && key === "Tab" && held.altKey) continue;
        terminal.press(key, held);
        assertEquals(await terminal.stdscr.nextEvent(), {
          type: "key",
          key,
          ctrlKey: false,
          altKey: false,
          shiftKey: false,
          ...held,
        });
      }
    }
    assertThrows(() => terminal.press("Up"), RangeError, "ArrowUp");
  });
}

it("throws rather than hang", async () => {
  using terminal = openTestTerminal({ lines: 1, cols: 9 });
  const win = terminal.stdscr;
  for (
    const read of [
      () => win.getch(),
      () => win.getstr(),
      () => new curses.textpad.Textbox(win).edit(),
    ]
  ) {
    assertThrows(read, curses.error, "would wait for ever");
  }
  win.timeout(60_000);
  assertThrows(
    () => {
      while (win.getch() !== 0x71);
    },
    curses.error,
    "would wait for ever",
  );
  win.echochar("x");
  await assertRejects(
    () => terminal.waitFor("y", { timeout: 1 }),
    curses.error,
    "The screen shows:\nx",
  );
});

it("checks its arguments, and cannot be used once closed", () => {
  assertThrows(() => openTestTerminal({ lines: 0 }), RangeError);
  assertThrows(() => openTestTerminal({ term: "no-such" }), curses.error, "no terminfo entry");
  const terminal = openTestTerminal();
  assertEquals([curses.LINES, curses.COLS], [24, 80]);
  assertThrows(() => terminal.click(24, 0), RangeError);
  terminal.close();
  terminal.close();
  assertThrows(() => terminal.lines(), curses.error, "closed");
});

for (const term of ["xterm-256color", "xterm-direct"]) {
  itWith(
    "the extra terminal descriptions",
    `reads back what an independent emulator shows, on ${term}`,
    async () => {
      const look = fc.record({
        fg: fc.constantFrom("red", 200, "#336699"),
        bg: fc.constantFrom("blue", 22),
        bold: fc.boolean(),
        italic: fc.boolean(),
      }, { requiredKeys: [] });
      const text = fc.string({
        unit: fc.constantFrom("a", "b", "é", "e\u0301", "漢", "😀", "\x1b"),
        maxLength: 9,
      });
      const frames = fc.sample(
        fc.array(
          fc.tuple(
            fc.constantFrom("drawText", "addstr", "insstr"),
            fc.nat(3),
            fc.nat(13),
            text,
            look,
          ),
        ),
        { seed: 4, numRuns: 40 },
      );
      const draw = (win, frame, n) => {
        for (const [method, y, x, text, description] of frame) {
          const attr = curses.style(description);
          win[method](y, x, text, method === "drawText" ? { attr } : attr);
        }
        win.hline(5, 0, curses.ACS_HLINE, 3);
        win.addstr(6, 0, `frame ${n}`, 0);
        win.move(n % 5, 0);
        win.refresh();
      };
      await using pty = new Pty({ lines: 7, cols: 14 }).run(
        `
      const win = curses.openScreen().stdscr;
      ${JSON.stringify(frames)}.forEach((frame, n) => { (${draw})(win, frame, n); win.getch(); });`,
        { env: { TERM: term } },
      );
      using terminal = openTestTerminal({ lines: 7, cols: 14, term });
      const color = (number, isRgb) =>
        number < 0 ? null : isRgb ? `#${number.toString(16).padStart(6, "0")}` : number;
      for (const [n, frame] of frames.entries()) {
        draw(terminal.stdscr, frame, n);
        await pty.waitFor(() =>
          pty.lines()[6] === `frame ${n}` && pty.cursor().y === n % 5 && pty.cursor().x === 0
        );
        assertEquals(
          [terminal.lines(), terminal.cursor()],
          [pty.lines(), pty.cursor()],
          `frame ${n}`,
        );
        terminal.cells().forEach((row, y) =>
          row.forEach(({ text, width, fg, bg, bold, italic }, x) => {
            const cell = pty.cell(y, x);
            // A blank's foreground cannot be seen, and ncurses does not always send it.
            if (text.trim() === "") return;
            assertEquals([width, fg, bg, bold, italic], [
              cell.getWidth(),
              color(cell.getFgColor(), cell.isFgRGB()),
              color(cell.getBgColor(), cell.isBgRGB()),
              !!cell.isBold(),
              !!cell.isItalic(),
            ]);
          })
        );
        pty.type("n");
      }
    },
  );
}

itWith(
  "Linux",
  "works in a user's parallel tests, with only --allow-ffi and every sanitizer on",
  async () => {
    const directory = Deno.makeTempDirSync();
    try {
      for (const cols of [10, 20, 30]) {
        Deno.writeTextFileSync(
          `${directory}/${cols}_test.ts`,
          `
        import { COLS } from "${ROOT}mod.ts";
        import { openTestTerminal } from "${ROOT}src/testing.ts";
        for (let i = 0; i < 20; i++) Deno.test({ name: "t" + i, sanitizeOps: true, sanitizeResources: true, async fn() {
          using terminal = openTestTerminal({ lines: 1, cols: ${cols} });
          const pending = terminal.stdscr.nextEvent({ timeout: 9999 });
          for (let n = 0; n < 200; n++) terminal.stdscr.addstr(0, 0, COLS + ":" + n), terminal.stdscr.refresh();
          if (terminal.lines()[0] !== "${cols}:199") throw new Error(terminal.lines()[0]);
        } });`,
        );
      }
      const { stdout, stderr, success } = await new Deno.Command(Deno.execPath(), {
        args: ["test", "--no-config", "--no-check", "--allow-ffi", "--parallel"],
        cwd: directory,
        env: { NO_COLOR: "1", DENO_JOBS: "3" },
      }).output();
      const output = new TextDecoder().decode(stdout);
      assert(success, output + new TextDecoder().decode(stderr));
      assertStringIncludes(output, "60 passed");
    } finally {
      Deno.removeSync(directory, { recursive: true });
    }
  },
);

it("keeps unread keys for the next screen, and finds a polling app idle", async () => {
  using terminal = openTestTerminal();
  terminal.type("ab");
  for (const key of "ab") {
    using screen = curses.openScreen();
    assertEquals(screen.stdscr.getkey(), key);
  }
  using screen = curses.openScreen();
  screen.stdscr.nodelay(true);
  terminal.type("c");
  const keys = [], poller = setInterval(() => keys.push(screen.stdscr.getch()));
  await terminal.idle().finally(() => clearInterval(poller));
  assertEquals(keys, [0x63, -1]);
});

describe("idle, with a dialog", () => {
  const shown = (terminal) => terminal.lines().join("\n");
  const pause = () => new Promise((resolve) => setTimeout(resolve, 20));

  const BEFORE = {
    "nothing": () => {},
    "a program that has ended": () => curses.wrapper(() => {}),
    "endwin": () => curses.endwin(),
  };
  for (const [name, before] of Object.entries(BEFORE)) {
    it(`resolves once it is answered, after ${name}`, async () => {
      using terminal = openTestTerminal();
      before();
      const answer = confirm("Sure?");
      await terminal.idle();
      terminal.press("y");
      await terminal.idle();
      assertEquals(await answer, true);
      await terminal.idle();
    });
  }

  it("waits for a question that follows at once, or for which input is queued", async () => {
    using terminal = openTestTerminal();
    const name = (async () => {
      await confirm("First?");
      for (let i = 0; i < 100; i++) await null;
      await confirm("Second?");
      await pause();
      return await prompt("Name?");
    })();
    terminal.press("y");
    await terminal.idle();
    assertStringIncludes(shown(terminal), "Second?");
    terminal.press("y");
    terminal.type("Ada");
    await terminal.idle();
    assertStringIncludes(shown(terminal), "Ada");
    terminal.press("Enter");
    assertEquals(await name, "Ada");
  });

  it("waits for a program that goes on reading from its own window", async () => {
    for (const open of [() => curses.initscr(), (terminal) => terminal.stdscr]) {
      using terminal = openTestTerminal();
      const win = open(terminal);
      const program = (async () => {
        await win.getchAsync();
        await confirm("Sure?");
        await pause();
        win.addstr("done");
        await win.getchAsync();
      })();
      terminal.press("a");
      terminal.press("y");
      await terminal.idle();
      assertStringIncludes(shown(terminal), "done");
      terminal.press("q");
      await program;
    }
  });
});

it("keeps the whole picture, and the cursor, after wrapper returns", () => {
  for (const term of ["xterm-256color", "linux", "vt100"]) {
    using terminal = openTestTerminal({ lines: 2, cols: 8, term });
    curses.wrapper((win) => (win.addstr("title\nstatus"), win.refresh()));
    assertEquals([terminal.lines(), terminal.cursor().x], [["title", "status"], 6], term);
  }
});

it("gives initscr the modes that it has on a real terminal", () => {
  using terminal = openTestTerminal({ lines: 2, cols: 12 });
  terminal.type("bob\n");
  const win = curses.initscr();
  win.addstr("name: ");
  assertEquals([win.getstr(), terminal.lines()[0], win.is_keypad()], ["bob", "name: bob", false]);
  assertThrows(() => curses.init_pair(1, 1, 0), curses.error, "start_color");
});

it("hands settings made before a screen opens on to it, and not to the next test", () => {
  const settings = () => [curses.get_tabsize(), curses.get_escdelay(), curses.LINES];
  curses.ripoffline(1, (win) => (win.addstr("bar"), win.noutrefresh()));
  {
    using terminal = openTestTerminal({ lines: 3, cols: 12 });
    curses.set_tabsize(4);
    curses.set_escdelay(5);
    assertEquals(curses.wrapper((win) => (win.echochar("\t"), win.echochar("x"), settings())), [
      4,
      5,
      2,
    ]);
    assertEquals(terminal.lines(), ["bar", "    x", ""]);
  }
  using _ = openTestTerminal({ lines: 3, cols: 12 });
  assertEquals(curses.wrapper(settings), [8, 1000, 3]);
});

it("ends a nodelay loop that would poll for ever", () => {
  using terminal = openTestTerminal();
  const win = terminal.stdscr;
  win.nodelay(true);
  assertThrows(
    () => {
      while (win.getch() === -1);
    },
    curses.error,
    "has no input",
  );
});

it("lets the next file run after a test that never closed its terminal", async () => {
  const directory = Deno.makeTempDirSync();
  try {
    const start = `import { openTestTerminal } from "${ROOT}src/testing.ts";`;
    // Deno 2.3.7 abandons a file whose test waits for ever, with no unload event: see docs/testing.md.
    const ending = Deno.version.deno === "2.3.7" ? "" : "await t.stdscr.nextEvent();";
    Deno.writeTextFileSync(
      `${directory}/a_test.ts`,
      `${start} Deno.test("leaves", async () => { const t = openTestTerminal(); ${ending} });`,
    );
    Deno.writeTextFileSync(
      `${directory}/b_test.ts`,
      `${start} Deno.test("opens", () => openTestTerminal().close());`,
    );
    const { stdout } = await new Deno.Command(Deno.execPath(), {
      args: ["test", "--no-config", "--no-check", "--allow-ffi"],
      cwd: directory,
      env: { NO_COLOR: "1" },
      signal: AbortSignal.timeout(60_000),
    }).output();
    assertStringIncludes(new TextDecoder().decode(stdout), "opens ... ok");
  } finally {
    Deno.removeSync(directory, { recursive: true });
  }
});

it("reports a resize to an outer screen too, once", async () => {
  using terminal = openTestTerminal({ lines: 3, cols: 9 });
  using outer = curses.openScreen();
  {
    using inner = curses.openScreen();
    terminal.resize(2, 5);
    assertEquals((await inner.stdscr.nextEvent()).type, "resize");
  }
  terminal.type("k");
  assertEquals([outer.stdscr.getkey(), outer.stdscr.getkey()], ["KEY_RESIZE", "k"]);
});

it("has its own stdscr read again after a program's screen has closed", async () => {
  using terminal = openTestTerminal();
  curses.openScreen().close();
  terminal.type("k");
  terminal.stdscr.addstr("again");
  assertEquals((await terminal.stdscr.nextEvent()).key, "k");
});

it("press takes the names that keyChord gives", async () => {
  using terminal = openTestTerminal();
  for (const chord of ["Shift-Tab", "Ctrl-s", "Ctrl-Alt-ArrowUp", "Alt--", "-"]) {
    terminal.press(chord);
    assertEquals(curses.keyChord(await terminal.stdscr.nextEvent()), chord);
  }
});
