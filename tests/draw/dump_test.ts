// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// putwin, getwin and the scr_ functions.
import { assert, assertEquals, assertInstanceOf, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import fc from "fast-check";
import * as curses from "../../mod.ts";
import { highPair, itWith } from "../support/needs.ts";
import { rowsOf, screenOf } from "../support/screen.ts";

function sample() {
  const win = curses.newwin(3, 8, 1, 2);
  win.bkgdset("·", curses.A_DIM);
  win.addstr("a}\\", curses.A_BOLD | curses.A_ITALIC);
  win.addstr("漢e\u0301😀", curses.A_UNDERLINE | curses.color_pair(3));
  win.addch(curses.ACS_PLUS);
  win.attr_set(curses.A_REVERSE, highPair());
  win.addstr("z");
  win.scrollok(true);
  win.syncok(true);
  win.timeout(25);
  win.setscrreg(1, 2);
  return win;
}

/** Everything about a window that a dump holds. */
function stateOf(win) {
  const getters = [
    "getyx",
    "getbegyx",
    "getmaxyx",
    "attr_get",
    "getbkgrnd",
    "getscrreg",
    "getdelay",
    "is_scrollok",
    "is_syncok",
    "is_keypad",
    "is_pad",
  ];
  return [
    getters.map((name) => win[name]()),
    Array.from({ length: win.getmaxyx()[0] }, (_, y) => [...win.in_wchstr(y, 0)]),
  ];
}

const asText = (bytes) => String.fromCharCode(...bytes);
const asBytes = (text) => Uint8Array.from(text, (each) => each.charCodeAt(0));

it("a window comes back whole, whatever its shape", () => {
  using _t = screenOf(6, 12);
  const pad = curses.newpad(2, 20000);
  pad.addstr(1, 19990, "far");
  for (const win of [sample(), curses.newwin(1, 1), sample().derwin(1, 3, 0, 3), pad]) {
    assertEquals(stateOf(curses.getwin(win.putwin())), stateOf(win));
  }
  assertInstanceOf(curses.getwin(pad.putwin()), curses.Pad);
});

itWith("extended colours", "a dump stored by version 0.1.0 opens whole", () => {
  using _t = screenOf(6, 12);
  const stored = Deno.readFileSync(new URL("../fixtures/dumps/0.1.0.dump", import.meta.url));
  assertEquals(stateOf(curses.getwin(stored)), stateOf(sample()));
});

it("dumps follow one another in a file, even through short reads and writes", () => {
  using _t = screenOf(6, 12);
  const path = Deno.makeTempFileSync();
  using file = Deno.openSync(path, { read: true, write: true });
  Deno.removeSync(path);
  sample().putwin(file);
  sample().putwin({ writeSync: (bytes) => file.writeSync(bytes.subarray(0, 3)) });
  file.writeSync(asBytes("!"));
  file.seekSync(0, Deno.SeekMode.Start);
  assertEquals(stateOf(curses.getwin(file)), stateOf(sample()));
  assertEquals(
    stateOf(curses.getwin({ readSync: (buffer) => file.readSync(buffer.subarray(0, 2)) })),
    stateOf(sample()),
  );
  assertEquals(file.readSync(new Uint8Array(9)), 1);
  assertThrows(() => sample().putwin({ writeSync: () => 0 }), curses.error);
  assertThrows(() => sample().putwin("name"), TypeError);
  assertThrows(() => curses.getwin("name"), TypeError);
});

it("half of a wide character is stored as a blank, and shifts nothing", () => {
  using _t = screenOf(6, 12);
  const win = curses.newwin(1, 6);
  win.addstr("漢字a");
  win.addstr(0, 1, "xy");
  assertEquals(rowsOf(curses.getwin(win.putwin())), [" xy a "]);
});

it("a cut dump throws, wherever it is cut", () => {
  using _t = screenOf(6, 12);
  const dump = sample().putwin();
  for (let length = 0; length < dump.length; length++) {
    assertThrows(() => curses.getwin(dump.subarray(0, length)), curses.error, "dump");
  }
});

it("an altered dump gives a usable window or throws, and allocates nothing past the limits", () => {
  using t = screenOf(6, 12);
  const dump = asText(sample().putwin());
  const junk = fc.oneof(
    fc.constantFrom(
      "",
      "-",
      "9",
      "99999",
      "\n",
      "\\",
      "\\{",
      "\\+",
      "\\+\\033",
      "\\U7fffffff",
      "\\u6f22",
      "\\{C70000}",
      "\nflag=_immed\n",
    ),
    fc.string({ unit: "binary-ascii", maxLength: 2 }),
  );
  let opened = 0;
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(dump.length), fc.nat(2), junk), { minLength: 1, maxLength: 3 }),
      (edits) => {
        const altered = edits.reduce(
          (text, [at, length, insert]) => text.slice(0, at) + insert + text.slice(at + length),
          dump,
        );
        try {
          using win = curses.getwin(asBytes(altered));
          opened++;
          win.addstr("a\n漢");
          if (!win.is_pad()) {
            assert(!t.show(win).join("").includes("\x1b"));
          }
        } catch (error) {
          if (!(error instanceof curses.error || error instanceof RangeError)) throw error;
        }
      },
    ),
    { seed: 9, numRuns: 4000 },
  );
  assert(opened > 100);
  assertThrows(
    () =>
      curses.getwin(
        asBytes(dump.replace("_maxy=2", "_maxy=9999").replace("_maxx=7", "_maxx=9999")),
      ),
    RangeError,
    "too large",
  );
});

it("the screen can be saved, restored at another size, and declared already shown", () => {
  using t = screenOf(2, 6);
  const path = Deno.makeTempFileSync();
  try {
    t.win.addstr("saved漢");
    t.win.refresh();
    curses.scr_dump(path);
    t.win.erase();
    t.win.refresh();
    curses.resize_term(3, 3);
    curses.scr_restore(path);
    curses.doupdate();
    assertEquals(t.lines(), ["sav", "漢", ""]);
    for (const [name, afterUpdate] of [["scr_init", ""], ["scr_set", "sav"]]) {
      t.win.erase();
      t.win.refresh();
      curses[name](path);
      assertEquals(curses.curscr.instr(0, 0), "sav");
      curses.doupdate();
      assertEquals(t.lines()[0], afterUpdate);
    }
    Deno.writeTextFileSync(path, "not a dump\n");
    assertThrows(() => curses.scr_restore(path), curses.error, "dump");
    assertThrows(() => curses.scr_dump(`${path}/below`), curses.error, "Not a directory");
    assertEquals(t.show()[0], "sav");
  } finally {
    Deno.removeSync(path);
  }
});

it("a row with a wide character that has lost some text is refused", () => {
  using t = screenOf(1, 10);
  t.win.addstr("漢hello w");
  const cut = new TextDecoder("latin1").decode(t.win.putwin().subarray(4)).replace("hello", "");
  const dump = Uint8Array.of(...t.win.putwin().subarray(0, 4), ...new TextEncoder().encode(cut));
  assertThrows(() => curses.getwin(dump), curses.error, "row 1 is too short");
});
