/**
 * Lays a dialog out in the middle of the screen, and draws it: a border with a title, the text, and
 * a body that takes the answer. On a small screen the border goes first, then the title; on one line
 * the text and the body stand side by side.
 * @module
 */

import { A_BOLD } from "../constants/attributes.ts";
import type { Overlay } from "../state/overlays.ts";
import { createPad, resizeSurface } from "../draw/geometry.ts";
import { drawBorder } from "../draw/lines.ts";
import type { Size } from "../state/screen_size.ts";
import type { Surface } from "../state/surface.ts";
import type { ScreenState } from "../state/screen_state.ts";
import { textWidth } from "../text/width.ts";
import { type Area, Canvas, listWidth } from "../widget/canvas.ts";
import { CANCELED, type Controller, HANDLED } from "../widget/controller.ts";
import { cancels, type Input, within } from "../widget/input.ts";
import type { Outcome } from "../widget/types.ts";
import { ScrollingText } from "./text.ts";

/** What is below the text. Drawing it must call none of the program's code. */
export interface Body<R> extends Controller<R> {
  /** The size that shows all of it, when it can have up to `maxCols` columns. */
  sizeWithin(maxCols: number): Size;
  /** Whether it takes text, which the user may have begun to type ahead. */
  readonly takesText?: boolean;
  /** True once a letter has answered, so that an Enter may follow out of habit. */
  readonly answeredByLetter?: boolean;
}

export interface DialogContent<R> {
  title: string;
  text: string;
  ansi: boolean;
  body: Body<R>;
}

/** The smallest screen that has room for a border. */
const MIN_LINES = 5, MIN_COLS = 16;
/** Text is wrapped to this many columns, or to this part of a wide screen. */
const TEXT_COLS = 76, TEXT_SHARE = 0.75;

export class DialogView<R> implements Overlay {
  readonly surface: Surface;
  top = 0;
  left = 0;
  readonly #name: string;
  readonly #content: DialogContent<R>;
  /** The text by itself, and after the title for when there is no border to hold that. */
  readonly #texts: [alone: ScrollingText, titled: ScrollingText];
  #text!: ScrollingText;
  #textArea!: Area;
  #bodyArea!: Area;

  constructor(
    name: string,
    screen: ScreenState,
    content: DialogContent<R>,
    readonly resized: () => void,
  ) {
    const { title, text, ansi } = this.#content = content;
    this.#name = name;
    this.#texts = [
      new ScrollingText(text, ansi),
      new ScrollingText(title ? `${title}\n${text}` : text, ansi),
    ];
    this.surface = createPad(name, screen, 1, 1);
  }

  onResize(): void {
    this.draw();
    this.resized();
  }

  /** Fits the text and the body in a size, and returns how much of it they use. */
  #arrange(room: Size, top: number, left: number): Size {
    const { title, body } = this.#content;
    const wanted = body.sizeWithin(room.cols);
    const text = this.#text;
    const hasBorder = top > 0;
    // The scroll arrows go in the border's margin. Without a border they need a column.
    const arrowCols = hasBorder ? 0 : room.cols - listWidth(room.cols, 0, 1);
    if (room.lines === 1) {
      const bodyCols = Math.min(
        wanted.cols,
        Math.max(room.cols >> 1, Math.min(room.cols, MIN_COLS)),
      );
      const cols = Math.max(0, room.cols - bodyCols - 1);
      text.wrapTo(Math.max(1, listWidth(cols, 0, 1)));
      this.#textArea = { top, left, lines: 1, cols };
      this.#bodyArea = { top, left: room.cols - bodyCols, lines: 1, cols: bodyCols };
      return room;
    }
    text.wrapTo(
      Math.min(room.cols - arrowCols, Math.max(TEXT_COLS, Math.floor(room.cols * TEXT_SHARE))),
    );
    const cols = hasBorder
      ? Math.min(room.cols, Math.max(text.width, wanted.cols, textWidth(title) + 2))
      : room.cols;
    const { length } = text.lines;
    const gap = length > 0 && room.lines >= Math.min(length + wanted.lines + 1, 7) ? 1 : 0;
    const shared = room.lines - gap;
    const bodyLines = Math.min(wanted.lines, Math.max(shared - length, Math.ceil(shared / 2)));
    const textLines = Math.min(length, shared - bodyLines);
    this.#textArea = { top, left, lines: textLines, cols: cols + (hasBorder ? 1 : 0) };
    this.#bodyArea = { top: top + textLines + gap, left, lines: bodyLines, cols };
    return { lines: textLines + gap + bodyLines, cols };
  }

  draw(): void {
    const { surface } = this, screen = surface.screen, { title, body } = this.#content;
    const hasBorder = screen.lines >= MIN_LINES && screen.cols >= MIN_COLS,
      [y, x] = hasBorder ? [1, 2] : [0, 0];
    this.#text = this.#texts[hasBorder || screen.lines < MIN_LINES - 1 ? 0 : 1];
    const used = this.#arrange({ lines: screen.lines - 2 * y, cols: screen.cols - 2 * x }, y, x);
    const lines = used.lines + 2 * y, cols = used.cols + 2 * x;
    resizeSurface(this.#name, surface, lines, cols);
    this.top = screen.lines - lines >> 1;
    this.left = screen.cols - cols >> 1;

    const canvas = new Canvas(surface);
    canvas.clear();
    if (hasBorder) drawBorder(this.#name, surface, []);
    if (hasBorder && title) {
      canvas.text(0, x, Math.min(textWidth(title) + 2, used.cols), ` ${title} `, A_BOLD);
    }
    this.#text.draw(new Canvas(surface, this.#textArea));
    body.draw(new Canvas(surface, this.#bodyArea));
  }

  /**
   * Input goes to the body first, and what the body ignores scrolls the text. While the text is too
   * long to fit, Page Up and Page Down go straight to it.
   */
  react(input: Input): Outcome<R> {
    if (cancels(input)) return CANCELED;
    const area = this.#bodyArea, shown = this.#textArea.lines;
    const pages = input.kind === "command" && /^Page/.test(input.chord) &&
      this.#text.lines.length > shown && this.#textArea.cols > 0;
    const own = !pages &&
      within(input, { ...area, top: this.top + area.top, left: this.left + area.left });
    const outcome = own && this.#content.body.react(own, area);
    if (outcome && outcome.status !== "ignored") return outcome;
    this.#text.scroll(input, shown);
    return HANDLED;
  }
}
