/**
 * Reads back what a screen has sent to its terminal.
 * @module
 */

import { Cell, RIGHT_HALF } from "../../../ffi/curses/cell.ts";
import { ATTRIBUTE_NAMES } from "../draw/style.ts";
import { A_ALTCHARSET } from "../constants/attributes.ts";
import { select } from "../state/current.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { glyphOfLetter } from "../text/line_drawing.ts";
import { spanOf } from "../draw/put_cell.ts";

/** A colour on the screen: `null` for the default, an index, or `"#rrggbb"` on a direct-colour terminal. */
export type CellColor = number | `#${string}` | null;

/** One cell of a test terminal. */
export interface TestCell {
  /** The character and its marks. Empty in the right half of a wide character. */
  readonly text: string;
  /** 1; or 2 and then 0 for the halves of a wide character. */
  readonly width: number;
  /** The colour of the text. */
  readonly fg: CellColor;
  /** The colour behind it. */
  readonly bg: CellColor;
  /** The `A_*` attributes, without colour. */
  readonly attr: number;
  /** The colour pair. */
  readonly pair: number;
  /** `A_BOLD`. */
  readonly bold: boolean;
  /** `A_DIM`. */
  readonly dim: boolean;
  /** `A_ITALIC`. */
  readonly italic: boolean;
  /** `A_UNDERLINE`. */
  readonly underline: boolean;
  /** `A_BLINK`. */
  readonly blink: boolean;
  /** `A_REVERSE`. */
  readonly reverse: boolean;
  /** `A_STANDOUT`. */
  readonly standout: boolean;
  /** `A_INVIS`. */
  readonly invisible: boolean;
}

/** The cursor of a test terminal. */
export interface TestCursor {
  /** Its line. */
  readonly y: number;
  /** Its column. */
  readonly x: number;
  /** False after `curs_set(0)`. */
  readonly visible: boolean;
}

type Flags = Record<keyof typeof ATTRIBUTE_NAMES, boolean>;

function colorsOf({ pairs }: ScreenState, pair: number): CellColor[] {
  if (!pairs || pairs.pairCount === 0) return [null, null];
  // Until default colours are asked for, ncurses draws pair 0 white on black.
  const plain = pairs.hasDefaults ? pairs.content(0) : [7, 0];
  return (pair === 0 ? plain : pairs.content(pair)).map((color, i) => {
    if (color < 0) color = plain[i];
    if (color < 0) return null;
    return pairs.palette.isRgb(color) ? `#${color.toString(16).padStart(6, "0")}` as const : color;
  });
}

/** A function that reads the cell at a position, valid until the screen next changes. */
export function cellReader(screen: ScreenState): (y: number, x: number) => TestCell {
  select(screen);
  const cell = new Cell(), { memory } = screen.curscr;
  // Cells that look alike share what describes them, which keeps a large screen cheap to read.
  const looks = new Map<string, Omit<TestCell, "text" | "width">>();
  const lookOf = ({ attrs, pair }: Cell) => {
    const key = `${attrs} ${pair}`;
    if (!looks.has(key)) {
      const [fg, bg] = colorsOf(screen, pair);
      const flags = Object.entries(ATTRIBUTE_NAMES).map((
        [name, bit],
      ) => [name, (attrs & bit) !== 0]);
      looks.set(key, { fg, bg, attr: attrs, pair, ...Object.fromEntries(flags) as Flags });
    }
    return looks.get(key)!;
  };
  return (y, x) => {
    const look = lookOf(memory.read(y, x, cell));
    if (memory.partAt(y, x) === RIGHT_HALF) return { text: "", width: 0, ...look };
    // ncurses zeroes cells that it has yet to draw.
    const text = cell.code === 0 ? " " : cell.text;
    return {
      text: cell.attrs & A_ALTCHARSET ? glyphOfLetter(text) : text,
      width: spanOf(cell),
      ...look,
    };
  };
}

export function readCells(screen: ScreenState): TestCell[][] {
  const read = cellReader(screen);
  return Array.from(
    { length: screen.lines },
    (_, y) => Array.from({ length: screen.cols }, (_, x) => read(y, x)),
  );
}

/** Cuts rows of cells to a new size, or pads them with blanks. */
export function fitCells(rows: TestCell[][], lines: number, cols: number): TestCell[][] {
  const flags = Object.fromEntries(
    Object.keys(ATTRIBUTE_NAMES).map((name) => [name, false]),
  ) as Flags;
  const blank = { text: " ", width: 1, fg: null, bg: null, attr: 0, pair: 0, ...flags };
  return Array.from({ length: lines }, (_, y) =>
    Array.from({ length: cols }, (_, x) => {
      const cell = rows[y]?.[x];
      return cell && x + cell.width <= cols ? cell : blank;
    }));
}

export function readCursor({ curscr: { memory }, modes }: ScreenState): TestCursor {
  return { y: memory.y, x: memory.x, visible: modes.cursorShown !== 0 };
}
