// ./menu, and the results that it infers from its items.
import type { Flag, Window } from "../../mod.ts";
import type * as menu from "../../src/menu.ts";
import { Menu, type MenuItem, type MenuOptions } from "../../src/menu.ts";
import { type Exports, type Members, same, type Type } from "./exact.ts";
import type { Styles, Widget } from "./widget.ts";

type Item = MenuItem<Date>;

same<Exports<typeof menu, { Menu: typeof Menu }>>();
same<Type<ConstructorParameters<typeof Menu<Item, true>>, [Window, MenuOptions<Item, true>]>>();
same<Members<Menu<Item>, Widget<Date> & Common & { value: Date | null }>>();
same<Members<Menu<Item, true>, Widget<Date[]> & Common & { value: Date[] }>>();
interface Common {
  index: number;
  items: readonly Item[];
}

same<Members<MenuOptions<Item, true>, Readonly<Options>>>();
interface Options {
  items: readonly Item[];
  multiple?: true;
  filter?: Flag;
  columns?: number;
  index?: number;
  onHighlight?: (value: Date | null, signal: AbortSignal) => unknown;
  styles?: menu.MenuStyles;
}

same<Members<MenuItem<Date>, Readonly<ItemMembers>>>();
interface ItemMembers {
  label: string;
  value: Date;
  description?: string;
  disabled?: Flag;
  checked?: Flag;
}

same<Members<menu.MenuStyles, Styles<"current" | "disabled" | "description">>>();
same<Type<menu.ItemValue<Item | "a">, Date | "a">>();
same<Type<menu.MenuResult<Item>, Date>>();
same<Type<menu.MenuResult<Item, true>, Date[]>>();

declare const win: Window;
const one = await new Menu(win, { items: ["a", { label: "b", value: 2 }] }).run();
const several = await new Menu(win, { items: ["a", "b"], multiple: true }).run();
same<Type<typeof one, "a" | 2 | null>>();
same<Type<typeof several, ("a" | "b")[] | null>>();
