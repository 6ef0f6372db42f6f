/**
 * The public face of a box.
 * @module
 */

import { surfaceOf, wrapSurface } from "../../core/api/window.ts";
import { arity, intBetween } from "../../core/arguments.ts";
import type { TerminalEvent, Window } from "../../core/types.ts";
import { refuseCurscr } from "../../core/draw/geometry.ts";
import { failure } from "../../core/errors.ts";
import { HANDLED, IGNORED } from "../host/controller.ts";
import { inputOf } from "../host/input.ts";
import { list, optionalRecord, text } from "../settings.ts";
import type { Outcome } from "../host/types.ts";
import { BoxState } from "./box_state.ts";

/** What a box is made from. */
export interface BoxOptions {
  /** Shown in the top edge. */
  readonly title?: string;
  /** Shown in the bottom edge: the place for a count, or for hints on keys. */
  readonly note?: string;
  /** From 1 to 100 names, shown in the top edge. The box has a page for each. */
  readonly tabs?: readonly string[];
}

const MAX_TABS = 100;

/**
 * A border around a pane, or around several pages of which one is in front. Its edge shows a scroll bar
 * for the widget inside, and whether that has the focus.
 *
 * A box, and any widget in it, shows each change and follows a resize by itself. Under 3 lines or
 * columns it has no border. It lasts as long as its window.
 */
export class Box {
  readonly #window: Window;
  readonly #state: BoxState;
  readonly #pages: readonly Window[];

  /** Makes a box that fills `win`, which cannot be a pad. */
  constructor(win: Window, options?: BoxOptions) {
    const name = "Box";
    arity(name, arguments.length, 1, 2);
    const given = optionalRecord(name, "the options", options, ["title", "note", "tabs"]);
    const { title = "", note = "", tabs } = given;
    const labels = { title: text(name, "the title", title), note: text(name, "the note", note) };
    const names = tabs === undefined
      ? []
      : list(name, "tabs", tabs, 1, MAX_TABS).map((tab) => text(name, "a tab", tab));
    const surface = surfaceOf(name, win);
    refuseCurscr(name, surface);
    if (surface.memory.isPad) {
      throw failure(name, "a pad has no place on the screen, so it cannot hold a box");
    }
    this.#window = win;
    this.#state = Object.assign(new BoxState(surface, names), labels);
    this.#pages = Object.freeze(this.#state.pages.map((page) => wrapSurface(page.surface, win)));
    this.#state.redraw();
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
    this.#state.redraw();
  }

  /** The text in the bottom edge. */
  get note(): string {
    return this.#use("note").note;
  }

  set note(note: string) {
    this.#use("note").note = text("note", "the note", note);
    this.#state.redraw();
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
    this.#use("draw").redraw();
  }

  /** Chooses a tab if the event is a click on its name. A `Focus` does this for its widgets' boxes. */
  handle(event: TerminalEvent): Outcome<never> {
    arity("handle", arguments.length, 1);
    const input = inputOf("handle", event, this.#state.surface.screen);
    const state = this.#use("handle");
    return input.kind === "press" && state.click(input.y, input.x) ? HANDLED : IGNORED;
  }

  #use(name: string): BoxState {
    surfaceOf(name, this.#window);
    return this.#state;
  }
}
