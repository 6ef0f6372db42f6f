// ./layout, which gives a window for each size.
import type { Window } from "../../mod.ts";
import type * as layout from "../../src/layout.ts";
import { type Panes, type PaneSize, splitColumns, splitRows } from "../../src/layout.ts";
import { type Each, type Exports, same, type Type } from "./exact.ts";

type Split = <const Sizes extends readonly PaneSize[]>(win: Window, sizes: Sizes) => Panes<Sizes>;
same<Exports<typeof layout, Each<"splitRows" | "splitColumns", Split>>>();
same<Type<Panes<readonly [1, "fill"]>, [Window, Window]>>();

type Plain = number | `${number}%` | "fill";
same<Type<PaneSize, Plain | { readonly size: Plain; readonly minTotal?: number }>>();

declare const win: Window;
declare const sizes: PaneSize[];
const rows = splitRows(win, [1, "fill", { size: "30%", minTotal: 9 }]);
same<Type<typeof rows, [Window, Window, Window]>>();
const columns = splitColumns(win, sizes);
same<Type<typeof columns, Window[]>>();
// @ts-expect-error: a size is never just any string.
splitRows(win, ["wide"]);
