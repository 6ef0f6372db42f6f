// A read-only browser for a SQLite file. Press ? for its keys.
//
//   deno run --allow-ffi --allow-read examples/sqlite.ts FILE
import { openScreen, type Window } from "../mod.ts";
import { prompt } from "../src/dialog.ts";
import { KeyBar } from "../src/keybar.ts";
import { Box, Focus, Layer, splitColumns, splitRows } from "../src/layout.ts";
import { Table, type TableColumn } from "../src/table.ts";
import { TextView } from "../src/textview.ts";
import { runProgram, sayErrorsIn, UserError } from "./shared/program.ts";
import { Database, type Result, type Value } from "./sqlite/database.ts";

const MAX_COLUMNS = 1000, MAX_BLOB_BYTES = 4096;
const NO_COLUMNS: TableColumn<Value[]>[] = [{ title: "", value: () => null }];

const count = (n: number, noun: string) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

/** A value as SQL writes it, so that its type shows. */
function literal(value: Value): string {
  if (value === null) return "NULL";
  if (typeof value === "string") return `'${value.replaceAll("'", "''")}'`;
  if (typeof value === "number") return String(value).replace(/^-?\d+$/, "$&.0");
  if (typeof value === "bigint") return String(value);
  const start = value.subarray(0, MAX_BLOB_BYTES);
  const hex = Array.from(start, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return `x'${hex}${start.length < value.length ? "..." : "'"} (${count(value.length, "byte")})`;
}

function columnsOf({ names, rows }: Result): TableColumn<Value[]>[] {
  return names.slice(0, MAX_COLUMNS).map((title, i) => {
    const first = rows.find((row) => row[i] !== null)?.[i];
    return {
      title,
      value: ({ [i]: cell }: Value[]) =>
        cell instanceof Uint8Array ? `<blob, ${count(cell.length, "byte")}>` : cell,
      format: (cell: unknown) => typeof cell === "number" ? literal(cell) : String(cell),
      blank: "NULL",
      align: typeof first === "number" || typeof first === "bigint" ? "right" : "left",
    };
  });
}

async function showRow(over: Window, names: string[], row: Value[]): Promise<void> {
  using layer = new Layer(over, { lines: "80%", cols: "80%" });
  const [body, foot] = splitRows(new Box(layer.window, { title: "Row" }).inner, ["fill", 1]);
  const width = Math.min(24, Math.max(...names.map(({ length }) => length)));
  const text = names.map((name, i) => `${name.padEnd(width)}  ${literal(row[i])}`).join("\n");
  const bar = new KeyBar(foot, { keys: [{ key: ["q", "Escape", "Enter"], label: "back" }] });
  await bar.run(new TextView(body, { text }));
}

async function browse(stdscr: Window, database: Database): Promise<void> {
  const [body, foot] = splitRows(stdscr, ["fill", 1]);
  const [left, right] = splitColumns(body, ["22%", "fill"]);
  const tables = new Table(new Box(left, { title: "Tables" }).inner, {
    columns: [{ title: "NAME", value: (name) => name }],
    rows: database.tables,
    header: false,
    filterable: true,
    empty: "None",
  });
  const box = new Box(right, { title: "Open a table, or give a query" });
  const grid = new Table<Value[]>(box.inner, {
    columns: NO_COLUMNS,
    rows: [],
    frozen: 1,
    filterable: true,
    empty: "No rows",
  });
  const focus = new Focus([tables, grid]), history: string[] = [];
  let names: string[] = [], failed = "";

  function show(title: string, sql: string): void {
    bar.say("Reading...");
    stdscr.refresh();
    const result = database.query(sql), { rows, isCut } = result;
    names = result.names;
    Object.assign(grid, { rows: [], filter: "" }).sortBy(null);
    Object.assign(grid, { columns: names.length > 0 ? columnsOf(result) : NO_COLUMNS, rows });
    box.title = title;
    box.note = [count(rows.length, "row"), count(names.length, "column")].join(", ");
    if (isCut) box.note = `the first ${box.note}`;
    focus.current = grid;
    bar.say("");
  }

  function openTable(): void {
    show(tables.value!, `SELECT * FROM "${tables.value!.replaceAll('"', '""')}"`);
  }

  /** A query that fails is offered again, to be mended. */
  async function askQuery(): Promise<void> {
    const sql = await prompt("Query", { default: failed, history, width: 76, buttons: false });
    failed = sql ?? "";
    if (!sql) return;
    if (sql !== history.at(-1)) history.push(sql);
    show(sql, sql);
    failed = "";
  }

  const hasRowIn = (table: typeof focus.current) => () =>
    focus.current === table && table.index >= 0;
  const bar = new KeyBar(foot, {
    keys: [
      { key: "q", label: "quit" },
      { key: "Enter", label: "open", when: hasRowIn(tables), run: openTable },
      {
        key: "Enter",
        label: "row",
        when: hasRowIn(grid),
        run: () => showRow(stdscr, names, grid.value!),
      },
      { key: ":", label: "query", run: askQuery },
      { key: "Escape", label: "tables", run: () => focus.current = tables },
    ],
  });
  await bar.run(focus, { onError: sayErrorsIn(bar) });
}

await runProgram("sqlite", async () => {
  if (Deno.args.length !== 1) throw new UserError("give the name of one database file");
  using database = new Database(Deno.args[0]);
  using screen = openScreen({ mouse: true, paste: true });
  await browse(screen.stdscr, database);
});
