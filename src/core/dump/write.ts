/**
 * Writes a window in ncurses' dump format.
 *
 * ncurses' own `putwin` loses the cell after half of a wide character, and does not mark the end of
 * an attribute in a way that its `getwin` reads.
 * @module
 */

import { Cell, RIGHT_HALF } from "../../../ffi/curses/cell.ts";
import { libraryInfo } from "../../../ffi/curses/ncurses.ts";
import { bytesOf, joinBytes } from "../../../ffi/system/strings.ts";
import { wrongType } from "../arguments.ts";
import { spanOf } from "../draw/put_cell.ts";
import { failure } from "../errors.ts";
import type { Surface } from "../state/surface.ts";
import { ATTRIBUTES, MAGIC, OPTIONS, PAD_FIELDS, PLAIN, type Rendition } from "./format.ts";

/** Anything that takes bytes synchronously, such as a `Deno.FsFile`. */
export interface SyncWriter {
  /** Writes some of `bytes`, and returns how many. */
  writeSync(bytes: Uint8Array): number;
}

function encodeChange(from: Rendition, to: Rendition): string {
  if (from.attrs === to.attrs && from.pair === to.pair) return "";
  const names = [...ATTRIBUTES].filter(([, bit]) => to.attrs & bit).map(([name]) => name);
  if (to.attrs === 0 || from.attrs & ~to.attrs) names.unshift("NORMAL");
  if (from.pair !== to.pair) names.push(`C${to.pair}`);
  return `\\{${names.join("|")}}`;
}

function encodeCode(code: number): string {
  if (code > 0xffff) return `\\U${code.toString(16).padStart(8, "0")}`;
  if (code > 0xff) return `\\u${code.toString(16).padStart(4, "0")}`;
  if (code === 0x20) return "\\s";
  if (code === 0x5c) return "\\\\";
  // A bare "}" would be read as the end of a list of attributes.
  const escaped = code < 0x20 || code >= 0x7f || code === 0x7d;
  return escaped ? `\\${code.toString(8).padStart(3, "0")}` : String.fromCharCode(code);
}

function encodeCell(cell: Cell, previous: Rendition): string {
  const text = cell.hasMarks
    ? [...cell.text].map((each) => encodeCode(each.codePointAt(0)!)).join("\\+")
    : encodeCode(cell.code);
  return encodeChange(previous, cell) + text;
}

function header({ memory, immediate, syncs }: Surface): string {
  const numbers: [string, number][] = Object.entries({
    _cury: memory.y,
    _curx: memory.x,
    _maxy: memory.lines - 1,
    _maxx: memory.cols - 1,
    _begy: memory.top,
    _begx: memory.left,
    _flags: memory.flags,
    _delay: memory.delay,
    _regtop: memory.regionTop,
    _regbottom: memory.regionBottom,
    _yoffset: memory.topOffset,
    _color: memory.pair,
  });
  if (memory.isPad) PAD_FIELDS.forEach((name, i) => numbers.push([name, memory.padView[i]]));
  const flags = [
    ...OPTIONS.filter((option) => memory.option(option)),
    ...immediate ? ["_immed"] : [],
    ...syncs ? ["_sync"] : [],
  ];
  const attrs = encodeChange(PLAIN, memory);
  return [
    MAGIC + libraryInfo().version,
    ...numbers.filter(([, value]) => value !== 0).map(([name, value]) => `${name}=${value}`),
    ...attrs ? [`_attrs=${attrs}`] : [],
    ...flags.map((name) => `flag=${name}`),
    `_bkgrnd=${encodeCell(memory.readBackground(new Cell()), PLAIN)}`,
    "rows:\n",
  ].join("\n");
}

export function serialize(surface: Surface): Uint8Array {
  const { memory } = surface, cell = new Cell(), previous = { ...PLAIN };
  const pieces = [bytesOf(header(surface))];
  for (let y = 0; y < memory.lines; y++) {
    let row = `${y + 1}:`;
    for (let x = 0; x < memory.cols; x += spanOf(cell)) {
      memory.read(y, x, cell);
      const whole = spanOf(cell) === 1 ||
        memory.partAt(y, x) !== RIGHT_HALF && memory.partAt(y, x + 1) === RIGHT_HALF;
      if (!whole) cell.set(0x20, cell.attrs, cell.pair);
      row += encodeCell(cell, previous);
      previous.attrs = cell.attrs;
      previous.pair = cell.pair;
    }
    pieces.push(bytesOf(row + "\n"));
  }
  return joinBytes(pieces);
}

export function writeDump(name: string, file: SyncWriter | undefined, dump: Uint8Array): void {
  if (typeof file?.writeSync !== "function") {
    throw wrongType(name, "an object with writeSync", file);
  }
  for (let rest = dump; rest.length > 0;) {
    const count = file.writeSync(rest);
    if (!(Number.isInteger(count) && count > 0)) {
      throw failure(name, `writeSync took none of the last ${rest.length} bytes`);
    }
    rest = rest.subarray(count);
  }
}
