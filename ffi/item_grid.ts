/**
 * A libmenu `MENU` and all the memory that it points to.
 *
 * libmenu keeps the current item, each item's neighbours in the grid and the check marks. It is
 * posted on a pad that is never shown, and every item has the same one-letter name, because it
 * cannot be trusted with more:
 *
 * - Text. It refuses an empty or unprintable name, drops such a description, keeps lengths and
 *   widths in 16 bits, and counts a column for each combining mark.
 * - Type-ahead. Its pattern takes single bytes, and is limited by columns, not bytes.
 * - Scrolling. The height is fixed while it is posted, and `set_current_item` can scroll past the
 *   item that it was asked to show.
 * - Disabled items. It unchecks them.
 * - The mouse. It reads ncurses' own queue, which this library does not fill.
 * @module
 */

import { E_OK, KEY_MAX, menu } from "./curses/companions.ts";
import { libc } from "./system/libc.ts";
import { allocated, pointerList } from "./pointer_list.ts";

/** libmenu counts items in a `short`. */
export const MAX_ITEMS = 32767;
/** Keeps the width of libmenu's pad, also a `short`, in range. */
export const MAX_COLUMNS = 1000;

const O_ROWMAJOR = 0x04, O_NONCYCLIC = 0x20;
const REQUESTS = { left: KEY_MAX + 1, right: KEY_MAX + 2, up: KEY_MAX + 3, down: KEY_MAX + 4 };
const PLACEHOLDER = 0x2d;

/** Items in rows, by index. Every method is harmless once it is freed, or if it has no items. */
export class ItemGrid {
  #menu: Deno.PointerValue = null;
  #items: Deno.PointerObject[] = [];
  #memory: Deno.PointerObject[] = [];
  #columns = 0;

  /** `pad` must keep its size, and outlive the grid. Its screen must be the selected one. */
  constructor(pad: Deno.PointerObject, count: number) {
    if (count === 0) return;
    try {
      this.#memory.push(allocated("calloc", libc.calloc(2n, 1n)));
      const name = new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(this.#memory[0], 2));
      name[0] = PLACEHOLDER;
      while (this.#items.length < count) {
        this.#items.push(allocated("new_item", menu.new_item(name, null)));
      }
      this.#memory.push(pointerList(this.#items));
      const list = Deno.UnsafePointerView.getArrayBuffer(this.#memory[1], 8);
      this.#menu = allocated("new_menu", menu.new_menu(new Uint8Array(list)));
      menu.set_menu_opts(this.#menu, O_ROWMAJOR | O_NONCYCLIC);
      menu.set_menu_win(this.#menu, pad);
      menu.set_menu_sub(this.#menu, pad);
      this.arrange(1);
    } catch (error) {
      this.free();
      throw error;
    }
  }

  /** Puts `columns` items in each row. The current item and the check marks stay. */
  arrange(columns: number): void {
    if (this.#menu === null || columns === this.#columns) return;
    const { current } = this, checked = this.checkedIndexes();
    menu.unpost_menu(this.#menu);
    menu.set_menu_format(this.#menu, 1, columns);
    if (menu.post_menu(this.#menu) !== E_OK) allocated("post_menu", null);
    this.#columns = columns;
    for (const index of checked) this.setChecked(index, true);
    this.current = current;
  }

  /** -1 if there are no items. */
  get current(): number {
    return this.#menu === null ? -1 : menu.item_index(menu.current_item(this.#menu));
  }

  set current(index: number) {
    if (index in this.#items) menu.set_current_item(this.#menu, this.#items[index]);
  }

  /** Goes to a neighbour of the current item. False if there is none. */
  move(direction: keyof typeof REQUESTS): boolean {
    return this.#menu !== null && menu.menu_driver(this.#menu, REQUESTS[direction]) === E_OK;
  }

  isChecked(index: number): boolean {
    return index in this.#items && menu.item_value(this.#items[index]);
  }

  setChecked(index: number, checked: boolean): void {
    if (index in this.#items) menu.set_item_value(this.#items[index], checked);
  }

  checkedIndexes(): number[] {
    return [...this.#items.keys()].filter((index) => this.isChecked(index));
  }

  free(): void {
    if (this.#menu !== null) {
      menu.unpost_menu(this.#menu);
      menu.free_menu(this.#menu);
      this.#menu = null;
    }
    for (const item of this.#items.splice(0)) menu.free_item(item);
    for (const block of this.#memory.splice(0)) libc.free(block);
  }
}
