/**
 * Reads ncurses' dump format.
 *
 * ncurses' own `getwin` believes every number in a dump, can loop for ever on a damaged one, tells
 * attributes apart by the length of their names, and refuses a window of one line or column.
 * @module
 */

import { Cell, WHOLE } from "../../../ffi/curses/cell.ts";
import { WINDOW_FLAGS } from "../../../ffi/curses/layout.ts";
import { codeWidth } from "../../../ffi/system/locale.ts";
import { sequenceOf } from "../../../ffi/system/strings.ts";
import { checkSize, MAX_EXTENT, wrongType } from "../arguments.ts";
import { storable } from "../draw/characters.ts";
import { createPad, createWindow } from "../draw/geometry.ts";
import { fitsAsBackground } from "../draw/rendition.ts";
import { putCell } from "../draw/put_cell.ts";
import { type CursesError, failure } from "../errors.ts";
import type { Surface } from "../state/surface.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { ATTRIBUTES, MAGIC, OPTIONS, PAD_FIELDS, PLAIN, type Rendition } from "./format.ts";

/** Anything that gives bytes synchronously, such as a `Deno.FsFile`. */
export interface SyncReader {
  /** Fills some of `buffer`, and returns how many bytes; `null` at the end. */
  readSync(buffer: Uint8Array): number | null;
}

/** A dump whose structure has been checked. */
export interface Dump {
  /** The public function, for messages. */
  name: string;
  fields: Map<string, string>;
  lines: number;
  cols: number;
  rows: string[];
}

/** No cell takes more bytes than this: every attribute, and five code points. */
const MAX_CELL_BYTES = 256;
const MAX_HEADER_LINES = 256;

function damaged(name: string, problem: string): CursesError {
  return failure(name, `not a whole window dump: ${problem}`);
}

/** Gives lines, and never reads past the dump, so that another can follow it in the same file. */
class LineReader {
  #pending: Uint8Array = new Uint8Array(0);
  readonly #file: SyncReader | null = null;

  constructor(readonly name: string, source: unknown) {
    if (source instanceof Uint8Array) this.#pending = source;
    else if (typeof (source as SyncReader | null)?.readSync === "function") {
      this.#file = source as SyncReader;
    } else throw wrongType(name, "a Uint8Array or an object with readSync", source);
  }

  /** @param atLeast How many bytes the dump must still have, this line's included. */
  next(what: string, longest: number, atLeast: number): string {
    let line = "";
    for (;;) {
      const end = this.#pending.subarray(0, longest + 1).indexOf(0x0a);
      if (end < 0 && line.length + this.#pending.length > longest) {
        throw damaged(this.name, `${what} is too long`);
      }
      line += sequenceOf(this.#pending.subarray(0, end < 0 ? undefined : end));
      if (end >= 0) {
        this.#pending = this.#pending.subarray(end + 1);
        return line.endsWith("\r") ? line.slice(0, -1) : line;
      }
      const buffer = new Uint8Array(Math.max(1, Math.min(atLeast, 65536)));
      const count = this.#file?.readSync(buffer);
      if (typeof count !== "number" || !(count >= 1)) {
        throw damaged(this.name, `it ends in ${what}`);
      }
      this.#pending = buffer.subarray(0, count);
    }
  }
}

function numberField(
  { name, fields }: Pick<Dump, "name" | "fields">,
  field: string,
  min: number,
  max: number,
): number {
  const text = fields.get(field) ?? "0", value = /^(0|-?[1-9]\d*)$/.test(text) ? Number(text) : NaN;
  if (value >= min && value <= max) return value;
  throw damaged(name, `${field} should be a number from ${min} to ${max}`);
}

export function parse(name: string, source: unknown): Dump {
  const reader = new LineReader(name, source), fields = new Map<string, string>();
  if (!reader.next("the first line", MAX_CELL_BYTES, 0).startsWith(MAGIC)) {
    throw damaged(name, "it does not begin as putwin's output does");
  }
  for (
    let count = 0, line;
    (line = reader.next("the header", 2 * MAX_CELL_BYTES, 0)) !== "rows:";
    count++
  ) {
    const [, key, value] = /^([\w.]+)=(.*)$/s.exec(line) ?? [];
    if (key === undefined || count > MAX_HEADER_LINES) {
      throw damaged(name, "its header has a line that is not a field");
    }
    fields.set(key === "flag" ? value : key, value);
  }
  const [lines, cols] = ["_maxy", "_maxx"].map((field) =>
    numberField({ name, fields }, field, 0, Infinity) + 1
  );
  checkSize(name, lines, cols);
  const rows = Array.from({ length: lines }, (_, y) => {
    // Every later row has a byte for each column, or more.
    const row = reader.next(`row ${y + 1}`, (cols + 1) * MAX_CELL_BYTES, (lines - y - 1) * cols);
    if (!row.startsWith(`${y + 1}:`)) throw damaged(name, `row ${y + 1} is missing`);
    return row.slice(row.indexOf(":") + 1);
  });
  return { name, fields, lines, cols, rows };
}

const TOKEN =
  /\\\{([\w|]*)\}|(\\\+)?(?:\\([0-3][0-7]{2})|\\(u[\da-f]{4}|U[\da-f]{8})|\\([s\\])|([!-[\]-~]))/y;

/** Changes `rendition` by a list of attributes, which names all that are on and a pair if it changes. */
function applyChange(name: string, list: string, rendition: Rendition): void {
  const items = list.split("|").filter((item) => item !== "");
  if (items.some((item) => !/^C\d/.test(item))) rendition.attrs = 0;
  for (const item of items) {
    if (/^C\d{1,9}$/.test(item)) rendition.pair = Number(item.slice(1));
    else if (ATTRIBUTES.has(item) || item === "NORMAL") {
      rendition.attrs |= ATTRIBUTES.get(item) ?? 0;
    } else throw damaged(name, `${item} is not an attribute`);
  }
}

/** Calls `onCell` for each cell of `text`. `rendition` carries over from one text to the next. */
function decodeCells(
  name: string,
  text: string,
  rendition: Rendition,
  onCell: (cell: Cell) => void,
): void {
  const cell = new Cell();
  let pending = false;
  for (let at = 0; at < text.length;) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text);
    if (match === null) {
      throw damaged(name, `${JSON.stringify(text.slice(at, at + 12))} is not a cell`);
    }
    const [whole, list, isMark, octal, hex, escaped, plain] = match;
    at += whole.length;
    if (list !== undefined) {
      applyChange(name, list, rendition);
      continue;
    }
    const code = octal
      ? parseInt(octal, 8)
      : hex
      ? parseInt(hex.slice(1), 16)
      : (escaped === "s" ? " " : escaped ?? plain).charCodeAt(0);
    if (code > 0x10ffff) throw damaged(name, `${whole} is not a character`);
    if (isMark) {
      // Marks go to the terminal unchecked, so nothing else may pass for one.
      const couldBeMark = codeWidth(code) === 0 || codeWidth(code) < 0 && code >= 0x300;
      if (!pending || !couldBeMark || !cell.addMark(storable(code))) {
        throw damaged(name, `${whole} is not a combining mark in its place`);
      }
      continue;
    }
    if (pending) onCell(cell);
    cell.set(storable(code), rendition.attrs, rendition.pair);
    pending = true;
  }
  if (pending) onCell(cell);
}

function restoreSettings(dump: Dump, surface: Surface): void {
  const { name, fields, lines, cols } = dump, { memory } = surface;
  const number = (field: string, min: number, max: number) => numberField(dump, field, min, max);
  memory.y = number("_cury", 0, lines - 1);
  memory.x = number("_curx", 0, cols - 1);
  memory.regionTop = number("_regtop", 0, lines - 1);
  memory.regionBottom = number("_regbottom", 0, lines - 1);
  memory.delay = number("_delay", -0x80000000, 0x7fffffff);
  for (const option of OPTIONS) memory.setOption(option, fields.has(option));
  surface.immediate = fields.has("_immed");
  surface.syncs = fields.has("_sync");
  if (memory.isPad) memory.padView.set(PAD_FIELDS.map((field) => number(field, -1, MAX_EXTENT)));

  const rendition = { ...PLAIN };
  decodeCells(name, fields.get("_attrs") ?? "", rendition, () => {});
  memory.setRendition(rendition.attrs, number("_color", 0, 0x7fffffff) || rendition.pair);
  decodeCells(name, fields.get("_bkgrnd") ?? "", { ...PLAIN }, (cell) => {
    if (cell.code === 0 || !fitsAsBackground(cell.code)) {
      throw damaged(name, "its background is not one column wide");
    }
    memory.writeBackground(cell);
  });
}

/** Makes a window of a dump. */
export function build(dump: Dump, screen: ScreenState): Surface {
  const { name, lines, cols, rows } = dump;
  const isPad = numberField(dump, "_flags", -0x8000, 0x7fff) & WINDOW_FLAGS._ISPAD;
  const [top, left] = ["_begy", "_begx"].map((field) =>
    isPad ? 0 : numberField(dump, field, 0, MAX_EXTENT)
  );
  // A row has a byte or more for each column, so a small dump cannot ask for a large window.
  const short = rows.findIndex((row) => row.length < cols);
  if (short >= 0) throw damaged(name, `row ${short + 1} is too short`);
  const surface = isPad
    ? createPad(name, screen, lines, cols)
    : createWindow(name, screen, lines, cols, top, left);
  try {
    restoreSettings(dump, surface);
    const { memory } = surface, rendition = { ...PLAIN };
    rows.forEach((row, y) => {
      // A character may have taken two columns in the locale of the dump, and one here.
      let x = 0, slack = 0;
      decodeCells(name, row, rendition, (cell) => {
        if (x >= cols) throw damaged(name, `row ${y + 1} is too long`);
        // ncurses writes a whole wide character for a stray half in the last column.
        const span = putCell(memory, y, x, cell);
        if (span === 0) memory.write(y, x, cell.set(0x20, cell.attrs, cell.pair), WHOLE);
        if (span === 1 && cell.code > 0xff) slack++;
        x += span || 1;
      });
      if (x + slack < cols) throw damaged(name, `row ${y + 1} is too short`);
    });
    return surface;
  } catch (error) {
    surface.free();
    throw error;
  }
}
