// ./layout, which gives a window for each size.
import type { Attribute, TerminalEvent, Window } from "../../mod.ts";
import type * as layout from "../../src/layout.ts";
import {
  type Box,
  Focus,
  type Outcome,
  type Panes,
  type PaneSize,
  splitColumns,
  splitRows,
} from "../../src/layout.ts";
import type { Menu } from "../../src/menu.ts";
import type { TextArea } from "../../src/textarea.ts";
import { type Each, type Exports, type Members, same, type Type } from "./exact.ts";

type Split = <const Sizes extends readonly PaneSize[]>(win: Window, sizes: Sizes) => Panes<Sizes>;
same<
  Exports<
    typeof layout,
    Each<"splitRows" | "splitColumns", Split> & {
      Box: typeof Box;
      Focus: typeof Focus;
      Layer: typeof layout.Layer;
      Drawing: typeof layout.Drawing;
    }
  >
>();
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

same<Type<ConstructorParameters<typeof Box>, [win: Window, options?: layout.BoxOptions]>>();
same<
  Members<
    layout.BoxOptions,
    Readonly<{ title?: string; note?: string; tabs?: readonly string[]; styles?: layout.BoxStyles }>
  >
>();
same<Members<layout.BoxStyles, Readonly<{ frame?: Attribute; title?: Attribute }>>>();
same<Members<Box, BoxMembers>>();
interface BoxMembers {
  readonly inner: Window;
  readonly pages: readonly Window[];
  title: string;
  note: string;
  tab: number;
  styles: layout.BoxStyles;
  draw(): void;
  handle(event: TerminalEvent): Outcome<never>;
  [Symbol.dispose](): void;
}

same<Members<layout.Widget, WidgetMembers>>();
interface WidgetMembers {
  readonly window: Window;
  handle(event: TerminalEvent): Outcome<unknown> | void;
  draw(...context: layout.DrawContext[]): void;
}
same<
  Members<
    layout.DrawContext,
    Readonly<{ focused: boolean; scrollBar: (top: number, shown: number, total: number) => void }>
  >
>();

same<Members<Focus<TextArea>, FocusMembers>>();
interface FocusMembers {
  current: TextArea;
  widgets: readonly TextArea[];
  draw(): void;
  handle(event: TerminalEvent): layout.FocusOutcome<TextArea>;
  [Symbol.dispose](): void;
}
same<Type<layout.FocusOutcome<TextArea>, Outcome<string> & { readonly widget: TextArea }>>();

declare const event: TerminalEvent, area: TextArea, menu: Menu<"a">;
const own = { window: win, handle() {}, draw() {} };
const outcome = new Focus([area, menu]).handle(event);
if (outcome.status === "submitted") same<Type<typeof outcome.value, string>>();
new Focus([area, menu, own]).current = own;
new Focus([{
  ...own,
  draw({ focused }: layout.DrawContext) {
    win.addstr(`${focused}`);
  },
}]);
// As released: a widget's `draw` can be called with no argument.
const widget: layout.Widget = { ...own, draw: ({ focused }) => win.addstr(`${focused}`) };
widget.draw();

same<Members<layout.Layer, { readonly window: Window; [Symbol.dispose](): void }>>();
same<
  Type<ConstructorParameters<typeof layout.Layer>, [win: Window, options?: layout.LayerOptions]>
>();
type LayerSize = number | `${number}%`;
same<
  Members<
    layout.LayerOptions,
    Readonly<{ lines?: LayerSize; cols?: LayerSize; y?: number; x?: number }>
  >
>();
same<
  Members<layout.Drawing, { readonly window: Window; draw(): void; [Symbol.dispose](): void }>
>();
same<
  Type<ConstructorParameters<typeof layout.Drawing>, [win: Window, paint: (win: Window) => void]>
>();
