/**
 * Tables with a header, sorting, a filter and checkboxes, whose rows can be replaced live.
 *
 * ```ts
 * import { openScreen } from "@deno-curses/curses";
 * import { Table } from "@deno-curses/curses/table";
 *
 * using screen = openScreen({ mouse: true });
 * using table = new Table(screen.stdscr, {
 *   columns: [
 *     { title: "HOST", value: (host) => host.name },
 *     { title: "LOAD", value: (host) => host.load, align: "right" },
 *   ],
 *   rows: [{ name: "web", load: 9 }, { name: "db", load: 10 }],
 * });
 * const host = await table.run();
 * screen.close();
 * console.log(host?.name);
 * ```
 * @module
 */

import { arity, flag, intBetween } from "./core/arguments.ts";
import type { Flag, TerminalEvent, Window } from "./core/types.ts";
import { failure } from "./core/errors.ts";
import { columnList } from "./widgets/table/columns.ts";
import { TableController } from "./widgets/table/controller.ts";
import { Deferral } from "./widgets/table/deferral.ts";
import { rowFilter, rowIndex, rowList, tableOptions } from "./widgets/table/settings.ts";
import type {
  TableColumn,
  TableFilter,
  TableOptions,
  TableResult,
  TableSort,
} from "./widgets/table/types.ts";
import { HighlightWatcher } from "./widgets/host/highlight.ts";
import { WidgetHost } from "./widgets/host/host.ts";
import { optionalRecord } from "./widgets/settings.ts";
import type { Outcome, RunOptions } from "./widgets/host/types.ts";

export type * from "./widgets/table/types.ts";
export type * from "./widgets/host/types.ts";

/**
 * Rows in columns, which fill a window and follow its size.
 *
 * ```ts
 * import type { Window } from "@deno-curses/curses";
 * import { Table } from "@deno-curses/curses/table";
 *
 * export async function pickVariable(win: Window): Promise<string | undefined> {
 *   using table = new Table(win, {
 *     columns: [
 *       { title: "NAME", value: ([name]) => name },
 *       { title: "VALUE", value: ([, value]) => value, width: "fill" },
 *     ],
 *     rows: Object.entries(Deno.env.toObject()),
 *     filterable: true,
 *   });
 *   table.sortBy(0);
 *   return (await table.run())?.[0];
 * }
 * ```
 *
 * | Input | Action |
 * | --- | --- |
 * | Up, Down, `k`, `j`, Ctrl-P, Ctrl-N, Page Up, Page Down, a click | Move the highlight |
 * | Home, End, `g`, `G` | Go to the first or last row |
 * | The wheel | Scroll |
 * | Left, Right, a click on an arrow in the header | Scroll by a column and, beyond the last, scroll cut text |
 * | `[`, `]` | Scroll the text that is cut, if there is any |
 * | In a tree: Right; Left | Open a row, or go to its first child; close it, or go to its parent |
 * | In a tree: a click | Open or close a row. With `multiple`, only a click on its sign |
 * | In a tree: Ctrl-Left, Ctrl-Right | Scroll sideways |
 * | `<`, `>`, a click on a title | Sort by another column |
 * | `r`, a click on the sorted title | Reverse the order |
 * | With `filterable`: `/`; Enter, Escape | Type a filter; keep it, clear it |
 * | A paste | Go to the first row that holds the text |
 * | Space, a click | With `multiple`, check or uncheck. See `checkOnClick` |
 * | Ctrl-A | With `multiple`, check or uncheck all that are shown |
 * | Enter; without `multiple`, a double click | Choose |
 * | Escape; Ctrl-C in raw mode | Cancel |
 *
 * It shows each change by itself while `run` waits, and in a `Box`, a `Focus` or a `Layer`. Otherwise
 * a change draws it, and the program refreshes.
 *
 * An error from a callback comes out of the call that needed it, and the table stays usable. Callbacks
 * may read the table, but not change it. Any use after it is disposed, or after its window is
 * deleted, throws `CursesError`.
 *
 * @typeParam Row What each row is made from.
 * @typeParam Multiple Whether the result is an array.
 */
export class Table<Row, Multiple extends boolean = false> implements Disposable {
  readonly #host: WidgetHost<TableController>;

  /** Makes a table and draws it in `win`, which cannot be a pad. */
  constructor(win: Window, options: TableOptions<Row, Multiple>) {
    arity("Table", arguments.length, 2);
    const { settings, columns, rows, index } = tableOptions(options);
    const controller = new TableController(settings, columns, rows, index);
    this.#host = new WidgetHost("Table", this, win, controller);
    const { onHighlight } = settings;
    this.#host.watcher = onHighlight && new HighlightWatcher(this.#host.slot, onHighlight);
    this.#host.onChange = settings.onChange;
    controller.filterLine.deferral = new Deferral(this.#host);
    this.#host.draw("Table");
  }

  /**
   * The columns. Setting them keeps the highlight, the checks and the filter. It keeps the sort if that
   * column is still there: the same object, or else one with the same `title` or `value`. The new columns
   * read the present rows, so before a change to rows of another shape, set `rows` to `[]`.
   */
  get columns(): readonly TableColumn<Row>[] {
    const { columns } = this.#host.use("columns").model;
    return Object.freeze(columns.map(({ given }) => given as TableColumn<Row>));
  }

  set columns(columns: readonly TableColumn<Row>[]) {
    this.#change("columns", (controller) => controller.setColumns(columnList("columns", columns)));
  }

  /**
   * All the rows, or the top rows of a tree, in the order given. Set it to replace them, or to sort
   * and filter them again after changing them. The highlight and the checks stay with their keys.
   * If the highlighted row has gone, the one now in its place takes over.
   */
  get rows(): readonly Row[] {
    return this.#host.use("rows").model.rows as readonly Row[];
  }

  set rows(rows: readonly Row[]) {
    this.#change("rows", (controller) => controller.setRows(rowList("rows", rows)));
  }

  /**
   * The rows that pass the filter, in the order of the sort, whether or not they are in sight. In a
   * tree, that includes the children of open rows.
   */
  get shown(): readonly Row[] {
    return this.#host.use("shown").model.shown as readonly Row[];
  }

  /**
   * Which rows are shown. While it hides the highlighted row, the first stands in. The highlight
   * goes back when its row shows again, unless it has been moved meanwhile.
   */
  get filter(): TableFilter<Row> {
    return this.#host.use("filter").model.filter;
  }

  set filter(filter: TableFilter<Row>) {
    this.#change("filter", (controller) => controller.setFilter(rowFilter("filter", filter)));
  }

  /** The present order; `null` while it is that of `rows`. */
  get sort(): TableSort | null {
    return this.#host.use("sort").model.sort;
  }

  /**
   * Sorts by the values of a column, counted from 0, or with `null` goes back to the order of `rows`,
   * which ties always keep. Without `descending` it acts as a click on the title: the column starts
   * in its own direction, and is reversed if it is the sorted one.
   */
  sortBy(column: number | null, options?: { readonly descending?: Flag }): void {
    const name = "sortBy";
    arity(name, arguments.length, 1, 2);
    this.#change(name, (controller) => {
      const last = controller.model.columns.length - 1;
      const { descending } = optionalRecord(name, "the options", options, ["descending"]);
      controller.sortBy(
        column === null ? null : intBetween(name, "the column", column, 0, last),
        descending === undefined ? undefined : flag(name, descending),
      );
    });
  }

  /**
   * The place of the highlight in `shown`, or -1 for none. With none, the view stays where it is
   * while rows change places, until the user moves.
   *
   * Once it has been moved, the highlight follows its row through a sort or a filter. Until then it
   * goes to the first row.
   */
  get index(): number {
    return this.#host.use("index").model.index;
  }

  set index(index: number) {
    this.#change("index", ({ model }) => model.highlight(rowIndex("index", index, model.count)));
  }

  /**
   * What Enter would give now: the highlighted row or `null` or, with `multiple`, the checked rows,
   * even those that the filter hides. Set it to highlight or check the rows that have the same keys.
   *
   * With `multiple`, they are in the order of `rows`, `[]` clears the checks, and the highlighted
   * row is `shown[index]`.
   */
  get value(): TableResult<Row, Multiple> | (Multiple extends true ? never : null) {
    return this.#host.use("value").value as TableResult<Row, Multiple>;
  }

  set value(value: Multiple extends true ? readonly Row[] : Row | null) {
    this.#change("value", ({ model, settings }) => {
      if (settings.multiple) model.check(rowList("value", value));
      else if (value === null) model.highlight(-1);
      else model.highlightRow(value);
    });
  }

  /** Opens the row of a tree that has the key of `row`. It shows once its ancestors are open too. */
  expand(row: Row): void {
    arity("expand", arguments.length, 1);
    this.#setOpen("expand", row, true);
  }

  /** Closes the row of a tree that has the key of `row`. The rows under it lose their checks. */
  collapse(row: Row): void {
    arity("collapse", arguments.length, 1);
    this.#setOpen("collapse", row, false);
  }

  /** The window that it fills. */
  get window(): Window {
    return this.#host.window;
  }

  /** Draws the table again, as after the window has been erased or resized. */
  draw(): void {
    this.#host.drawFor(arguments);
  }

  /**
   * Acts on one event from the program's own loop, and draws the table. The
   * table stays usable whatever the outcome.
   */
  handle(event: TerminalEvent): Outcome<TableResult<Row, Multiple>> {
    arity("handle", arguments.length, 1);
    const outcome = this.#host.handle(event);
    return outcome as Outcome<TableResult<Row, Multiple>>;
  }

  /**
   * Shows the table and reads events until the user chooses. Gives `null` if the user cancels, input
   * ends or the screen closes. Rejects with the signal's reason on an abort, and with `CursesError` if
   * the table is disposed meanwhile. It can be run again, and goes on from where it was.
   */
  async run(options?: RunOptions): Promise<TableResult<Row, Multiple> | null> {
    arity("run", arguments.length, 0, 1);
    return await this.#host.run(options) as TableResult<Row, Multiple> | null;
  }

  /** Ends the table. Its window stays usable, and keeps the picture. Repeating it is harmless. */
  [Symbol.dispose](): void {
    this.#host.dispose();
  }

  #setOpen(name: string, row: Row, isOpen: boolean): void {
    this.#change(name, ({ model, settings }) => {
      if (!settings.children) throw failure(name, "the table is no tree; give it `children`");
      model.setOpen(row, isOpen);
    });
  }

  #change(name: string, change: (controller: TableController) => void): void {
    const host = this.#host;
    host.change(name, (controller) => controller.change(name, host.size, () => change(controller)));
  }
}
