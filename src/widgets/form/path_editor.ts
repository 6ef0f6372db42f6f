/**
 * Edits a path, and lists under it the names that could complete it.
 * @module
 */

import { A_NORMAL } from "../../core/constants/attributes.ts";
import type { EditResult, ListEditor, ListLook } from "../editing/field_editor.ts";
import { LineEditor } from "../editing/line_editor.ts";
import { type Canvas, distanceOf, keyOfArrow, listWidth, scrolledTo } from "../host/canvas.ts";
import type { Input } from "../host/input.ts";
import { expandHome, isFolder, namesIn } from "./folder.ts";

const MAX_NAMES_SHOWN = 5;
/** No system has a longer path, so a longer text is not looked up. */
const MAX_PATH_LENGTH = 4096;

export class PathEditor extends LineEditor implements ListEditor {
  readonly mostLines: number = 1 + MAX_NAMES_SHOWN;
  readonly mostCols = 56;
  /** Called when a folder's names have come. */
  onUpdate: () => void = () => {};
  /** The folder that is listed, as it was typed. */
  #listing: { folder: string; names: string[]; stop: AbortController } | null = null;
  /** The names that start with what is typed after the folder, and the text that they are for. */
  #matches: { text: string; names: string[] } | null = null;
  /** The highlighted name, or -1 while the keys are in the text. */
  #current = -1;
  #top = 0;
  /** The size that the names had when they were last drawn, without the arrows. */
  #listSize = { lines: 0, cols: Infinity };

  constructor() {
    super(false);
  }

  /** The present matches. It starts reading a folder that has not been read. */
  get #names(): string[] {
    const text = this.length > MAX_PATH_LENGTH ? "\0" : this.text;
    if (this.#matches?.text === text) return this.#matches.names;
    const folder = text.slice(0, text.lastIndexOf("/") + 1), start = text.slice(folder.length);
    if (this.#listing?.folder !== folder) this.#list(folder);
    // As in a shell, a name that starts with a dot shows only once the dot is typed.
    let names = this.#listing!.names
      .filter((name) => name.startsWith(start) && (start !== "" || name[0] !== "."));
    if (text === "~") names = ["~/"];
    if (names.length === 1 && names[0] === start) names = [];
    this.#matches = { text, names };
    this.#current = -1;
    this.#top = 0;
    return names;
  }

  #list(folder: string): void {
    this.#listing?.stop.abort();
    const listing = this.#listing = { folder, names: [] as string[], stop: new AbortController() };
    namesIn(expandHome(folder) || ".", listing.stop.signal).then((names) => {
      if (listing !== this.#listing || names.length === 0) return;
      listing.names = names;
      this.#matches = null;
      this.onUpdate();
    });
  }

  /** Forgets the names, so that they are read afresh when it next has the focus. */
  leave(): void {
    this.#listing?.stop.abort();
    this.#listing = this.#matches = null;
    this.#current = -1;
  }

  linesWhen(isFocused: boolean): number {
    return 1 + (isFocused ? Math.min(this.#names.length, MAX_NAMES_SHOWN) : 0);
  }

  navigate(key: string, lines: number): EditResult {
    // With no room for the list, nothing in it may be picked.
    const names = lines > 1 ? this.#names : [],
      from = this.#current = Math.min(this.#current, names.length - 1);
    if ((key === "Enter" || key === "Tab") && from >= 0) return this.#pick(names[from]);
    this.#current = Math.max(-1, Math.min(from + distanceOf(key, lines - 1), names.length - 1));
    return this.#current === from ? "ignored" : "handled";
  }

  override react(input: Input): EditResult {
    const result = super.react(input);
    if (result !== "ignored") this.#current = -1;
    return result;
  }

  override click(x: number, hadFocus = true, y = 0): EditResult {
    const { lines, cols } = this.#listSize;
    if (y > 0 && x >= cols) return this.navigate(keyOfArrow(y - 1, lines), 1 + lines);
    if (y > 0 && hadFocus) return this.#pick(this.#names[this.#top + y - 1]);
    this.#current = -1;
    return super.click(x);
  }

  #pick(name: string): EditResult {
    const { folder } = this.#listing!, isHome = this.text === "~";
    // A file that is called `~` must not be taken for the home folder.
    const path = (folder === "" && !isHome && /^~\/?$/.test(name) ? "./" : folder) + name;
    // The name may be a link to a folder.
    const goesOn = !name.endsWith("/") && isFolder(expandHome(path));
    this.#current = -1;
    return this.replaceAll(goesOn ? `${path}/` : path);
  }

  drawList(canvas: Canvas, { isFocused, field, current }: ListLook): void {
    const { cols } = canvas, { text, cursor } = this.show(cols, isFocused);
    canvas.text(0, 0, cols, text, field);
    if (!isFocused) return;
    canvas.moveCursor(0, cursor);
    const names = this.#names,
      lines = canvas.lines - 1,
      width = listWidth(cols, lines, names.length);
    this.#listSize = { lines, cols: width };
    if (lines === 0) return;
    this.#top = scrolledTo(Math.max(this.#current, 0), this.#top, lines, names.length);
    for (let y = 0; y < lines; y++) {
      const index = this.#top + y;
      canvas.text(1 + y, 0, width, names[index], index === this.#current ? current : A_NORMAL);
    }
    canvas.scrollArrows(1, this.#top, lines, names.length);
  }
}
