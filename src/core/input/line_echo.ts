/**
 * The text of a line that is being typed, and its echo in a window.
 * @module
 */

import { Cell } from "../../../ffi/curses/cell.ts";
import { codeWidth } from "../../../ffi/system/locale.ts";
import { putCell } from "../draw/put_cell.ts";
import type { Surface } from "../state/surface.ts";
import { echoInput } from "../draw/write.ts";

export class LineEcho {
  /** Each character with its marks, and how far it moved the cursor, counting through wraps. */
  readonly #typed: { text: string; advance: number }[] = [];
  /** Once the window's last cell is used, typing goes on unseen. */
  #fullAt = Infinity;

  constructor(readonly surface: Surface, readonly limit: number) {}

  get text(): string {
    return this.#typed.map(({ text }) => text).join("");
  }

  get #visible(): boolean {
    return this.surface.screen.modes.echo && this.#typed.length < this.#fullAt;
  }

  /** False if the line is at its limit. */
  add(character: string): boolean {
    const { memory } = this.surface, { y, x, cols } = memory;
    const last = this.#typed.at(-1);
    const isMark = last !== undefined && codeWidth(character.codePointAt(0)!) === 0;
    if (!isMark && this.#typed.length >= this.limit) return false;
    const visible = this.#visible;
    if (visible) echoInput(this.surface, character);
    let advance = (memory.y - y) * cols + memory.x - x;
    if (advance < 0) advance += cols;
    if (isMark) last.text += character;
    else this.#typed.push({ text: character, advance });
    if (visible && !isMark && advance === 0) this.#fullAt = this.#typed.length;
    return true;
  }

  /** False if there was nothing to erase. */
  eraseLast(): boolean {
    const last = this.#typed.pop();
    if (last === undefined) return false;
    if (!this.#visible) return true;
    const { memory } = this.surface, { cols } = memory;
    const end = memory.y * cols + memory.x, start = Math.max(0, end - last.advance);
    const background = memory.readBackground(new Cell());
    for (let at = start; at < Math.max(end, start + 1); at++) {
      putCell(memory, Math.floor(at / cols), at % cols, background);
    }
    memory.move(Math.floor(start / cols), start % cols);
    this.#fullAt = Infinity;
    return true;
  }

  eraseAll(): void {
    while (this.eraseLast()) continue;
  }

  /** Enter moves to the start of the next line, and scrolls if that is allowed and needed. */
  finish(): void {
    const { memory, screen } = this.surface;
    if (screen.modes.echo && memory.option("_scroll") && memory.y === memory.lines - 1) {
      echoInput(this.surface, "\n");
    }
    memory.move(Math.min(memory.y + 1, memory.lines - 1), 0);
  }
}
