/**
 * Edits a line of text, and offers to write it for the user: from a list of what could complete it, and
 * from earlier entries.
 * @module
 */

import { clusterStart } from "../../core/text/clusters.ts";
import { fold } from "../../core/text/fold.ts";
import type { EditResult, FieldLook } from "../editing/field_editor.ts";
import { LineEditor } from "../editing/line_editor.ts";
import type { Canvas } from "../host/canvas.ts";
import { keysIf, type KeyUse } from "../host/controller.ts";
import type { Input } from "../host/input.ts";
import { MAX_ROWS_UNDER_TEXT, PickList } from "./pick_list.ts";

/** No system has a longer path, and a longer text is not looked up. */
const MAX_LOOKED_UP = 4096;

/** Where a field's list comes from. */
export interface Completer {
  /** Whole values that could take the place of the text. */
  valuesFor(text: string): readonly string[] | Promise<readonly string[]>;
  /** How a value is listed, if not whole. */
  labelOf?(value: string): string;
  /** What the field gets when a value is taken, if that is not just the value. */
  finish?(value: string): string;
  /** Forgets what it has found, and stops looking. */
  forget?(): void;
}

/** The longest start that all the values have, if that adds to the text. */
function commonStart(values: readonly string[], text: string): string | null {
  const [first = ""] = values;
  let length = first.length;
  for (const value of values) {
    let same = 0;
    while (same < length && value[same] === first[same]) same++;
    length = same;
  }
  const start = length === first.length ? first : first.slice(0, clusterStart(first, length));
  // The values need not start with the text, and then their common start could lose some of it.
  return start.length > text.length && fold(start).includes(fold(text)) ? start : null;
}

export class SuggestingEditor extends LineEditor {
  readonly mostLines: number;
  readonly mostCols: number;
  readonly #completer: Completer | null;
  /** The program's earlier entries, the newest last. It may add to them at any time. */
  readonly #history: readonly string[];
  /** The last look-up: the text that it was for, and whether its answer has yet to come. */
  #asked: { text: string; isPending: boolean } | null = null;
  #values: readonly string[] = [];
  #list = new PickList(0, -1);
  #hasRoomForList = true;
  /** Whether the user has typed since the field got the focus, or since a value was picked. */
  #hasTyped = false;
  /** How many entries back the user has gone, and the text that was left at each. 0 is what was typed. */
  #stepsBack = 0;
  readonly #leftAt = new Map<number, string>();

  constructor(completer: Completer | null, history: readonly string[] = []) {
    super(false);
    this.#completer = completer;
    this.#history = history;
    this.mostLines = completer ? 1 + MAX_ROWS_UNDER_TEXT : 1;
    this.mostCols = completer ? 56 : 0;
  }

  override get text(): string {
    return super.text;
  }

  override set text(text: string) {
    super.text = text;
    this.#startAfresh();
  }

  #startAfresh(): void {
    this.#hasTyped = false;
    this.#stepsBack = 0;
    this.#leftAt.clear();
  }

  // The list

  lookUp(later: (show: () => void) => void): void {
    if (this.#completer === null) return;
    if (this.length > MAX_LOOKED_UP) return this.#forgetList();
    const { text } = this;
    if (this.#asked?.text === text) return;
    const asked = { text, isPending: false };
    this.#asked = asked;
    this.#show([]);
    const answer = this.#completer.valuesFor(text);
    if (!(answer instanceof Promise)) return this.#show(answer);
    asked.isPending = true;
    const ifStillWanted = (show: () => void) => {
      asked.isPending = false;
      if (this.#asked === asked) later(show);
    };
    answer.then(
      (values) => ifStillWanted(() => this.#show(values)),
      (error) =>
        ifStillWanted(() => {
          throw error;
        }),
    );
  }

  #show(values: readonly string[]): void {
    this.#values = values.length === 1 && values[0] === this.#asked?.text ? [] : values;
    this.#list = new PickList(this.#values.length, -1);
  }

  #forgetList(): void {
    this.#completer?.forget?.();
    this.#asked = null;
    this.#show([]);
  }

  stop(): void {
    if (this.#asked?.isPending) this.#forgetList();
  }

  /** The list is looked up afresh when the field next has the focus. */
  leave(): void {
    this.#forgetList();
    this.#startAfresh();
  }

  linesWhen(isFocused: boolean): number {
    return 1 + (isFocused ? Math.min(this.#values.length, MAX_ROWS_UNDER_TEXT) : 0);
  }

  /** With no room for the list, nothing in it may be picked. */
  fit(room: number): void {
    this.#hasRoomForList = room > 1;
    if (!this.#hasRoomForList) this.#list.current = -1;
  }

  get #showsList(): boolean {
    return this.#hasRoomForList && this.#values.length > 0;
  }

  get takesEscape(): boolean {
    return this.#list.current >= 0;
  }

  /** What Tab would make of the text, or `null` if it has nothing to add. */
  get #completion(): string | null {
    if (!this.#hasTyped || !this.#showsList) return null;
    return this.#values.length === 1 ? this.#values[0] : commonStart(this.#values, this.text);
  }

  #take(value: string, isWhole: boolean): EditResult {
    this.#list.current = -1;
    return this.replaceAll(isWhole ? this.#completer!.finish?.(value) ?? value : value);
  }

  #pick(): EditResult {
    this.#hasTyped = false;
    return this.#take(this.#values[this.#list.current], true);
  }

  // Keys

  override get keys(): KeyUse[] {
    if (this.takesEscape) {
      return [
        { chords: ["ArrowDown", "ArrowUp"], label: "move in the list" },
        { chords: ["Enter", "Tab"], label: "take what is highlighted", hint: "pick" },
        { chords: ["Escape"], label: "leave the list", hint: "leave" },
        ...super.keys,
      ];
    }
    const isRecalling = this.#stepsBack > 0, canEnterList = this.#showsList && !isRecalling;
    return [
      ...keysIf(this.#history.length > 0, {
        chords: ["ArrowUp"],
        label: "recall an earlier entry",
        hint: canEnterList ? undefined : "earlier",
      }),
      ...keysIf(isRecalling, { chords: ["ArrowDown"], label: "recall a later entry" }),
      ...keysIf(canEnterList, { chords: ["ArrowDown"], label: "go into the list", hint: "list" }),
      ...keysIf(this.#completion !== null, {
        chords: ["Tab"],
        label: "complete the text",
        hint: "complete",
      }),
      ...super.keys,
    ];
  }

  navigate(key: string): EditResult {
    if (this.takesEscape) {
      if (key === "Enter" || key === "Tab") return this.#pick();
      if (key === "Escape") {
        this.#list.current = -1;
        return "handled";
      }
    } else if (key === "Tab") {
      const completion = this.#completion;
      return completion === null ? "ignored" : this.#take(completion, this.#values.length === 1);
    } else if (key === "ArrowUp" && this.#history.length > 0) {
      return this.#recall(Math.min(this.#stepsBack + 1, this.#history.length));
    } else if (key === "ArrowDown" && this.#stepsBack > 0) {
      return this.#recall(Math.min(this.#stepsBack - 1, this.#history.length));
    }
    return this.#showsList && this.#list.move(key) ? "handled" : "ignored";
  }

  /** As in a shell, an entry that was edited comes back so. The program's array is never changed. */
  #recall(stepsBack: number): EditResult {
    if (stepsBack === this.#stepsBack) return "handled";
    const entry = this.#leftAt.get(stepsBack) ?? String(this.#history.at(-stepsBack));
    this.#leftAt.set(this.#stepsBack, this.text);
    this.#stepsBack = stepsBack;
    this.#hasTyped = false;
    return this.replaceAll(entry);
  }

  override react(input: Input): EditResult {
    const result = super.react(input);
    if (result !== "ignored") this.#list.current = -1;
    if (result === "changed") this.#hasTyped = true;
    return result;
  }

  override click(x: number, hadFocus = true, y = 0): EditResult {
    if (y > 0 && hadFocus && this.#showsList) {
      return this.#list.click(y - 1, x) ? this.#pick() : "handled";
    }
    this.#list.current = -1;
    return super.click(x);
  }

  override draw(canvas: Canvas, look: FieldLook): void {
    super.draw(canvas, look);
    const labelOf = (row: number) =>
      this.#completer!.labelOf?.(this.#values[row]) ?? this.#values[row];
    if (look.isFocused) this.#list.draw(canvas, 1, labelOf, look.current);
  }
}
