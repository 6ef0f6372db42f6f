// Relates places in a line to columns, across tabs and wide characters.
import { textWidth } from "../../mod.ts";

const TAB_SIZE = 8;
/** The distance between a ruler's marks, in code units. */
export const MARK_STEP = 512;

export interface Mark {
  readonly index: number;
  readonly column: number;
}

/** Replaces tabs with spaces, in text that starts at `column`. */
export function expandTabs(text: string, column: number): string {
  return text.split("\t").map((part, i) => {
    const gap = i === 0 ? 0 : TAB_SIZE - column % TAB_SIZE;
    column += gap + textWidth(part);
    return " ".repeat(gap) + part;
  }).join("");
}

/** Remembers what it has measured of one line, so that a long one is measured only once. */
export class Ruler {
  readonly #marks: Mark[] = [{ index: 0, column: 0 }];

  /** The last mark that `fits`. The line may have grown since the last call. */
  lastMark(line: string, fits: (mark: Mark) => boolean): Mark {
    for (let last = this.#marks.at(-1)!; fits(last) && last.index + MARK_STEP < line.length;) {
      let index = last.index + MARK_STEP;
      if (line.codePointAt(index - 1)! > 0xffff) index++;
      this.#marks.push(last = { index, column: columnAfter(line, last, index) });
    }
    return this.#marks.findLast(fits) ?? this.#marks[0];
  }

  columnAt(line: string, index: number): number {
    return columnAfter(line, this.lastMark(line, (mark) => mark.index <= index), index);
  }
}

function columnAfter(line: string, from: Mark, index: number): number {
  return from.column + textWidth(expandTabs(line.slice(from.index, index), from.column));
}
