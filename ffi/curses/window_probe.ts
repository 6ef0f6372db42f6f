/**
 * Finds the layout of `WINDOW`, which cannot be seen until there is a screen.
 * @module
 */

import { CCHAR_T, WINDOW_LAYOUTS, type WindowLayout } from "./layout.ts";
import { ncursesLibrary } from "./loader.ts";
import { ncurses } from "./ncurses.ts";

const [LINES, COLS, Y, X] = [3, 5, 1, 2];
const [LETTER, SPACE, RENDITION] = [0x41, 0x20, 0x200700];

/** Whether the pad reads back as drawn. The pointer to its lines is followed only if the rest does. */
function fits(pad: Deno.PointerObject, { coordinate, window, line }: WindowLayout): boolean {
  const read = (view: Deno.UnsafePointerView, at: number) =>
    coordinate === 2 ? view.getInt16(at) : view.getInt32(at);
  const struct = new Deno.UnsafePointerView(pad);
  const coordinates = [
    [window._cury, Y],
    [window._curx, X + 1],
    [window._maxy, LINES - 1],
    [window._maxx, COLS - 1],
    [window._regbottom, LINES - 1],
    [window._pad, -1],
  ];
  const integers = [
    [window._attrs, RENDITION],
    [window._delay, -1],
    [window._parx, -1],
    [window._bkgrnd + CCHAR_T.chars, SPACE],
  ];
  if (coordinates.some(([at, value]) => read(struct, at) !== value)) return false;
  if (integers.some(([at, value]) => struct.getInt32(at) !== value)) return false;

  const lines = new Deno.UnsafePointerView(struct.getPointer(window._line)!);
  for (let y = 0; y < LINES; y++) {
    const changed = [line.firstchar, line.lastchar].map((at) => read(lines, y * line.size + at));
    if (changed.some((x) => x !== (y === Y ? X : -1))) return false;
  }
  const row = new Deno.UnsafePointerView(lines.getPointer(Y * line.size + line.text)!);
  const cell = X * ncursesLibrary().cellSize;
  return row.getInt32(cell + CCHAR_T.chars) === LETTER &&
    row.getInt32(cell + CCHAR_T.attr) === RENDITION;
}

/** The one of `layouts` in which ncurses draws a window. Needs a selected screen. */
export function probeWindowLayout(
  layouts: readonly WindowLayout[] = Object.values(WINDOW_LAYOUTS),
): WindowLayout | undefined {
  const pad = ncurses.newpad(LINES, COLS)!;
  ncurses.wtouchln(pad, 0, LINES, 0);
  ncurses.wattrset(pad, RENDITION);
  ncurses.mvwaddch(pad, Y, X, LETTER);
  const found = layouts.find((layout) => fits(pad, layout));
  ncurses.delwin(pad);
  return found;
}
