// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// What a screen can ask of its terminal besides a picture: the cursor, title, clipboard and enhanced keys.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as curses from "../../mod.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { screenOf } from "../support/screen.ts";

const open = (options = {}) =>
  `const screen = curses.openScreen(${JSON.stringify(options)}), win = screen.stdscr;
  const show = (text) => { win.drawText(0, 0, String(text), { width: 80 }); win.refresh(); };`;
const count = (text, part) => text.split(part).length - 1;

describe("cursor: false", () => {
  for (const [TERM, visible] of Object.entries({ "xterm-256color": false, vt100: true })) {
    it(`${visible ? "is harmless" : "hides the cursor"} on ${TERM}`, async () => {
      await using pty = new Pty().run(`${open({ cursor: false })} show("ready"); win.getch();`, {
        env: { TERM },
      });
      await pty.waitFor("ready");
      assertEquals(pty.cursor().visible, visible);
      pty.type("k");
      assertEquals([(await pty.exited()).code, pty.damage()], [0, []]);
    });
  }
});

describe("setTitle", () => {
  for (const [ending, key] of Object.entries({ "a normal end": "k", "Ctrl-C": "\x03" })) {
    it(`sets text as text, and the old title is back after ${ending}`, async () => {
      await using pty = new Pty().run(
        `console.log("\\x1b]2;old\\x07"); ${open()} screen.setTitle("first"); show("");
        screen.setTitle("漢\\x07\\x1b[2J\\x9c\\n"); show("ready"); win.getch();`,
        { env: { TERM: "tmux-256color" } },
      );
      let title;
      pty.emulator.options.windowOptions = { pushTitle: true, popTitle: true };
      pty.emulator.onTitleChange((text) => title = text);
      await pty.waitFor("ready");
      assertEquals([title, pty.text()], ["漢^G^[[2J�^J", "ready"]);
      pty.type(key);
      await pty.exited();
      assertEquals(title, "old");
    });
  }
});

it("copy sends any text, whole, for the clipboard, after endwin too", async () => {
  const text = "päss\x07\x1b\\\n".repeat(5000), copied = [];
  await using pty = new Pty().run(
    `${open()} screen.copy(${JSON.stringify(text)}); curses.endwin(); screen.copy("late");`,
  );
  pty.emulator.parser.registerOscHandler(52, (data) => {
    copied.push(
      new TextDecoder().decode(Uint8Array.from(atob(data.slice(2)), (c) => c.charCodeAt(0))),
    );
    return true;
  });
  await pty.exited();
  assertEquals([copied, pty.text()], [[text, "late"], ""]);
});

it("the Linux console is sent no title, clipboard or enhanced keys", async () => {
  await using pty = new Pty().run(
    `${open({ enhancedKeys: true })} screen.setTitle("a"); screen.copy("b");`,
    { env: { TERM: "linux" } },
  );
  await pty.exited();
  assertEquals(["]2;", "]52;", "[>", "[<"].filter((part) => pty.output.includes(part)), []);
});

it("setTitle and copy check their argument and their screen", () => {
  using _terminal = screenOf(2, 2);
  const screen = curses.openScreen();
  for (const method of ["setTitle", "copy"]) assertThrows(() => screen[method](1), TypeError);
  screen.close();
  for (const method of ["setTitle", "copy"]) {
    assertThrows(() => screen[method]("a"), curses.error, "closed");
  }
});

describe("enhancedKeys", () => {
  const OPEN = `${open({ enhancedKeys: true })} show("ready");`;
  const LOOP =
    `for (let event; (event = await win.nextEvent()).key !== "q";) show(curses.keyChord(event));`;
  const isOn = ({ output }) => {
    const depth = count(output, "\x1b[>5u") - count(output, "\x1b[<u");
    assertEquals(output.lastIndexOf("\x1b[>4;2m") > output.lastIndexOf("\x1b[>4m"), depth === 1);
    return depth !== 0;
  };

  it("is on inside the alternate screen, which has flags of its own, and off before it ends", async () => {
    await using pty = new Pty().run(OPEN + LOOP);
    await pty.waitFor("ready");
    pty.type("\x1b[13;2u");
    await pty.waitFor("Shift-Enter");
    pty.type("q");
    await pty.exited();
    const places = ["?1049h", ">5u", "<u", "?1049l"].map((part) =>
      pty.output.indexOf(`\x1b[${part}`)
    );
    assert(places[0] >= 0 && `${places}` === `${places.toSorted((a, b) => a - b)}` && !isOn(pty));
  });

  const CTRL_C = {
    kitty: "99;5u",
    "kitty with Num Lock": "99;133u",
    "kitty in Cyrillic": "1089::99;5u",
    xterm: "27;5;99~",
  };
  for (const [form, sequence] of Object.entries(CTRL_C)) {
    it(`lets Ctrl-C from ${form} end a busy loop`, async () => {
      await using pty = new Pty().run(`${OPEN} for (;;);`);
      await pty.waitFor("ready");
      pty.type(`\x1b[${sequence}`);
      assertEquals([(await pty.exited()).signal, pty.damage(), isOn(pty)], [2, [], false]);
    });
  }

  it("leaves Ctrl-C a key in raw mode, and Ctrl-Shift-C in any", async () => {
    await using pty = new Pty().run(
      `${OPEN} await win.nextEvent(); curses.raw(); show("raw"); ${LOOP}`,
    );
    await pty.waitFor("ready");
    pty.type("\x1b[99;6u");
    await pty.waitFor("raw");
    pty.type("\x1b[99;5u");
    await pty.waitFor("Ctrl-c");
  });

  it("lets Ctrl-Z stop, is off meanwhile, and takes none of the shell's keys", async () => {
    await using pty = new Pty().runInShell(OPEN + LOOP);
    await pty.waitFor("ready");
    pty.type("\x1b[122;5u");
    await pty.waitFor("Stopped");
    assertEquals([pty.damage(), isOn(pty)], [[], false]);
    pty.type("bg\necho a$((1 + 1))\n");
    await pty.waitFor("a2");
    pty.type("fg\n");
    await pty.waitFor(() => pty.text() === "ready" && isOn(pty));
    pty.type("\x1b[105;5u");
    await pty.waitFor("Ctrl-i");
  });

  it("is off for a child of suspend, which gets its keys", async () => {
    await using pty = new Pty().run(
      `${OPEN} await curses.suspend(() => new Deno.Command("sh", { args: ["-c", "echo child; read line"] }).spawn().status);
      show("back"); ${LOOP}`,
      { flags: ["--allow-ffi", "--allow-run"] },
    );
    await pty.waitFor("child");
    assert(!isOn(pty));
    pty.type("\n");
    await pty.waitFor(() => pty.text() === "back" && isOn(pty));
  });

  it("passes on a large paste whole, and then a hang-up", async () => {
    await using pty = new Pty().run(`Deno.addSignalListener("SIGHUP", () => {});
      ${open({ enhancedKeys: true, paste: true, signals: false })} show("ready");
      show((await win.nextEvent()).text === "é\\x1b[1".repeat(1e5)); Deno.exit(await win.nextEvent() ?? 3);`);
    await pty.waitFor("ready");
    pty.type(`\x1b[200~${"é\x1b[1".repeat(1e5)}\x1b[201~`);
    await pty.waitFor("true");
    await pty.hangUp();
    assertEquals((await pty.exited()).code, 3);
  });
});

it("a screen leaves the user's palette alone", async () => {
  await using pty = new Pty().run(`${open()} show("ready");`);
  await pty.exited();
  assertEquals([pty.output.includes("ready"), pty.output.includes("\x1b]104")], [true, false]);
});

it("raw calls can draw on a screen that has only just opened", async () => {
  await using pty = new Pty().run(`import { cString, ncurses } from "${ROOT}ffi/mod.ts";
    curses.initscr(); ncurses.addstr(cString("raw")); ncurses.refresh(); for (;;);`);
  await pty.waitFor("raw");
  pty.type("\x03");
  assertEquals([(await pty.exited()).signal, pty.damage()], [2, []]);
});

it("Deno's progress bar does not erase the picture as the watchdog starts", async () => {
  await using pty = new Pty();
  const path = pty.script(
    `${open()} win.addstr(5, 0, "kept"); win.move(0, 0); win.refresh(); show("ready"); win.getch();`,
  );
  pty.spawn([Deno.execPath(), "run", "--no-config", "--allow-ffi", path]);
  await pty.waitFor("ready");
  assertEquals(pty.lines()[5], "kept");
});

it("a colour that is redefined before the first refresh is sent with it", async () => {
  await using pty = new Pty().run(
    `${open()} curses.init_color(208, 0, 1000, 0); show("ready"); for (;;);`,
  );
  await pty.waitFor(() => pty.output.includes("\x1b]4;208;"));
});

it("wrapper has set the modes by the time that it calls its function", async () => {
  await using pty = new Pty().run(
    `Deno.exit(curses.wrapper(() => { console.log("asking"); return Deno.stdin.readSync(new Uint8Array(9)); }));`,
  );
  await pty.waitFor("asking");
  pty.type("x");
  assertEquals([(await pty.exited()).code, pty.damage()], [1, []]);
});
