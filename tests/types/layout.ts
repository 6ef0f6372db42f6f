// ./layout, which gives a window for each size.
import type { Window } from "../../mod.ts";
import { type PaneSize, splitColumns, splitRows } from "../../src/layout.ts";
import { same, type Type } from "./exact.ts";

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
