// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A screen in this process whose output feeds an emulator, with a choice of how that measures text.
import xterm from "@xterm/headless";
import * as curses from "../../mod.ts";
import { screenOf } from "../support/screen.ts";

const is = (pattern, code) => pattern.test(String.fromCodePoint(code));
const JOINER = 0x200d, EMOJI_STYLE = 0xfe0f, TEXT_STYLE = 0xfe0e;

/**
 * Ways to measure text, as real terminals do and worse. Each takes a code point, the one before it
 * and the width so far of that one's cluster. It gives a width, and whether it joins that cluster.
 */
export const MEASURES = {
  "as curses does": (code, _, width) => {
    const own = curses.textWidth(String.fromCodePoint(code));
    return own === 0 ? [width, true] : [own, false];
  },
  "by clusters": (code, previous, width) => {
    if (code === EMOJI_STYLE) return [2, true];
    const joins = is(/\p{Emoji_Modifier}|\p{Mc}/u, code) && previous >= 0x80 ||
      previous === JOINER && is(/\p{Extended_Pictographic}/u, code) ||
      is(/\p{RI}/u, code) && is(/\p{RI}/u, previous) && width === 1;
    return joins ? [2, true] : MEASURES["as curses does"](code, previous, width);
  },
  "with old tables": (code, previous, width) =>
    code >= 0x1f900 || is(/\p{Emoji_Modifier}/u, code)
      ? [1, false]
      : MEASURES["as curses does"](code, previous, width),
  "giving every part room": (code, previous, width) =>
    [JOINER, EMOJI_STYLE, TEXT_STYLE, 0x20e3].includes(code) || is(/\p{RI}|\p{Mc}/u, code)
      ? [2, false]
      : MEASURES["as curses does"](code, previous, width),
};

function emulatorOf(rows, cols, measure) {
  const emulator = new xterm.Terminal({ rows, cols, allowProposedApi: true, logLevel: "off" });
  // Scrolling down, xterm gives new lines the present background. xterm.js does so only for RI.
  emulator.parser.registerCsiHandler({ final: "T" }, ([count]) => {
    const { buffer, _inputHandler: handler } = emulator._core, { y } = buffer;
    buffer.y = buffer.scrollTop;
    for (let i = 0; i < count; i++) handler.reverseIndex();
    buffer.y = y;
    return true;
  });
  emulator.unicode.register({
    version: "chosen",
    wcwidth: (code) => curses.textWidth(String.fromCodePoint(code)),
    // xterm.js packs a state, a width and whether it joins into one number.
    charProperties(code, before) {
      const [width, joins] = MEASURES[measure](code, before >> 3, before >> 1 & 3);
      return code << 3 | (before === 0 && joins ? 2 : width << 1 | joins);
    },
  });
  emulator.unicode.activeVersion = "chosen";
  return emulator;
}

/** `colorterm` is the value of `COLORTERM` as colour starts, and `defaults` are pair 0's colours. */
export function emulated(
  lines,
  cols,
  { term = "xterm-256color", measure = "as curses does", colorterm, defaults = [-1, -1] } = {},
) {
  // While a test terminal is open, no other thread uses ncurses.
  const turn = screenOf(1, 1), path = Deno.makeTempFileSync(), file = Deno.openSync(path);
  const screen = curses.newterm(term, path, "/dev/null");
  const emulator = emulatorOf(lines, cols, measure), win = screen.stdscr;
  curses.resizeterm(lines, cols);
  if (colorterm) Deno.env.set("COLORTERM", colorterm);
  curses.start_color();
  Deno.env.delete("COLORTERM");
  if (defaults && curses.has_colors()) curses.assume_default_colors(...defaults);
  const line = (y) => emulator.buffer.active.getLine(emulator.buffer.active.baseY + y);
  return {
    win,
    emulator,
    /** Refreshes, and gives what was sent. */
    async show() {
      win.refresh();
      const bytes = new Uint8Array(file.statSync().size - file.seekSync(0, Deno.SeekMode.Current));
      file.readSync(bytes);
      await new Promise((resolve) => emulator.write(bytes, resolve));
      return new TextDecoder().decode(bytes);
    },
    resize(lines, cols) {
      emulator.resize(cols, lines);
      // It keeps what a narrower screen cuts off, and would shift that in when text is deleted.
      const { buffer } = emulator._core;
      for (let y = 0; y < buffer.lines.length; y++) {
        buffer.lines.get(y).resize(cols, buffer.getNullCell());
      }
      curses.resizeterm(lines, cols);
    },
    cell: (y, x) => line(y).getCell(x),
    /** The text of some columns, without trailing spaces. */
    text: (y, start, end) => line(y).translateToString(false, start, end).trimEnd(),
    /** A cell's colours: `null` for the default, an index, or `"#rrggbb"`. */
    colors(y, x) {
      const cell = line(y).getCell(x);
      return ["Fg", "Bg"].map((layer) => {
        const color = cell[`get${layer}Color`]();
        if (cell[`is${layer}Default`]()) return null;
        return cell[`is${layer}RGB`]() ? `#${color.toString(16).padStart(6, "0")}` : color;
      });
    },
    [Symbol.dispose]() {
      screen[Symbol.dispose]();
      turn[Symbol.dispose]();
      emulator.dispose();
      file.close();
      Deno.removeSync(path);
    },
  };
}
