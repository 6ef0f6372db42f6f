// What a table's key presses, filters and sorts cost, and how that grows with the rows.
//   As a program, measures growth in a fresh process: table.ts ROWS
import { Table, type TableColumn } from "../src/table.ts";
import { openTestTerminal, type TestTerminal } from "../src/testing.ts";
import { inFreshProcess, median, memoryInUse, race, table as print } from "./util.ts";

interface File {
  name: string;
  size: number;
}

const SCREEN = { lines: 50, cols: 120 };
const WORDS = ["Access", "backup", "Cache", "debug", "Error", "kernel", "Mail", "syslog"];
const kilobytes = (size: number) => `${Math.ceil(size / 1024)}K`;
const COLUMNS: TableColumn<File>[] = [
  { title: "NAME", value: (file) => file.name },
  { title: "SIZE", value: (file) => file.size, format: kilobytes, width: 9, align: "right" },
];

/** The same files every time, in no order. */
function files(length: number): File[] {
  let seed = 1;
  const random = () => seed = seed * 48271 % 0x7fffffff;
  return Array.from({ length }, () => ({
    name: [WORDS[random() % WORDS.length], random().toString(36), "log"].join("."),
    size: random(),
  }));
}

const word = (round: number) => WORDS[round % WORDS.length].toLowerCase();

function sortNames(rows: File[]): string[] {
  return rows.map((file) => file.name.toLowerCase()).sort((a, b) => a < b ? -1 : a > b ? 1 : 0);
}

function open({ stdscr }: TestTerminal, rows: File[]): Table<File> {
  return new Table(stdscr, { columns: COLUMNS, rows, key: (file) => file.name });
}

function benchKeys(terminal: TestTerminal): void {
  const tables = [100, 1_000_000].map((length) => open(terminal, files(length)));
  for (const table of tables) table.sortBy(1);
  const rows = [["ArrowDown", "ArrowUp"], ["PageDown", "PageUp"], ["End", "Home"]].map((keys) => {
    const press = (table: Table<File>) => () => {
      for (let i = 0; i < 20; i++) {
        const key = keys[i % 2];
        table.handle({ type: "key", key, ctrlKey: false, altKey: false, shiftKey: false });
        terminal.stdscr.refresh();
      }
    };
    const [few, many] = race(51, tables.map(press)).map((time) => time / 20);
    return [keys.join(", "), ...compared(few, many, 3)];
  });
  print(["A key and a refresh", "100 rows", "1,000,000 rows", "Ratio"], rows);
}

function compared(base: number, time: number, digits: number): string[] {
  return [...[base, time].map((each) => `${each.toFixed(digits)} ms`), (time / base).toFixed(2)];
}

function benchAgainstArray(terminal: TestTerminal): void {
  const rows = files(100_000), table = open(terminal, rows);
  const isLarge = (file: File) => file.size > 2 ** 30;
  const sortBy = (column: number) => () => table.sortBy(column, { descending: false });
  const cases: [string, (round: number) => unknown, (round: number) => unknown][] = [
    ["Sort by a number", () => rows.map((file) => file.size).sort((a, b) => a - b), sortBy(1)],
    ["Sort by text", () => sortNames(rows), sortBy(0)],
    ["Filter by text", (round) => {
      const wanted = word(round), holds = (text: string) => text.toLowerCase().includes(wanted);
      return rows.filter((file) => holds(file.name) || holds(kilobytes(file.size)));
    }, (round) => table.filter = word(round)],
    ["Filter by a function", () => rows.filter(isLarge), () => table.filter = isLarge],
  ];
  print(
    ["At 100,000 rows", "Array", "Table, drawn", "Ratio"],
    cases.map(([name, ...jobs]) => {
      const [plain, ours] = race(21, jobs);
      return [name, ...compared(plain, ours, 1)];
    }),
  );
}

/** A query's result: its first picture, and a filter of which the third letter leaves no row. */
async function benchWideRows(terminal: TestTerminal): Promise<void> {
  type Row = (string | number)[];
  let calls = 0;
  const columns = Array.from({ length: 30 }, (_, i): TableColumn<Row> => ({
    title: `column ${i}`,
    value: (row) => (calls++, row[i]),
  }));
  const rows = files(200_000).map(({ name, size }) => columns.map((_, i) => i % 3 ? name : size));
  const measured = async (name: string, job: () => unknown, prepare = () => {}) => {
    const times: number[] = [];
    for (let round = 0; round < 5; round++) {
      prepare();
      calls = 0;
      const start = performance.now();
      await job();
      times.push(performance.now() - start);
    }
    return [name, `${median(times).toFixed(1)} ms`, calls.toLocaleString("en")];
  };
  const some = rows.slice(0, 20_000);
  const firstPicture = await measured("The first picture of 20,000 rows", () => {
    using _table = new Table(terminal.stdscr, { columns, rows: some });
    terminal.stdscr.refresh();
  });

  using table = new Table(terminal.stdscr, { columns, rows, filterable: true });
  const running = table.run();
  const typing = (name: string, before: string, letters: string) =>
    measured(name, () => (terminal.type(letters), terminal.idle()), () => table.filter = before);
  terminal.type("/");
  await terminal.idle();
  print(["30 columns", "Time", "Calls of `value`"], [
    firstPicture,
    await typing("A filter's first letter, in 200,000 rows", "", "z"),
    await typing("A third letter, which leaves no row", "zq", "!"),
    await typing("A letter after that", "zq!", "x"),
    await typing("All four letters, typed together", "", "zq!x"),
  ]);
  for (const key of ["Enter", "Escape"]) terminal.press(key);
  await running;
}

/** What each job costs on a table of `length` rows: milliseconds, and for the last, MiB. */
function costs(terminal: TestTerminal, length: number): Record<string, number> {
  const rows = files(length), newer = rows.toReversed(), before = memoryInUse();
  using table = open(terminal, rows);
  table.sortBy(1);
  table.filter = "log";
  const memory = memoryInUse() - before;
  const jobs: Record<string, (round: number) => unknown> = {
    "Sort by text": () => table.sortBy(0),
    "Sort by text, with Array alone": () => sortNames(rows),
    "Sort by a number": () => table.sortBy(1),
    "Filter by text": (round) => table.filter = word(round),
    "Replace sorted, filtered rows": (round) => table.rows = round % 2 ? rows : newer,
  };
  const times = race(5, Object.values(jobs));
  const named = Object.keys(jobs).map((name, i) => [`${name}, ms`, times[i]]);
  return Object.fromEntries([...named, ["Memory beside the rows, MiB", memory]]);
}

function benchGrowth(): void {
  const [small, large] = [100_000, 1_000_000].map((length) =>
    inFreshProcess<Record<string, number>>(import.meta.filename!, `${length}`)
  );
  print(
    ["Ten times the rows", "100,000", "1,000,000", "Ratio"],
    Object.keys(small).map((name) => [
      name,
      ...[small[name], large[name], large[name] / small[name]].map((each) => each.toFixed(1)),
    ]),
  );
}

/** The manual's loop of `expand`, and the same loop in a graph whose nodes all refer to each other. */
function benchTrees({ stdscr }: TestTerminal): void {
  const expandAll = (length: number, childrenOf: (row: string, rows: string[]) => string[]) => {
    const rows = Array.from({ length }, (_, i) => `disk${i}`), start = performance.now();
    const children = (row: string) => childrenOf(row, rows);
    using table = new Table(stdscr, { columns: [{ title: "", value: String }], rows, children });
    try {
      for (const row of rows) table.expand(row);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return `Refused in ${(performance.now() - start).toFixed(0)} ms`;
    }
    return `${(performance.now() - start).toFixed(0)} ms`;
  };
  const partitionsOf = (disk: string) => [1, 2, 3].map((n) => `${disk}p${n}`);
  print(["Expanding every top row", "Time"], [
    ...[3000, 30_000].map((length) => [
      `${length.toLocaleString("en")} rows, with three children each`,
      expandAll(length, partitionsOf),
    ]),
    ...[12, 1000].map((length) => [
      `${length.toLocaleString("en")} rows that all refer to each other`,
      expandAll(length, (_, rows) => rows),
    ]),
  ]);
}

export async function benchTable(): Promise<void> {
  using terminal = openTestTerminal(SCREEN);
  benchKeys(terminal);
  benchAgainstArray(terminal);
  await benchWideRows(terminal);
  benchGrowth();
  benchTrees(terminal);
}

if (import.meta.main) {
  using terminal = openTestTerminal(SCREEN);
  console.log(JSON.stringify(costs(terminal, Number(Deno.args[0]))));
}
