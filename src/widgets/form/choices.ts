/**
 * The two kinds of field that have `choices`, which may depend on other answers.
 * @module
 */

import { labeled, list, MAX_ITEMS } from "../settings.ts";
import { ChecklistEditor } from "./checklist_editor.ts";
import { ChoiceEditor } from "./choice_editor.ts";
import type { FieldModel } from "./kinds.ts";
import type { Choice } from "./types.ts";

interface ChoosingEditor {
  /** Replaces the choices, and selects none. */
  offer(choices: readonly Choice[]): void;
  /** The indexes of the choices that are picked or checked. */
  selected: number[];
}

function haveSameLabels(these: readonly Choice[], those: readonly Choice[]): boolean {
  return these.length === those.length && these.every(({ label }, i) => label === those[i].label);
}

/** The choices that a field has now. As they change, what is still offered stays selected. */
class Choices {
  readonly offer: FieldModel["offer"];
  readonly #what: string;
  readonly #editor: ChoosingEditor;
  readonly #startsAtFirst: boolean;
  #all: readonly Choice[] = [];
  /** Until a function has first offered some, the values that the program has written. */
  #wanted: readonly unknown[] | null = null;

  /** `given` is the field's `choices`. With `startsAtFirst`, the first is selected if no other is. */
  constructor(
    caller: string,
    what: string,
    given: unknown,
    editor: ChoosingEditor,
    startsAtFirst: boolean,
  ) {
    this.#what = what;
    this.#startsAtFirst = startsAtFirst;
    this.#editor = editor;
    if (typeof given === "function") {
      this.#wanted = [];
      this.offer = {
        ask: (values) => given(values),
        take: (choices) => this.#replace(this.#read("choices", choices, 0)),
      };
    } else {
      this.#all = this.#read(caller, given, 1);
      editor.offer(this.#all);
      this.write(caller, []);
    }
  }

  #read(caller: string, given: unknown, min: number): Choice[] {
    return list(caller, `choices in ${this.#what}`, given, min, MAX_ITEMS)
      .map((entry, i) => labeled(caller, `choice ${i} of ${this.#what}`, entry));
  }

  get values(): unknown[] {
    return this.#editor.selected.map((index) => this.#all[index].value);
  }

  get isEmpty(): boolean {
    return this.#all.length === 0;
  }

  get mayOfferNull(): boolean {
    return this.#wanted !== null || this.#all.some(({ value }) => value === null);
  }

  #indexesOf(wanted: readonly unknown[]): number[] {
    const values = new Set(wanted);
    return this.#all.flatMap((choice, i) => values.has(choice.value) ? i : []);
  }

  #select(indexes: number[]): void {
    const takesFirst = indexes.length === 0 && this.#startsAtFirst && !this.isEmpty;
    this.#editor.selected = takesFirst ? [0] : indexes;
  }

  write(name: string, values: readonly unknown[]): void {
    if (this.#wanted !== null) this.#wanted = values;
    else if (new Set(values).isSubsetOf(new Set(this.#all.map(({ value }) => value)))) {
      this.#select(this.#indexesOf(values));
    } else throw new RangeError(`${name}(): a value is not a choice of ${this.#what}`);
  }

  /** Returns whether that has changed the field's value. */
  #replace(choices: readonly Choice[]): boolean {
    const { selected } = this.#editor, before = this.values, wanted = this.#wanted;
    const looksSame = haveSameLabels(this.#all, choices);
    this.#all = choices;
    const kept = this.#indexesOf(before);
    // The function may make its objects anew each time. The editor keeps what has been typed.
    const areRemade = kept.length === 0 && before.every((value) => typeof value === "object");
    if (looksSame && (areRemade || new Set(selected).isSubsetOf(new Set(kept)))) return false;
    this.#wanted = null;
    this.#editor.offer(choices);
    // A default that is not offered leaves the field empty, so that no other value passes for it.
    if (wanted?.some((value) => value !== null)) this.#editor.selected = this.#indexesOf(wanted);
    else this.#select(wanted ? this.#indexesOf(wanted) : kept);
    return new Set(before).symmetricDifference(new Set(this.values)).size > 0;
  }
}

export function checklistField(
  caller: string,
  what: string,
  { choices: given }: Record<string, unknown>,
): FieldModel {
  const editor = new ChecklistEditor(typeof given === "function");
  const choices = new Choices(caller, what, given, editor, false);
  return {
    editor,
    offer: choices.offer,
    read() {
      const value = choices.values;
      return { value, empty: value.length === 0 };
    },
    write: (name, values) =>
      choices.write(
        name,
        values === null ? [] : list(name, `values for ${what}`, values, 0, MAX_ITEMS),
      ),
  };
}

export function choiceField(
  caller: string,
  what: string,
  { choices: given }: Record<string, unknown>,
  required: boolean,
): FieldModel {
  const editor = new ChoiceEditor(typeof given === "function");
  const choices = new Choices(caller, what, given, editor, !required);
  return {
    editor,
    offer: choices.offer,
    read() {
      const { values } = choices;
      if (values.length > 0) return { value: values[0] };
      if (editor.isFiltering) return { value: null, problem: "has no match" };
      return required || choices.isEmpty
        ? { value: null, empty: true }
        : { value: null, problem: "needs a choice" };
    },
    write: (name, value) =>
      choices.write(name, value !== null || choices.mayOfferNull ? [value] : []),
  };
}
