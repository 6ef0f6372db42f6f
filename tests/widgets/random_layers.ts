// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The layers of whole_screen_test.ts. Each is filled with a symbol of its own, so the screen tells which
// is on top at any cell.
import { assert, assertEquals } from "@std/assert";
import * as curses from "../../mod.ts";
import { Drawing, Layer } from "../../src/layout.ts";
import { TextView } from "../../src/textview.ts";

/** Two for each layer, between which a change alternates. */
const SYMBOLS = ["%&", "@$", "=~"];
const PLACES = [
  {},
  { lines: 4, cols: 14 },
  { lines: "50%", cols: "70%", y: 0 },
  { cols: 18, x: 0 },
  { lines: 30, cols: 9, y: 7, x: 35 },
];

function encloses(window, y, x) {
  const [[top, left], [lines, cols]] = [window.getbegyx(), window.getmaxyx()];
  return y >= top && y < top + lines && x >= left && x < left + cols;
}

export class Layers {
  /** From the lowest up. */
  open = [];

  /** Opens one over a window, with a drawing or with a view that text streams into. */
  add(window, a, b) {
    const symbols = SYMBOLS.find((each) => !this.open.some((entry) => entry.symbols === each));
    if (!symbols) return;
    const layer = new Layer(window, PLACES[a % PLACES.length]), entry = { layer, symbols, turn: 0 };
    entry.symbol = () => symbols[entry.turn % 2];
    const page = () => `\n${entry.symbol().repeat(60)}`.repeat(30);
    if (b % 2) {
      const view = new TextView(layer.window, { text: page(), follow: true, wrap: false });
      entry.show = () => view.write(page());
    } else {
      const drawing = new Drawing(layer.window, (win) => {
        for (let y = 0; y < 30; y++) win.drawText(y, 0, entry.symbol().repeat(60));
      });
      entry.show = () => drawing.draw();
    }
    this.open.push(entry);
  }

  change(n) {
    const entry = this.open[n % this.open.length];
    if (!entry) return;
    entry.turn++;
    entry.show();
  }

  close(n) {
    for (const { layer } of this.open.splice(n % this.open.length, 1)) layer[Symbol.dispose]();
  }

  #at = (y, x) => this.open.findLast(({ layer }) => encloses(layer.window, y, x));

  coverAll(window) {
    const [[top, left], [lines, cols]] = [window.getbegyx(), window.getmaxyx()];
    return Array.from(
      { length: lines * cols },
      (_, i) => this.#at(top + Math.floor(i / cols), left + i % cols),
    )
      .every(Boolean);
  }

  /** Each layer is on the screen, and shows at the cells where it is the highest, and at no other. */
  check(t) {
    for (const { layer: { window } } of this.open) {
      const [[top, left], [lines, cols]] = [window.getbegyx(), window.getmaxyx()];
      assert(top + lines <= curses.LINES && left + cols <= curses.COLS);
    }
    const all = SYMBOLS.join(""), rows = t.lines().map((line) => [...line.padEnd(curses.COLS)]);
    assertEquals(
      // A view ends a line that it has cut with an ellipsis.
      rows.map((row, y) =>
        row.map((text, x) =>
          text === "…" && this.#at(y, x)?.symbol() || (all.includes(text) ? text : " ")
        ).join("")
      ),
      rows.map((row, y) => row.map((_, x) => this.#at(y, x)?.symbol() ?? " ").join("")),
    );
  }
}
