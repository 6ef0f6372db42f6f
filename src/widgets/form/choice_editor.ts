/**
 * Picks one of a field's choices. Typing in a long one *filters* it: the labels that contain the text
 * are listed, and the highlighted one is chosen. In a short one, letters go to the label that starts
 * so, and it filters only when none does.
 * @module
 */

import { tailOf, textWidth } from "../../core/text/width.ts";
import type { EditResult, FieldEditor, FieldLook } from "../editing/field_editor.ts";
import type { Canvas } from "../host/canvas.ts";
import { keysIf, type KeyUse } from "../host/controller.ts";
import type { Input } from "../host/input.ts";
import { LabelFilter, MAX_ITEMS_UNFILTERED } from "../parts/label_filter.ts";
import { Lookalikes } from "../parts/lookalikes.ts";
import { TypeAhead } from "../parts/type_ahead.ts";
import { MAX_ROWS_UNDER_TEXT, PickList } from "./pick_list.ts";
import type { Choice } from "./types.ts";

export class ChoiceEditor implements FieldEditor {
  readonly #varies: boolean;
  #choices: readonly Choice[] = [];
  #search = new TypeAhead([]);
  #lookalikes = new Lookalikes([]);
  #filter = new LabelFilter<Choice>([]);
  #matches = new PickList(0, 0);
  /** -1 while nothing is chosen. */
  #index = -1;
  /** What was chosen before the filter began. Escape goes back to it. */
  #indexBefore = -1;
  #hasRoomForList = true;

  /** If its choices vary, it asks a dialog for the room that any list could need. */
  constructor(varies: boolean) {
    this.#varies = varies;
  }

  /** Replaces the choices, and chooses none. */
  offer(choices: readonly Choice[]): void {
    this.#choices = choices;
    this.#search = new TypeAhead(choices);
    this.#lookalikes = new Lookalikes(choices);
    this.#filter = new LabelFilter(choices);
    this.#index = -1;
  }

  /** The index of what is chosen, if anything is. Of several that are set, the first counts. */
  get selected(): number[] {
    return this.#index < 0 ? [] : [this.#index];
  }

  set selected([index = -1]: number[]) {
    this.leave();
    this.#index = index;
  }

  get isFiltering(): boolean {
    return this.#filter.text !== "";
  }

  get #isLong(): boolean {
    return this.#choices.length > MAX_ITEMS_UNFILTERED;
  }

  get #showsList(): boolean {
    return this.isFiltering && this.#isLong && this.#hasRoomForList;
  }

  get hasCursor(): boolean {
    return this.#showsList;
  }

  get takesEscape(): boolean {
    return this.isFiltering;
  }

  get keys(): KeyUse[] {
    if (this.isFiltering) {
      return [
        ...keysIf(this.#showsList, { chords: ["ArrowDown", "ArrowUp"], label: "go to a match" }),
        { chords: ["Backspace", "Ctrl-u"], label: "take a letter back, or all of them" },
        { chords: ["Escape"], label: "go back to what was chosen", hint: "undo" },
      ];
    }
    const hint = this.#isLong ? undefined : "change";
    return [
      ...keysIf(this.#isLong, { chords: ["Type"], label: "find a choice", hint: "to find" }),
      { chords: [" ", "ArrowRight", "ArrowLeft"], label: "change the choice", hint },
    ];
  }

  get mostLines(): number {
    return this.#isLong || this.#varies ? 1 + MAX_ROWS_UNDER_TEXT : 1;
  }

  linesWhen(isFocused: boolean): number {
    if (!isFocused || !this.#showsList) return 1;
    // With no match, a line says so.
    return 1 + Math.max(1, Math.min(this.#filter.shown.length, MAX_ROWS_UNDER_TEXT));
  }

  fit(room: number): void {
    this.#hasRoomForList = room > 1;
  }

  leave(): void {
    this.#search.pattern = "";
    this.#filter.set("");
  }

  stop(): void {
    this.leave();
  }

  navigate(key: string): EditResult {
    if (key === "Escape") return this.#refilter(() => this.#filter.set(""));
    if (!this.#showsList || this.#matches.distanceOf(key) === 0) return "ignored";
    this.#matches.move(key);
    return this.#chooseMatch();
  }

  react(input: Input): EditResult {
    if (this.#choices.length === 0) return "ignored";
    if (input.kind === "pasted") return this.#paste(input.text.trim());
    if (input.kind === "typed") return this.#type(input.text);
    switch (input.kind === "command" && input.chord) {
      case "ArrowLeft":
        return this.#step(-1);
      case "ArrowRight":
        return this.#step(1);
      case "Backspace":
        if (this.isFiltering) return this.#refilter(() => this.#filter.eraseLast());
        this.#search.erase();
        return "handled";
      case "Ctrl-u":
        return this.isFiltering ? this.#refilter(() => this.#filter.set("")) : "ignored";
      default:
        return "ignored";
    }
  }

  #type(character: string): EditResult {
    if (this.isFiltering) return this.#addToFilter(character);
    const { pattern } = this.#search;
    if (character === " " && pattern === "") return this.#step(1);
    if (this.#isLong) return this.#addToFilter(character);
    const match = this.#search.type(character, this.#index);
    if (match >= 0) return this.#choose(match);
    if (character === " ") return this.#step(1);
    // A stray letter, which no label has, stays the program's to use.
    const isStray = pattern === "" && !this.#filter.finds(character);
    return isStray ? "ignored" : this.#addToFilter(pattern + character);
  }

  #paste(text: string): EditResult {
    if (text === "") return "ignored";
    const match = this.isFiltering || this.#isLong ? -1 : this.#search.find(text, 0);
    return match < 0 ? this.#addToFilter(text) : this.#choose(match);
  }

  #addToFilter(text: string): EditResult {
    if (!this.isFiltering) this.#indexBefore = this.#index;
    this.#search.pattern = "";
    return this.#refilter(() => this.#filter.set(this.#filter.text + text));
  }

  #refilter(change: () => void): EditResult {
    change();
    if (!this.isFiltering) return this.#choose(this.#indexBefore);
    this.#matches = new PickList(this.#filter.shown.length, 0);
    return this.#chooseMatch();
  }

  #chooseMatch(): EditResult {
    return this.#choose(this.#choices.indexOf(this.#filter.shown[this.#matches.current]));
  }

  /** The first click only brings the focus. Then the `<` goes back, and the rest onwards. */
  click(x: number, hadFocus: boolean, y: number): EditResult {
    if (!hadFocus || this.#choices.length === 0) return "handled";
    if (!this.#showsList) return this.#step(x < 2 ? -1 : 1);
    if (y === 0 || this.#index < 0) return "handled";
    const isOnMatch = this.#matches.click(y - 1, x), result = this.#chooseMatch();
    if (isOnMatch) this.leave();
    return result;
  }

  #step(by: 1 | -1): EditResult {
    const { length } = this.#choices;
    this.leave();
    return this.#choose(
      (this.#index < 0 && by < 0 ? length - 1 : this.#index + by + length) % length,
    );
  }

  #choose(index: number): EditResult {
    if (index === this.#index) return "handled";
    this.#index = index;
    return "changed";
  }

  draw(canvas: Canvas, look: FieldLook): void {
    if (this.#showsList) return this.#drawFilter(canvas, look);
    const { cols } = canvas, label = this.#choices[this.#index]?.label ?? "";
    // The start of the label may be all that fits, and be the start of another too.
    const room = cols - "< ".length;
    const showsEnd = textWidth(label) > room && this.#lookalikes.existIn(room);
    const text = this.isFiltering && this.#index < 0
      ? `No match: ${this.#filter.text}`
      : `< ${showsEnd ? tailOf(label, room - " >".length) : label} >`;
    canvas.text(0, 0, cols, text, look.choice);
    if (look.isFocused) canvas.moveCursor(0, 2);
  }

  #drawFilter(canvas: Canvas, { field, current }: FieldLook): void {
    const { shown } = this.#filter, { cols } = canvas, text = tailOf(this.#filter.text, cols - 1);
    canvas.text(0, 0, cols, text, field);
    canvas.moveCursor(0, textWidth(text));
    if (shown.length === 0) return canvas.text(1, 0, cols, "No match");
    // One column may go to the arrows.
    const showsEnds = this.#lookalikes.existIn(cols - 1);
    const labelOf = (row: number) =>
      showsEnds ? tailOf(shown[row].label, cols - 1) : shown[row].label;
    this.#matches.draw(canvas, 1, labelOf, current);
  }
}
