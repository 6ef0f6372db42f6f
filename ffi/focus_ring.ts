/**
 * A libform `FORM` and all the memory that it points to.
 *
 * libform keeps the current field, and finds the next one in order or by direction. It is posted on
 * a pad that is never shown, and its fields are single empty cells, because it cannot be trusted
 * with more:
 *
 * - Values. A buffer is a row of cells padded with blanks, so trailing spaces are lost, a cell holds
 *   only four combining marks, and editing counts a wide character as two. A field grows by way of a
 *   window, which ends at 32,767 columns.
 * - Validation. Its number types rewrite the buffer, none gives a reason for a refusal, and a
 *   validator would run inside C, where it could free the form.
 * - Drawing. It derives windows from the form's, whose rows are freed when the terminal is resized,
 *   and refuses a window that is too small.
 * @module
 */

import { E_OK, form, KEY_MAX } from "./curses/companions.ts";
import { libc } from "./system/libc.ts";
import { allocated, pointerList } from "./pointer_list.ts";

/** Each field has a pad, and freeing a pad walks the list of them all. */
export const MAX_FIELDS = 1000;

const REQUESTS = {
  next: KEY_MAX + 5,
  previous: KEY_MAX + 6,
  left: KEY_MAX + 13,
  right: KEY_MAX + 14,
  up: KEY_MAX + 15,
  down: KEY_MAX + 16,
};

export type Direction = keyof typeof REQUESTS;

/** Places that can have the focus, by index. Every method is harmless once it is freed. */
export class FocusRing {
  #form: Deno.PointerValue = null;
  #list: Deno.PointerValue = null;
  #fields: Deno.PointerObject[] = [];

  /**
   * `pad` must cover the places, keep its size, and outlive the ring. Its screen must be the selected
   * one. There must be at least one place.
   */
  constructor(pad: Deno.PointerObject, places: readonly (readonly [y: number, x: number])[]) {
    try {
      for (const [y, x] of places) {
        this.#fields.push(allocated("new_field", form.new_field(1, 1, y, x, 0, 0)));
      }
      this.#list = pointerList(this.#fields);
      const list = Deno.UnsafePointerView.getArrayBuffer(this.#list, 8);
      this.#form = allocated("new_form", form.new_form(new Uint8Array(list)));
      form.set_form_win(this.#form, pad);
      form.set_form_sub(this.#form, pad);
      if (form.post_form(this.#form) !== E_OK) allocated("post_form", null);
    } catch (error) {
      this.free();
      throw error;
    }
  }

  get current(): number {
    return this.#form === null ? 0 : form.field_index(form.current_field(this.#form));
  }

  set current(index: number) {
    if (index in this.#fields) form.set_current_field(this.#form, this.#fields[index]);
  }

  /** Goes to another place, and from the last round to the first. */
  move(direction: Direction): void {
    if (this.#form !== null) form.form_driver(this.#form, REQUESTS[direction]);
  }

  free(): void {
    if (this.#form !== null) {
      form.unpost_form(this.#form);
      form.free_form(this.#form);
    }
    for (const field of this.#fields.splice(0)) form.free_field(field);
    libc.free(this.#list);
    this.#form = this.#list = null;
  }
}
