/**
 * Lays a dialog out in the middle of the screen, and draws it: a border with a title, the text, a
 * body that takes the answer, and hints on keys.
 *
 * On a small screen the hints and the room around the text go first, then the border, and then the
 * title. On one line the text and the body stand side by side.
 * @module
 */

import { ncurses } from "../../../ffi/curses/ncurses.ts";
import { A_NORMAL } from "../../core/constants/attributes.ts";
import { attributeBits, attributePair } from "../../core/draw/attribute.ts";
import { createPad, resizeSurface } from "../../core/draw/geometry.ts";
import type { Overlay } from "../../core/state/overlays.ts";
import type { Area, Size } from "../../core/state/screen_size.ts";
import type { ScreenState } from "../../core/state/screen_state.ts";
import type { Surface } from "../../core/state/surface.ts";
import { textWidth } from "../../core/text/width.ts";
import type { TextViewController } from "../textview/controller.ts";
import { greyPairOn } from "../parts/accent.ts";
import { CORNER_COLS, drawEdges, drawLabel, fitTitle } from "../parts/border.ts";
import { drawHint, type Hint, hintsOf, typesText, widthOfHints } from "../parts/hints.ts";
import { ScrollBar } from "../parts/scroll_bar.ts";
import { Canvas, listWidth, type Scroll } from "../host/canvas.ts";
import { CANCELED, type Controller, HANDLED } from "../host/controller.ts";
import { cancels, type Input, within } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import type { DialogSettings } from "./settings.ts";
import { dialogText } from "./text.ts";

/** What is below the text. Drawing it must call none of the program's code. */
export interface Body<R> extends Controller<R> {
  /** The size that shows all of it, when it can have up to `maxCols` columns. */
  sizeWithin(maxCols: number): Size;
  /** True once a letter has answered, so that an Enter may follow out of habit. */
  readonly answeredByLetter?: boolean;
  /** Goes up when an input has replaced what it acted on, as a wizard's Next does its page. */
  readonly turns?: number;
  /** Called before it is first drawn, to start finding what it lists. It can run the program's code. */
  lookUp?(): void;
  /** Asked when the user cancels. `signal` aborts if the dialog has to close meanwhile. */
  mayCancel?(signal: AbortSignal): Promise<boolean>;
}

/** What lies around the text and the body on a screen of at least some size, in lines and columns. */
interface Spacing {
  minScreen: Size;
  /** Blank, outside the border. It sets the dialog off where the terminal cannot dim what is behind. */
  margin: Size;
  /** The border, and the blank inside it. */
  inset: Size;
  /** The least width of the text and the body. */
  minCols: number;
}

const size = (lines: number, cols: number): Size => ({ lines, cols });
const ROOMY: Spacing = {
  minScreen: size(18, 50),
  margin: size(1, 1),
  inset: size(2, 3),
  minCols: 30,
};
const TIGHT: Spacing = {
  minScreen: size(5, 16),
  margin: size(0, 0),
  inset: size(1, 2),
  minCols: 0,
};
const BARE: Spacing = { minScreen: size(0, 0), margin: size(0, 0), inset: size(0, 0), minCols: 0 };

/** Text is wrapped to this many columns, or to this part of a wide screen. */
const TEXT_COLS = 76, TEXT_SHARE = 0.75;
/** Text of more rows than this is not measured, and gets all the width that text can have. */
const MEASURED_ROWS = 1000;

export class DialogView<R> implements Overlay {
  readonly isDialog = true;
  readonly surface: Surface;
  top = 0;
  left = 0;
  backdropPair = 0;
  readonly #settings: DialogSettings;
  readonly #body: Body<R>;
  readonly #plainText: TextViewController;
  /** The text after the title, for when there is no border to hold that. Made when it is needed. */
  #titledText: TextViewController | undefined;
  #text: TextViewController;
  #textArea!: Area;
  #bodyArea!: Area;
  #hints: Hint[] = [];
  /** The most columns that hints have taken. They change with the focus, which must not shrink the dialog. */
  #hintCols = 0;
  readonly #textBar = new ScrollBar();
  readonly #bodyBar = new ScrollBar();
  /** The blank around the border. */
  #margin: Size = BARE.margin;

  constructor(
    screen: ScreenState,
    settings: DialogSettings,
    body: Body<R>,
    readonly resized: () => void,
  ) {
    const { name, text, ansi, styles } = settings;
    this.#settings = settings;
    this.#body = body;
    this.#plainText = dialogText(text, ansi);
    this.#text = this.#plainText;
    this.surface = createPad(name, screen, 1, 1);
    this.surface.memory.setRendition(
      attributeBits(name, styles.body),
      attributePair(screen, styles.body),
    );
  }

  /** Whether an answer or a search is being typed, so that the cursor should show. */
  get editing(): boolean {
    return this.#text.editing || this.#body.editing;
  }

  /** A body can begin to take text by itself, as when a command asks for a password. It then goes first. */
  get #isSearching(): boolean {
    return this.#text.editing && !this.#body.editing;
  }

  onResize(): void {
    this.draw();
    this.resized();
  }

  #arrangeOnOneLine(room: Size): Size {
    const most = Math.max(room.cols >> 1, Math.min(room.cols, TIGHT.minScreen.cols));
    const bodyCols = Math.min(this.#body.sizeWithin(room.cols).cols, most);
    this.#textArea = { top: 0, left: 0, lines: 1, cols: Math.max(0, room.cols - bodyCols - 1) };
    this.#bodyArea = { top: 0, left: room.cols - bodyCols, lines: 1, cols: bodyCols };
    return room;
  }

  /** Fits the text and the body in a size, from a corner, and returns how much of it they use. */
  #arrange(room: Size, top: number, left: number, spacing: Spacing): Size {
    if (room.lines === 1) return this.#arrangeOnOneLine(room);
    const wanted = this.#body.sizeWithin(room.cols);
    // With no border to lie in, a scroll bar needs a column.
    const textRoom = spacing === BARE ? listWidth(room.cols, 0, 1) : room.cols;
    const isFixed = this.#settings.width !== null;
    const wrapCols = isFixed
      ? textRoom
      : Math.min(textRoom, Math.max(TEXT_COLS, Math.floor(room.cols * TEXT_SHARE)));
    const text = this.#text.viewport.measure(wrapCols, Math.max(MEASURED_ROWS, room.lines + 1));
    const gap = text.lines > 0 && room.lines >= Math.min(text.lines + wanted.lines + 1, 7) ? 1 : 0;
    const shared = room.lines - gap;
    const bodyLines = Math.min(wanted.lines, Math.max(shared - text.lines, Math.ceil(shared / 2)));
    const textLines = Math.min(text.lines, shared - bodyLines);

    const widths = [
      text.lines < MEASURED_ROWS ? text.cols : wrapCols,
      wanted.cols,
      textWidth(this.#settings.title) + 2,
      this.#hints.length > 0 ? this.#hintCols : 0,
      spacing.minCols,
    ];
    const cols = spacing === BARE || isFixed ? room.cols : Math.min(room.cols, Math.max(...widths));
    this.#textArea = { top, left, lines: textLines, cols: Math.min(cols, wrapCols) };
    this.#bodyArea = { top: top + textLines + gap, left, lines: bodyLines, cols };
    return { lines: textLines + gap + bodyLines, cols };
  }

  /** As `#arrange`, with a last line for any hints. Which there are depends on whether the text fits. */
  #arrangeWithHints(room: Size, top: number, left: number, spacing: Spacing): Size {
    const arrangeWith = (hints: Hint[]) => {
      const lines = hints.length > 0 ? 1 : 0;
      this.#hints = hints;
      this.#hintCols = Math.max(this.#hintCols, widthOfHints(hints));
      const used = this.#arrange(size(room.lines - lines, room.cols), top, left, spacing);
      this.#text.viewport.fit(this.#textArea);
      return size(used.lines + lines, used.cols);
    };
    if (spacing !== ROOMY) return arrangeWith([]);
    // The dialog keeps its size while a search is typed.
    if (this.#text.editing) return arrangeWith(this.#hints);
    const hints = hintsOf(this.#body.keys), used = arrangeWith(hints);
    if (!this.#text.viewport.overflows) return used;
    // A body that takes letters takes the `/` too.
    const isFree = ({ chord, label }: Hint) =>
      !(this.#body.takesText && typesText(chord)) && !hints.some((hint) => hint.label === label);
    return arrangeWith([...hints, ...hintsOf(this.#text.keys).filter(isFree)]);
  }

  #chooseText(spacing: Spacing): TextViewController {
    const { title, text, ansi } = this.#settings;
    const hasLineForTitle = this.surface.screen.lines >= TIGHT.minScreen.lines - 1;
    if (spacing !== BARE || title === "" || !hasLineForTitle) return this.#plainText;
    return this.#titledText ??= dialogText(`${title}\n${text}`, ansi);
  }

  draw(): void {
    const { surface } = this, { screen } = surface;
    const spacing = [ROOMY, TIGHT, BARE].find(({ minScreen }) =>
      screen.lines >= minScreen.lines && screen.cols >= minScreen.cols
    )!;
    const { margin, inset } = spacing;
    const [y, x] = [margin.lines + inset.lines, margin.cols + inset.cols];
    const width = this.#settings.width ?? Infinity;
    this.#text = this.#chooseText(spacing);
    const used = this.#arrangeWithHints(
      size(
        screen.lines - 2 * y,
        Math.min(screen.cols - 2 * x, Math.max(1, width - 2 * inset.cols)),
      ),
      y,
      x,
      spacing,
    );
    const lines = used.lines + 2 * y, cols = used.cols + 2 * x;
    resizeSurface(this.#settings.name, surface, lines, cols);
    this.top = screen.lines - lines >> 1;
    this.left = screen.cols - cols >> 1;
    this.backdropPair = greyPairOn(screen);

    const hasScrollBar = spacing !== BARE;
    const text = new Canvas(surface, { area: this.#textArea, hasScrollBar });
    const body = new Canvas(surface, { area: this.#bodyArea, hasScrollBar });
    // The margin is no part of the body, so it does not take that style.
    ncurses.werase(surface.memory.pointer);
    const area = {
      top: margin.lines,
      left: margin.cols,
      lines: lines - 2 * margin.lines,
      cols: cols - 2 * margin.cols,
    };
    const border = new Canvas(surface, { area });
    border.clear();
    // Whichever is drawn last has the cursor.
    const isSearching = this.#isSearching;
    if (isSearching) this.#body.draw(body);
    if (text.cols > 0) this.#text.draw(text);
    if (!isSearching) this.#body.draw(body);
    this.#margin = margin;
    this.#textBar.hide();
    this.#bodyBar.hide();
    if (hasScrollBar) this.#drawBorder(border, margin.lines, text.scroll, body);
    else if (text.cols < cols && lines > 1) {
      this.#textBar.draw(border, 0, text.lines, text.scroll, A_NORMAL);
    }
  }

  #drawBorder(
    canvas: Canvas,
    top: number,
    textScroll: Scroll | null,
    { scroll: bodyScroll, scrolledLines }: Canvas,
  ): void {
    const { title, styles } = this.#settings;
    drawEdges(canvas, styles.frame);
    drawLabel(canvas, 0, CORNER_COLS, fitTitle(canvas, title), styles.title);
    // They take the blank line inside the border, and the line that they were given stays blank.
    const hints = [...this.#hints], { cols } = this.#bodyArea;
    while (widthOfHints(hints) > cols) hints.pop();
    let x = ROOMY.inset.cols;
    for (const hint of hints) x = drawHint(canvas, canvas.lines - 2, x, hint, styles.frame);
    const [text, body] = [this.#textArea, this.#bodyArea];
    this.#textBar.draw(canvas, text.top - top, text.lines, textScroll, styles.frame);
    const { top: offset = 0, lines = body.lines } = scrolledLines ?? {};
    this.#bodyBar.draw(canvas, body.top + offset - top, lines, bodyScroll, styles.frame);
  }

  #useScrollBars(input: Input): boolean {
    if (!("y" in input)) return false;
    const y = input.y - this.top - this.#margin.lines, x = input.x - this.left - this.#margin.cols;
    const own = { kind: input.kind, y, x };
    return this.#textBar.react(own, (top) => this.#text.scrollTo(top, this.#textArea)) ||
      this.#bodyBar.react(own, (top) => this.#body.scrollTo?.(top, this.#bodyArea));
  }

  /**
   * Input goes to the body first, and what the body ignores scrolls the text, if that is too long to
   * fit. Page Up and Page Down then go straight to it, and so does everything while a search is typed.
   */
  react(input: Input): Outcome<R> {
    const text = this.#text, area = this.#bodyArea;
    if (cancels(input) && !text.takesEscape && !this.#body.takesEscape) return CANCELED;
    if (this.#useScrollBars(input)) return HANDLED;
    const scrolls = this.#textArea.cols > 0 && text.viewport.overflows;
    const isForText = this.#isSearching ||
      scrolls && input.kind === "command" && /^Page/.test(input.chord);
    const own = !isForText &&
      within(input, { ...area, top: this.top + area.top, left: this.left + area.left });
    const outcome = own && this.#body.react(own, area);
    if (outcome && outcome.status !== "ignored") return outcome;
    if (scrolls || isForText) text.react(input, this.#textArea);
    return HANDLED;
  }
}
