/**
 * The public face of a box.
 * @module
 */

import { surfaceOf, wrapSurface } from "../../core/api/window.ts";
import { arity, intBetween } from "../../core/arguments.ts";
import { failure } from "../../core/errors.ts";
import type { Attribute, TerminalEvent, Window } from "../../core/types.ts";
import { HANDLED, IGNORED } from "../host/controller.ts";
import { slotFor } from "../host/host.ts";
import { inputOf } from "../host/input.ts";
import type { Outcome } from "../host/types.ts";
import { givenStyles, list, optionalRecord, text } from "../settings.ts";
import { BoxState } from "./box_state.ts";

/** How a box looks. A colour takes the place of the accent that the focus gives it. */
export interface BoxStyles {
  /** The border and its scroll bar. By default they are grey, or dim, without the focus. */
  readonly frame?: Attribute;
  /** The title. The default is `A_BOLD`. */
  readonly title?: Attribute;
}

/** What a box is made from. */
export interface BoxOptions {
  /** Shown in the top edge. A long title keeps its end. */
  readonly title?: string;
  /** Shown in the bottom edge: the place for a count, or a state. */
  readonly note?: string;
  /**
   * From 1 to 100 names, shown in the top edge. The box has a page for each. A click on a name
   * chooses it.
   */
  readonly tabs?: readonly string[];
  /** Attributes and colours. */
  readonly styles?: BoxStyles;
}

const MAX_TABS = 100;

const stylesOf = (name: string, given: unknown) =>
  Object.freeze(givenStyles(name, given, ["frame", "title"]));

/**
 * A border around a pane, or around several pages of which one is in front. Its edge shows a scroll bar
 * for the widget inside, and whether that has the focus.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 * import { Box } from "@deno-curses/curses/layout";
 * import { TextView } from "@deno-curses/curses/textview";
 *
 * using screen = openScreen({ mouse: true });
 * using box = new Box(screen.stdscr, { title: "Log" });
 * using log = new TextView(box.inner, { text: "Started\n" });
 * box.note = `${log.lineCount} lines`;
 * await log.run();
 * ```
 *
 * A click on an arrow of the scroll bar scrolls by a page, one on the track goes there, and the
 * thumb can be dragged. The box that holds the focus has the accent colour, unless `styles` gives
 * another, and its title or tab in reverse video. The others are grey.
 *
 * Under 16 columns it has no blank inside its sides, and under 3 lines or columns no border. It
 * lasts until it is disposed, or its window is deleted. After that, any use throws `CursesError`.
 */
export class Box implements Disposable {
  readonly #window: Window;
  readonly #state: BoxState;
  readonly #pages: readonly Window[];

  /** Makes a box that fills `win`, which cannot be a pad. */
  constructor(win: Window, options?: BoxOptions) {
    const name = "Box";
    arity(name, arguments.length, 1, 2);
    const given = optionalRecord(name, "the options", options, ["title", "note", "tabs", "styles"]);
    const { title = "", note = "", tabs } = given;
    const labels = { title: text(name, "the title", title), note: text(name, "the note", note) };
    const names = tabs === undefined
      ? []
      : list(name, "tabs", tabs, 1, MAX_TABS).map((tab) => text(name, "a tab", tab));
    const styles = stylesOf(name, given.styles);
    this.#window = win;
    this.#state = Object.assign(new BoxState(slotFor(name, "box", win), names), labels, { styles });
    this.#pages = Object.freeze(
      this.#state.pages.map(({ slot }) => wrapSurface(slot.surface, win)),
    );
    this.#state.slot.tenants?.add(this);
    this.#state.draw();
  }

  /** The pane inside the border. With tabs, it is the first page. */
  get inner(): Window {
    return this.#pages[0];
  }

  /** A pane for each tab. What is drawn on one that is not in front is there when it comes to the front. */
  get pages(): readonly Window[] {
    return this.#pages;
  }

  /** The text in the top edge. */
  get title(): string {
    return this.#use("title").title;
  }

  set title(title: string) {
    this.#use("title").title = text("title", "the title", title);
    this.#state.change();
  }

  /** The text in the bottom edge. */
  get note(): string {
    return this.#use("note").note;
  }

  set note(note: string) {
    this.#use("note").note = text("note", "the note", note);
    this.#state.change();
  }

  /** The styles that it has been given. Setting it replaces them all. */
  get styles(): BoxStyles {
    return this.#use("styles").styles;
  }

  set styles(styles: BoxStyles) {
    const checked = stylesOf("styles", styles);
    this.#use("styles").styles = checked;
    this.#state.change();
  }

  /** The index of the page in front. */
  get tab(): number {
    return this.#use("tab").tab;
  }

  set tab(tab: number) {
    this.#use("tab").choose(intBetween("tab", "the tab", tab, 0, this.#pages.length - 1));
  }

  /** Draws the border again, as after the window has been erased. */
  draw(): void {
    arity("draw", arguments.length, 0);
    this.#use("draw").draw();
  }

  /** Takes the mouse on a tab's name or on the scroll bar. A `Focus` does this for its widgets' boxes. */
  handle(event: TerminalEvent): Outcome<never> {
    arity("handle", arguments.length, 1);
    const { flush, surface } = this.#state.slot, input = inputOf("handle", event, surface.screen);
    // Where the tabs and the bar lie depends on what is drawn.
    flush.draw();
    const state = this.#use("handle");
    const isOnTab = input.kind === "press" && state.clickTab(input.y, input.x);
    return isOnTab || state.useScrollBar(input) ? HANDLED : IGNORED;
  }

  /**
   * Ends the box. Its window keeps the picture, and the page in front stays usable. Repeating it is
   * harmless.
   */
  [Symbol.dispose](): void {
    this.#state.slot.tenants?.delete(this);
    this.#state.dispose();
    this.#state.slot.flush.throwError();
  }

  #use(name: string): BoxState {
    this.#state.slot.flush.throwError();
    if (this.#state.isDisposed) throw failure(name, "the box has been disposed");
    surfaceOf(name, this.#window);
    return this.#state;
  }
}
