/**
 * The editing commands of a `Textbox`. The text lives in the window's cells, as in Python, so a
 * program can fill the box by drawing in it.
 * @module
 */

import { Cell, RIGHT_HALF } from "../../../ffi/curses/cell.ts";
import { codeWidth } from "../../../ffi/system/locale.ts";
import { ncurses } from "../../../ffi/curses/ncurses.ts";
import type { WindowMemory } from "../../../ffi/curses/window_memory.ts";
import { fillCellFrom } from "../draw/characters.ts";
import { deleteAt } from "../draw/edit.ts";
import { readRow } from "../draw/read.ts";
import { addMarkAt, putCell, spanOf, splitAt, startOfCharacter } from "../draw/put_cell.ts";

export class CellEditor {
  /** Whether trailing blanks count as no text. */
  stripsSpaces = true;
  inserts = false;
  /** Whether the cursor is after the window's last cell. ncurses' own cursor cannot go that far. */
  #full = false;
  /** What the last cell held when `#full` was set. If the program changes the cell, `#full` ends. */
  #lastCode = 0;
  readonly #scratch = new Cell();

  constructor(readonly memory: WindowMemory) {}

  get #y(): number {
    return this.memory.y;
  }

  /** The cursor's column, which is the window's width when it is after the last cell. */
  get #x(): number {
    const { y, x, lines, cols } = this.memory;
    this.#full &&= y === lines - 1 && x === cols - 1 && this.memory.codeAt(y, x) === this.#lastCode;
    return this.#full ? cols : startOfCharacter(this.memory, y, x);
  }

  #moveTo(y: number, x: number): void {
    const { memory } = this, { lines, cols } = memory;
    this.#full = x >= cols && y === lines - 1;
    if (this.#full) this.#lastCode = memory.codeAt(y, cols - 1);
    memory.move(y, this.#full ? cols - 1 : startOfCharacter(memory, y, Math.min(x, cols - 1)));
  }

  /** Moves on to column `x`, or to the next line if that is past the edge. */
  #advanceTo(y: number, x: number): void {
    if (x >= this.memory.cols && y < this.memory.lines - 1) this.#moveTo(y + 1, 0);
    else this.#moveTo(y, x);
  }

  /** The column after the last character of a line that is not a blank or the background. */
  #endOfText(y: number): number {
    const { memory } = this, background = memory.readBackground(this.#scratch).code;
    let end = memory.cols;
    while (
      end > 0 &&
      (memory.isBlankAt(y, end - 1) ||
        background !== 0x20 && memory.codeAt(y, end - 1) === background)
    ) end--;
    return end;
  }

  #endOfLine(y: number): number {
    return this.stripsSpaces ? this.#endOfText(y) : this.memory.cols - 1;
  }

  home(): void {
    this.#moveTo(this.#y, 0);
  }

  end(): void {
    this.#moveTo(this.#y, this.#endOfLine(this.#y));
  }

  /** Moves one character back. Returns false if the cursor was at the start of the box. */
  left(): boolean {
    const y = this.#y, x = this.#x;
    if (x > 0) this.#moveTo(y, x - 1);
    else if (y > 0) this.#moveTo(y - 1, this.#endOfLine(y - 1));
    return x > 0 || y > 0;
  }

  right(): void {
    const { memory } = this, y = this.#y, x = this.#x;
    const next = x + (memory.partAt(y, x + 1) === RIGHT_HALF ? 2 : 1);
    // The cursor may go past the last cell only if that cell holds a character.
    if (next < memory.cols || y < memory.lines - 1 || this.#endOfText(y) === memory.cols) {
      this.#advanceTo(y, next);
    }
  }

  /** Moves a line up (-1) or down (1). */
  vertically(step: number): void {
    const y = this.#y + step;
    if (y >= 0 && y < this.memory.lines) this.#moveTo(y, Math.min(this.#x, this.#endOfLine(y)));
  }

  /** Moves to the start of the next line. Returns false if there is none. */
  nextLine(): boolean {
    if (this.#y === this.memory.lines - 1) return false;
    this.#moveTo(this.#y + 1, 0);
    return true;
  }

  deleteForward(): void {
    if (this.#x < this.memory.cols) deleteAt(this.memory, this.#y, this.#x);
  }

  deleteBackward(): void {
    if (this.left()) this.deleteForward();
  }

  kill(): void {
    const y = this.#y, x = this.#x;
    if (x === this.memory.cols) return;
    this.#moveTo(y, x);
    if (x === 0 && this.#endOfText(y) === 0) ncurses.winsdelln(this.memory.pointer, -1);
    else ncurses.wclrtoeol(this.memory.pointer);
  }

  openLine(): void {
    ncurses.winsdelln(this.memory.pointer, 1);
    this.#full = false;
  }

  /** Types printable text. False if there was no room for all of it; what fitted has been typed. */
  type(text: string): boolean {
    const { memory } = this, cells: Cell[] = [];
    for (let i = 0; i < text.length && cells.length <= memory.lines * memory.cols;) {
      const code = text.codePointAt(i)!;
      if (codeWidth(code) === 0) {
        if (!this.#addMark(code)) return false;
        i += code > 0xffff ? 2 : 1;
        continue;
      }
      const cell = new Cell();
      i = fillCellFrom(cell, text, i, text.length, 0, 0);
      cells.push(memory.render(cell, memory.attrs, memory.pair));
    }
    return this.inserts
      ? this.#insertWhatFits(cells)
      : cells.every((cell) => this.#overwrite(cell));
  }

  #overwrite(cell: Cell): boolean {
    const { memory } = this, span = spanOf(cell);
    const [y, x] = this.#x + span > memory.cols ? [this.#y + 1, 0] : [this.#y, this.#x];
    if (y >= memory.lines || span > memory.cols) return false;
    putCell(memory, y, x, cell);
    this.#advanceTo(y, x + span);
    return true;
  }

  /**
   * Inserts the cells in one go, because each insertion moves everything after it. If they do not all
   * fit, it tries each half in turn. Returns false if some were left out.
   */
  #insertWhatFits(cells: Cell[]): boolean {
    if (cells.length === 0 || this.#insert(this.#y, this.#x, cells)) return true;
    const half = cells.length >> 1;
    return half > 0 && this.#insertWhatFits(cells.slice(0, half)) &&
      this.#insertWhatFits(cells.slice(half));
  }

  /** Pushes the rest of the line right. What passes the edge goes to the start of the next line. */
  #insert(startY: number, startX: number, typed: Cell[]): boolean {
    const { memory } = this, { lines, cols } = memory;
    const placed: { y: number; x: number; cell: Cell }[] = [];
    const carried = [...typed];
    let y = startY, count = 0;
    for (let x = startX; count < carried.length; y++, x = 0) {
      if (y === lines) return false;
      const end = this.#endOfText(y);
      for (let at = x; at < end; at++) {
        if (memory.partAt(y, at) !== RIGHT_HALF) carried.push(memory.read(y, at, new Cell()));
      }
      while (count < carried.length && x + spanOf(carried[count]) <= cols) {
        const cell = carried[count++];
        placed.push({ y, x, cell });
        x += spanOf(cell);
      }
      // A wide character that moves down leaves the last column empty.
      if (x < end) placed.push({ y, x, cell: memory.readBackground(new Cell()) });
    }
    splitAt(memory, startY, startX);
    for (const { y, x, cell } of placed) putCell(memory, y, x, cell);
    const home = placed.find(({ cell }) => cell === typed.at(-1))!;
    this.#advanceTo(home.y, home.x + spanOf(home.cell));
    return true;
  }

  #addMark(mark: number): boolean {
    const { memory } = this, atStart = this.#x === 0;
    const y = atStart ? this.#y - 1 : this.#y;
    if (y < 0) return false;
    const x = startOfCharacter(memory, y, (atStart ? memory.cols : this.#x) - 1);
    return addMarkAt(memory, y, x, mark);
  }

  text(): string {
    const { memory } = this;
    let text = "";
    for (let y = 0; y < memory.lines; y++) {
      const end = this.stripsSpaces ? this.#endOfText(y) : memory.cols;
      if (end === 0) continue;
      const characters = readRow(memory, y, 0, Infinity, (cell) => cell.text);
      text += characters.slice(0, characters.length - (memory.cols - end)).join("") +
        (memory.lines > 1 ? "\n" : "");
    }
    return text;
  }
}
