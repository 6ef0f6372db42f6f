/**
 * The plain data that a menu is made from.
 * @module
 */

import type { Attribute, Flag } from "../../core/types.ts";

/** One entry of a menu. Other properties are allowed, and ignored. */
export interface MenuItem<T = unknown> {
  /** What is shown, and what type-ahead searches. Control characters show as `^X`. */
  readonly label: string;
  /** What choosing the item gives. */
  readonly value: T;
  /** Shown beside the label. */
  readonly description?: string;
  /** The item can be highlighted, but not chosen, checked or unchecked. */
  readonly disabled?: Flag;
  /** In a multiple-choice menu, the item starts checked. */
  readonly checked?: Flag;
}

/** How a menu looks. Each adds to the window's own attributes and colours. */
export interface MenuStyles {
  /** The highlighted item. The default is `A_REVERSE`, with the accent in a focus. */
  readonly current?: Attribute;
  /** A disabled item. The default is `A_DIM`. */
  readonly disabled?: Attribute;
  /** Descriptions. The default is `A_NORMAL`. */
  readonly description?: Attribute;
}

/** What a menu is made from. */
export interface MenuOptions<Item extends string | MenuItem, Multiple extends boolean = false> {
  /** Up to 32,767 items. A string is its own label and value. The array is copied. */
  readonly items: readonly Item[];
  /** Space checks items, and the result is an array. */
  readonly multiple?: Multiple;
  /**
   * Typing narrows the list to the labels that contain the text, ignoring case and accents. It is on
   * by default only in a `choose` of more than ten items.
   *
   * The first line shows what has been typed, and how many labels contain it. A label that equals
   * the text comes first, then those that start with it. Backspace takes a letter back, and Ctrl-U
   * all of them. With no match, Enter chooses nothing. Checks stay while the filter hides their
   * items.
   */
  readonly filter?: Flag;
  /** The items in each row, from 1 (the default) to 1,000. A narrow window shows fewer. */
  readonly columns?: number;
  /** The item to highlight at first. The default is the first that is not disabled. */
  readonly index?: number;
  /**
   * Called with the value of the first item, and whenever another is highlighted, with `null` for
   * none. It is called after the call that moved the highlight. `signal` aborts at the next move,
   * and on dispose. A rejection after that is dropped.
   */
  readonly onHighlight?: (value: ItemValue<Item> | null, signal: AbortSignal) => unknown;
  /** Attributes and colours. */
  readonly styles?: MenuStyles;
}

/** The value that an item gives. */
export type ItemValue<Item> = Item extends MenuItem<infer T> ? T : Item;

/** What a menu gives: one value or, if it is multiple-choice, an array in the order of the items. */
export type MenuResult<Item, Multiple extends boolean = false> = Multiple extends true
  ? ItemValue<Item>[]
  : ItemValue<Item>;
