/**
 * The types of widgets, for the signatures of dialogs, as in `core/types.ts`.
 * @module
 */

import type * as form from "../form/types.ts";
import type * as menu from "../menu/types.ts";
import type * as textview from "../textview/types.ts";

/** @ignore */
export type Child = textview.Child;
/** @ignore */
export type SpawnOptions = textview.SpawnOptions;
/** @ignore */
export type Field = form.Field;
/** @ignore */
export type FormOptions<Fields extends readonly Field[]> = form.FormOptions<Fields>;
/** @ignore */
export type FormResult<Fields extends readonly Field[]> = form.FormResult<Fields>;
/** @ignore */
export type MenuItem = menu.MenuItem;
/** @ignore */
export type MenuOptions<Item extends string | MenuItem, Multiple extends boolean> =
  menu.MenuOptions<Item, Multiple>;
/** @ignore */
export type MenuResult<Item, Multiple extends boolean> = menu.MenuResult<Item, Multiple>;
