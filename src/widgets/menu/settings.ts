/**
 * Checks and copies a menu's options.
 * @module
 */

import { flag, int, intBetween } from "../../core/arguments.ts";
import { A_DIM, A_NORMAL } from "../../core/constants/attributes.ts";
import type { Attribute } from "../../core/draw/attribute.ts";
import { REVERSE_ACCENT } from "../parts/accent.ts";
import { MAX_ITEMS_UNFILTERED } from "../parts/label_filter.ts";
import {
  type HighlightListener,
  highlightListener,
  labeled,
  list,
  MAX_ITEMS,
  record,
  styles,
  text,
} from "../settings.ts";
import type { MenuItem, MenuStyles } from "./types.ts";

export interface Item extends MenuItem {
  description: string;
  disabled: boolean;
  checked: boolean;
  /** The string or object that the program gave. */
  given: unknown;
}

export interface MenuSettings {
  items: Item[];
  multiple: boolean;
  filter: boolean;
  /** In a dialog, a clipped label is shown whole below the list, even if no other looks like it. */
  isDialog: boolean;
  /** Only for a `choose` that is `required`: how it looks when it says that nothing is checked. */
  refusalStyle?: Attribute;
  columns: number;
  index: number;
  onHighlight: HighlightListener | null;
  styles: Required<MenuStyles>;
}

const MAX_COLUMNS = 1000;
/** The options that `choose` takes too. */
export const MENU_OPTIONS = ["multiple", "filter", "columns", "index", "styles"];

function itemOf(name: string, entry: unknown, index: number): Item {
  const { label, value, source } = labeled(name, `item ${index}`, entry);
  const { description = "", disabled = false, checked = false } = source;
  return {
    label,
    value,
    description: text(name, `the description of item ${index}`, description),
    disabled: flag(name, disabled),
    checked: flag(name, checked),
    given: entry,
  };
}

export function itemList(name: string, value: unknown): Item[] {
  return list(name, "items", value, 0, MAX_ITEMS).map((entry, i) => itemOf(name, entry, i));
}

export function itemIndex(name: string, value: unknown, count: number): number {
  if (count > 0) return intBetween(name, "the index", value, 0, count - 1);
  throw new RangeError(`${name}(): there is no item ${int(name, value)}; the menu is empty`);
}

export function menuSettings(name: string, value: unknown, isDialog = false): MenuSettings {
  const source = record(name, "the options", value, ["items", "onHighlight", ...MENU_OPTIONS]);
  const { multiple = false, columns = 1, index } = source;
  const items = itemList(name, source.items);
  const { filter = isDialog && items.length > MAX_ITEMS_UNFILTERED } = source;
  return {
    items,
    multiple: flag(name, multiple),
    filter: flag(name, filter),
    isDialog,
    columns: intBetween(name, "columns", columns, 1, MAX_COLUMNS),
    index: index === undefined
      ? Math.max(0, items.findIndex((item) => !item.disabled))
      : itemIndex(name, index, items.length),
    onHighlight: highlightListener(name, source.onHighlight),
    styles: styles(name, source.styles, {
      current: REVERSE_ACCENT,
      disabled: A_DIM,
      description: A_NORMAL,
    }),
  };
}
