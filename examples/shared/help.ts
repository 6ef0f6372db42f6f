// A list of keys in a panel, which floats over whatever the program draws.
import { COLS, LINES, newwin, panel, style, textWidth } from "../../mod.ts";

export type HelpEntry = readonly [keys: string, action: string];

const TITLE = style({ bold: true });
const KEYS = style({ fg: "cyan", bold: true });

export class Help {
  readonly #entries: readonly HelpEntry[];
  readonly #panel = panel.new_panel(newwin(1, 1, 0, 0));

  constructor(entries: readonly HelpEntry[]) {
    this.#entries = entries;
    this.#panel.hide();
  }

  get visible(): boolean {
    return !this.#panel.hidden();
  }

  set visible(visible: boolean) {
    if (visible) this.#panel.show();
    else this.#panel.hide();
  }

  /** Sizes and centres the panel every time, since a resize of the terminal also resizes it. */
  draw(): void {
    if (!this.visible) return;
    const keysWidth = Math.max(...this.#entries.map(([keys]) => textWidth(keys))) + 2;
    const actionsWidth = Math.max(...this.#entries.map(([, action]) => textWidth(action)));
    const lines = Math.min(this.#entries.length + 2, LINES);
    const cols = Math.min(keysWidth + actionsWidth + 4, COLS);

    const window = this.#panel.window();
    window.resize(lines, cols);
    this.#panel.move(Math.floor((LINES - lines) / 2), Math.floor((COLS - cols) / 2));
    window.erase();
    this.#entries.forEach(([keys, action], row) => {
      window.drawText(row + 1, 2, keys, { attr: KEYS });
      window.drawText(row + 1, 2 + keysWidth, action);
    });
    window.box();
    window.drawText(0, 2, " Help: any key closes it ", { attr: TITLE });
  }
}
