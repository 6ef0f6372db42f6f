// Shows what fills a disk, and deletes it. Press ? for the keys.
//
//   deno run --allow-ffi --allow-read --allow-write examples/disk_usage.ts [FOLDER]
//
// It counts as `du -x` does: blocks in use, a file with several names once, on one file system.
// A symbolic link is a small file to it, and is never followed.
import { openScreen, style, type Window, wrapText } from "../mod.ts";
import { barText } from "../src/chart.ts";
import { alert, confirm, progress } from "../src/dialog.ts";
import { KeyBar } from "../src/keybar.ts";
import { Box, Drawing, splitColumns, splitRows } from "../src/layout.ts";
import { Table, type TableColumn } from "../src/table.ts";
import { Entry, remove, scan } from "./disk_usage/tree.ts";
import { BLUE, RED } from "./shared/colors.ts";
import { formatBytes } from "./shared/format.ts";
import { pressOf } from "./shared/keys.ts";
import { isGranted, reasonOf, runProgram, UserError } from "./shared/program.ts";

const BAR = style({ reverse: true });
const FOLDER = style({ fg: BLUE, bold: true });
const PROBLEM = style({ fg: RED });

/** Spells out line ends and whatever else is invisible, so that no name can pose as another. */
function escaped(name: string): string {
  return name.replace(/[\\\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) => {
    const short = JSON.stringify(character).slice(1, -1);
    return short === character ? `\\u{${character.codePointAt(0)!.toString(16)}}` : short;
  });
}

const nameOf = ({ name, info }: Entry) =>
  name + (info?.isDirectory ? "/" : info?.isSymlink ? "@" : "");
const shareOf = (entry: Entry) => entry.bytes / (entry.parent!.bytes || 1);
const totalOf = ({ bytes, items, problems }: Entry) =>
  `${formatBytes(bytes)} in ${items} item${items === 1 ? "" : "s"}${
    problems ? ", incomplete" : ""
  }`;

const COLUMNS: TableColumn<Entry>[] = [
  { title: "SIZE", value: (e) => e.bytes, format: formatBytes, align: "right", descending: true },
  {
    title: "SHARE",
    value: shareOf,
    format: (share: number) => barText(share, 10),
    width: 10,
    minCols: 45,
    descending: true,
  },
  { title: "ITEMS", value: (e) => e.items, align: "right", minCols: 30, descending: true },
  { title: "NAME", value: nameOf, style: (e) => e.info?.isDirectory ? FOLDER : undefined },
];

function drawDetails(pane: Window, entry: Entry | null): void {
  const facts = entry &&
    [escaped(nameOf(entry)), totalOf(entry), entry.info?.mtime?.toLocaleString(), entry.problem];
  wrapText(facts?.join("\n\n") ?? "", pane.getmaxyx()[1]).forEach((line, y) =>
    pane.drawText(y, 0, line)
  );
}

async function browse(stdscr: Window, top: string): Promise<void> {
  const [header, body, footer] = splitRows(stdscr, [1, "fill", 1]);
  const [list, side] = splitColumns(body, ["fill", { size: "35%", minTotal: 70 }]);
  let folder = new Entry(top);
  using table = new Table(list, {
    columns: COLUMNS,
    rows: [],
    filterable: true,
    empty: "Nothing here",
    style: (entry) => entry.problems > 0 ? PROBLEM : undefined,
  });
  using details = new Drawing(new Box(side).inner, (pane) => drawDetails(pane, table.value));
  using title = new Drawing(header, (pane) => {
    pane.drawText(0, 0, `${totalOf(folder)}: ${folder.path}`, {
      attr: BAR,
      width: Infinity,
      ellipsis: true,
    });
  });

  function open(next: Entry): void {
    const previous = folder;
    folder = next;
    table.rows = [...folder.children];
    table.filter = "";
    if (previous.parent === folder) table.value = previous;
    else if (folder.children.size > 0) table.index = 0;
  }

  /** Runs a job under a progress bar, which `total` items fill. Escape stops it. */
  function work(text: string, job: typeof remove, entry: Entry, total?: number): Promise<void> {
    let done = 0;
    return progress(text, ({ update, signal }) =>
      job(entry, ({ path }) => {
        signal.throwIfAborted();
        update(total ? done++ / total : null, `${entry.items} items: ${path}`);
      }));
  }

  async function askAndDelete(entry: Entry): Promise<void> {
    const options = { title: "Delete" };
    if (!isGranted({ name: "write", path: entry.path })) {
      return alert("To delete, start with --allow-write.", options);
    }
    if (!await confirm(`Delete ${escaped(entry.path)} (${totalOf(entry)})?`, options)) return;
    await work("Deleting", remove, entry, entry.items)
      .catch((error) =>
        alert(`Stopped: ${escaped(error.message)}\n\nIn the list, s scans again.`, options)
      );
    table.rows = [...folder.children];
  }

  /** Scans everything, and then opens the present folder again, or as much of its path as is left. */
  async function scanAll(): Promise<void> {
    const names: string[] = [];
    for (let entry = folder; entry.parent; entry = entry.parent) names.unshift(entry.name);
    let found = new Entry(top);
    await work("Scanning; Escape stops and shows what it has", scan, found);
    for (const name of names) {
      const child = [...found.children].find((each) => each.name === name);
      if (!child?.info?.isDirectory) break;
      found = child;
    }
    open(found);
  }

  function update(): void {
    title.draw();
    details.draw();
  }

  table.sortBy(0);
  await scanAll();
  update();
  using bar = new KeyBar(footer, {
    keys: [
      { key: "q", label: "quit" },
      {
        key: ["Enter", "ArrowRight"],
        label: "open",
        when: () => table.value?.info?.isDirectory,
        run: () => open(table.value!),
      },
      {
        key: ["ArrowLeft", "Backspace"],
        label: "go up",
        when: () => folder.parent,
        run: () => open(folder.parent!),
      },
      {
        key: ["d", "Delete"],
        label: "delete",
        when: () => table.value,
        run: () => askAndDelete(table.value!),
      },
      { key: "/", label: "filter", run: () => table.handle(pressOf("/")) },
      { key: "s", label: "scan again", run: scanAll },
      { key: "Escape", label: "clear the filter", hint: false, run: () => table.filter = "" },
    ],
  });
  await bar.run(table, { onEvent: update });
}

await runProgram("disk_usage", async () => {
  const [path = ".", ...extra] = Deno.args;
  if (extra.length > 0 || path.startsWith("-")) throw new UserError("usage: disk_usage [FOLDER]");
  const info = await Deno.lstat(path).catch((error) => {
    throw new UserError(`cannot read ${path}: ${reasonOf(error)}`);
  });
  if (!info.isDirectory) throw new UserError(`${path} is a link or a file; name a folder`);
  const top = await Deno.realPath(path);
  using screen = openScreen({ mouse: true, paste: true, cursor: false });
  await browse(screen.stdscr, top);
});
