// ./table, and what it infers from its rows and columns.
import type { Attribute, Flag, Window } from "../../mod.ts";
import type * as table from "../../src/table.ts";
import { Table, type TableOptions } from "../../src/table.ts";
import { type Exports, type Members, same, type Type } from "./exact.ts";
import type { Styles, Widget } from "./widget.ts";

type Row = { name: string; size: number; modified: Date | null };

same<Exports<typeof table, { Table: typeof Table }>>();
same<Type<ConstructorParameters<typeof Table<Row, true>>, [Window, TableOptions<Row, true>]>>();
same<Members<Table<Row>, Widget<Row> & Common & { value: Row | null }>>();
same<Members<Table<Row, true>, Widget<Row[]> & Common & { value: Row[] }>>();
interface Common {
  columns: readonly table.TableColumn<Row>[];
  rows: readonly Row[];
  readonly shown: readonly Row[];
  filter: string | ((row: Row) => boolean);
  readonly sort: table.TableSort | null;
  sortBy(column: number | null, options?: { readonly descending?: Flag }): void;
  index: number;
  expand(row: Row): void;
  collapse(row: Row): void;
}

same<Members<TableOptions<Row, true>, Readonly<Options>>>();
interface Options {
  columns: readonly table.TableColumn<Row>[];
  rows: readonly Row[];
  frozen?: number;
  group?: (row: Row) => number;
  checkOnClick?: Flag;
  onChange?: () => void;
  key?: (row: Row) => unknown;
  children?: (row: Row) => readonly Row[] | null | undefined;
  hasChildren?: (row: Row) => boolean;
  header?: Flag;
  sortable?: Flag;
  filterable?: Flag;
  onHighlight?: (row: Row | null, signal: AbortSignal) => unknown;
  multiple?: true;
  index?: number;
  empty?: string;
  style?: (row: Row) => Attribute | undefined;
  styles?: table.TableStyles;
}

same<Members<table.TableColumnOf<Row, Date>, Readonly<Column>>>();
interface Column {
  title: string;
  value: (row: Row) => Date | null | undefined;
  format?: (value: Date, row: Row) => string;
  blank?: string;
  width?: number | "fill";
  align?: "left" | "right";
  descending?: Flag;
  natural?: Flag;
  ansi?: Flag;
  minCols?: number;
  style?: (row: Row) => Attribute | undefined;
}

same<Members<table.TableStyles, Styles<"header" | "sorted" | "checked" | "current">>>();
same<Members<table.TableSort, { readonly column: number; readonly descending: boolean }>>();
same<Type<table.TableFilter<Row>, Common["filter"]>>();
same<Type<table.TableResult<Row>, Row>>();
same<Type<table.TableResult<Row, true>, Row[]>>();
type ColumnsOf<Value> = Value extends unknown ? table.TableColumnOf<Row, Value> : never;
type Mixed = table.TableColumnOf<Row, boolean> | table.TableColumnOf<Row, table.TableValue>;
same<Type<table.TableColumn<Row>, ColumnsOf<string | number | bigint | Date> | Mixed>>();
same<Type<table.TableValue, string | number | bigint | boolean | Date>>();

declare const win: Window;
declare const rows: Row[];
const one = new Table(win, {
  columns: [
    { title: "", value: (row) => row.name },
    { title: "", value: (row) => row.size, format: (size: number) => size.toFixed() },
    { title: "", value: (row) => row.modified, format: (date: Date) => date.toISOString() },
    { title: "", value: (row) => row.size || "none", format: String },
  ],
  rows,
});
const several = new Table(win, { columns: [{ title: "", value: String }], rows, multiple: true });
same<Type<typeof one, Table<Row, false>>>();
same<Type<typeof several, Table<Row, true>>>();
several.value = several.shown;

export const refused: table.TableColumn<Row>[] = [
  // @ts-expect-error: the format does not take what the value gives.
  { title: "", value: (row) => row.name, format: (size: number) => size.toFixed() },
  // @ts-expect-error: a cell cannot hold an object.
  { title: "", value: (row) => row },
];
