// A line of input at the foot of the screen, edited by a Textbox while the program carries on.
import { ascii, newpad, style, textpad, textWidth, type Window } from "../../mod.ts";
import { showCursor } from "./program.ts";

const MAX_COLUMNS = 256;
const LABEL = style({ fg: "yellow", bold: true });

export class Prompt implements Disposable {
  readonly #label: string;
  // A window would shrink with the terminal and lose its text. A pad keeps its size.
  readonly #pad = newpad(1, MAX_COLUMNS);
  readonly #box = new textpad.Textbox(this.#pad, { insert_mode: true });

  constructor(label: string, text = "") {
    this.#label = label;
    for (const character of text) this.#box.do_command(character);
  }

  /** What has been typed. Trailing spaces count as far as the cursor. */
  get text(): string {
    const text = this.#box.gather();
    const [, cursor] = this.#pad.getyx();
    return text + " ".repeat(Math.max(0, cursor - textWidth(text)));
  }

  /** Gives the text on Enter, or `null` on Escape. Calls `redraw` after each key and resize. */
  async edit(redraw: () => void): Promise<string | null> {
    let cancelled = false;
    const validate: textpad.Validator = (key) => {
      cancelled = key === ascii.ESC;
      if (cancelled) return ascii.BEL;
      // The box acts on the key once this function has returned.
      queueMicrotask(redraw);
      if (key !== ascii.NAK) return key;
      this.#pad.erase();
      return null;
    };
    showCursor(true);
    redraw();
    await this.#box.editAsync(validate);
    showCursor(false);
    return cancelled ? null : this.text;
  }

  /** Draws on the last row of `window`, scrolled so that the cursor is in sight. */
  draw(window: Window): void {
    const [lines, cols] = window.getmaxyx();
    const y = lines - 1;
    const start = textWidth(this.#label);
    const cursor = start + this.#pad.getyx()[1];
    const shift = Math.max(0, cursor - (cols - 1));
    window.drawText(y, -shift, this.#label, { attr: LABEL });
    window.drawText(y, start - shift, this.text, { width: cols + shift });
    window.move(y, cursor - shift);
  }

  [Symbol.dispose](): void {
    this.#pad.delwin();
  }
}
