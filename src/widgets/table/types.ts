/**
 * The plain data that a table is made from.
 * @module
 */

import type { Attribute, Flag } from "../../core/types.ts";

/** What a cell can hold. `null` and `undefined` leave it blank. */
export type TableValue = string | number | bigint | boolean | Date;

/** A column whose cells hold a `Value`. */
export interface TableColumnOf<Row, Value> {
  /** The heading. */
  readonly title: string;
  /**
   * The cell's value, by which the column sorts.
   *
   * Text is compared letter by letter without its case and accents, in no particular language:
   * `web10` comes before `web9`, unless the column is `natural`. Numbers come before text, and
   * blanks and `NaN` last in both directions. For another order, return a key here, and the text
   * from `format`.
   */
  readonly value: (row: Row) => Value | null | undefined;
  /**
   * The cell's text, unless it is blank. Write the parameters' types: `(size: number) => ...`.
   * TypeScript checks them against `value`, but cannot infer them. Without this, a `Date` is in
   * local time, as `2024-01-31 23:59`.
   */
  readonly format?: (value: Value, row: Row) => string;
  /** What `null` and `undefined` show, dimmed. A filter finds that text, but they still sort last. */
  readonly blank?: string;
  /**
   * A fixed width, from 1 to 32,767. Without it, the column fits its text and the window. With `"fill"`
   * it is the first to be cut, and takes the room to spare, which several such columns share.
   *
   * A column with no `width` fits its widest text: in any row shown, if there are up to 1,000, and
   * otherwise in those that have been in sight. With no `"fill"`, the last such column that aligns
   * left takes any room to spare. When room is short the widest text is cut, to no less than 10. If
   * the columns still do not fit, they scroll, each cut to 40 or half the window, and the header
   * has an arrow on each side that has more.
   *
   * A number is never cut, nor is a string of digits. If it does not fit, only `…` shows.
   */
  readonly width?: number | "fill";
  /** Where the title and the text lie. The default is `"left"`. */
  readonly align?: "left" | "right";
  /** Sorting by this column starts with the largest value. */
  readonly descending?: Flag;
  /** Numbers inside its text sort by their value: `sda2` before `sda10`. */
  readonly natural?: Flag;
  /** Obeys the colour sequences in its text. Sorting and filtering leave them out. */
  readonly ansi?: Flag;
  /** A window with fewer columns than this leaves the column out. */
  readonly minCols?: number;
  /** The look of one cell, added to that of its row. */
  readonly style?: (row: Row) => Attribute | undefined;
}

/** One column of a table. Its `format` must take what its `value` gives. */
export type TableColumn<Row> =
  | TableColumnOf<Row, string>
  | TableColumnOf<Row, number>
  | TableColumnOf<Row, bigint>
  | TableColumnOf<Row, boolean>
  | TableColumnOf<Row, Date>
  | TableColumnOf<Row, TableValue>;

/** How a table looks. Each adds to the window's own attributes and colours. */
export interface TableStyles {
  /** The line of titles. The default is `A_BOLD`. */
  readonly header?: Attribute;
  /** The title of the sorted column, added to `header`. The default is `A_NORMAL`. */
  readonly sorted?: Attribute;
  /** A checked row, added to its own style. The default is `A_NORMAL`. */
  readonly checked?: Attribute;
  /**
   * The highlighted row. The default is `A_REVERSE`, with the accent in a focus. It replaces the
   * attributes of the row and its cells. A cell keeps its colours, and so does the row unless this
   * has some. A bar of block characters is drawn as in any other row.
   */
  readonly current?: Attribute;
}

/** What a table is made from. */
export interface TableOptions<Row, Multiple extends boolean = false> {
  /** From 1 to 1,000 columns. */
  readonly columns: readonly TableColumn<Row>[];
  /** Up to 10,000,000 rows, of any type. The array is copied. */
  readonly rows: readonly Row[];
  /** How many of the first columns stay while the rest scroll sideways, as far as there is room. */
  readonly frozen?: number;
  /**
   * What a row is known by when the rows are replaced. The default is the row itself. Keys are
   * compared as a `Map` compares them, and should differ, throughout a tree too. Where rows share
   * one, the first of them get its checks.
   */
  readonly key?: (row: Row) => unknown;
  /** Makes the table a tree. It gives the rows under a row, and is called only for one that is open. */
  readonly children?: (row: Row) => readonly Row[] | null | undefined;
  /** In a tree, `false` marks a row as a leaf, such as a file. It gets no `+`, and cannot be opened. */
  readonly hasChildren?: (row: Row) => boolean;
  /** Rows with a lower number come first, as folders do: in every sort, either way, and with none. */
  readonly group?: (row: Row) => number;
  /** `false` leaves out the line of titles. So does a window of one line. */
  readonly header?: Flag;
  /** `false` keeps the user from sorting, and leaves `<`, `>` and `r` to the program. */
  readonly sortable?: Flag;
  /**
   * `/` opens a line that sets `filter` as the user types. Enter keeps the text, and Escape clears
   * it. A text that is kept stays on the last line.
   */
  readonly filterable?: Flag;
  /**
   * Called for the first row, and whenever one with another key is highlighted, for any reason,
   * with `null` for none. It is called after the call that moved the highlight, so it may change
   * the table. `signal` aborts at the next move and on dispose, and a rejection after that is
   * dropped.
   */
  readonly onHighlight?: (row: Row | null, signal: AbortSignal) => unknown;
  /** Called after the user has changed the filter, the sort or the checks, and not when the program has. */
  readonly onChange?: () => void;
  /** Space checks rows, and the result is an array. */
  readonly multiple?: Multiple;
  /** With `multiple` and `false` here, only a click on the box checks, and a double click submits. */
  readonly checkOnClick?: Flag;
  /** The row to highlight at first, or -1 for none. The default is 0. */
  readonly index?: number;
  /** What to say while there is no row to show. */
  readonly empty?: string;
  /** The look of one row. */
  readonly style?: (row: Row) => Attribute | undefined;
  /** Attributes and colours. */
  readonly styles?: TableStyles;
}

/**
 * Text to find in any column, ignoring case and accents, or a test of each row. `""` lets every row
 * pass. Text is sought in each cell as it is written, in columns that are left out too.
 */
export type TableFilter<Row> = string | ((row: Row) => boolean);

/** The order of a table's rows. */
export interface TableSort {
  /** A position in `columns`. */
  readonly column: number;
  /** Whether the largest value comes first. */
  readonly descending: boolean;
}

/** What a table gives: the highlighted row or, with `multiple`, the checked ones. */
export type TableResult<Row, Multiple extends boolean = false> = Multiple extends true ? Row[]
  : Row;
