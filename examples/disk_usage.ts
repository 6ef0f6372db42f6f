// Shows what fills a disk, and deletes it. Press ? for the keys.
//
//   deno run --allow-ffi --allow-read --allow-write examples/disk_usage.ts [FOLDER]
//
// It counts as `du -x` does: blocks in use, a file with several names once, on one file system.
// A symbolic link is a small file to it, and is never followed.
import { keyChord, openScreen, style, type Window, wrapText } from "../mod.ts";
import { alert, confirm, progress } from "../src/dialog.ts";
import { Form } from "../src/form.ts";
import { splitColumns, splitRows } from "../src/layout.ts";
import { Table, type TableColumn } from "../src/table.ts";
import { Entry, remove, scan } from "./disk_usage/tree.ts";
import { BLUE, RED } from "./shared/colors.ts";
import { formatBytes } from "./shared/format.ts";
import { isGranted, reasonOf, runProgram, UserError } from "./shared/program.ts";

const HELP = `Up Down          Choose an entry
Enter            Open a folder
Backspace        Go back up
< > r            Sort by another column, or reverse
/                Filter by name; Escape clears it
d Delete         Delete the entry, after asking
s                Scan again
q                Quit`;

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
    format: (share: number) => "#".repeat(Math.round(share * 10)),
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
  pane.erase();
  wrapText(facts?.join("\n\n") ?? "", Math.max(1, pane.getmaxyx()[1] - 4))
    .forEach((line, y) => pane.drawText(y + 1, 2, line));
  pane.box();
}

async function browse(stdscr: Window, top: string): Promise<void> {
  const [header, body, footer] = splitRows(stdscr, [1, "fill", 1]);
  const [list, details] = splitColumns(body, ["fill", { size: "35%", minTotal: 70 }]);
  using table = new Table(list, {
    columns: COLUMNS,
    rows: [],
    empty: "Nothing here",
    style: (entry) => entry.problems > 0 ? PROBLEM : undefined,
  });
  let folder = new Entry(top), filter = "";

  function draw(): void {
    const width = stdscr.getmaxyx()[1], hints = "? help  / filter  d delete  s scan  q quit";
    header.drawText(0, 0, `${totalOf(folder)}: ${folder.path}`, {
      attr: BAR,
      width,
      ellipsis: true,
    });
    footer.drawText(0, 0, filter ? `Showing "${filter}"  ${hints}` : hints, { width });
    table.draw();
    drawDetails(details, table.value);
    stdscr.refresh();
  }

  function setFilter(text: string): void {
    filter = text;
    table.filter = ({ name }) => name.toLowerCase().includes(text.toLowerCase());
    draw();
  }

  function open(next: Entry | undefined): void {
    if (!next?.info?.isDirectory) return;
    const previous = folder;
    folder = next;
    table.rows = [...folder.children];
    setFilter("");
    if (previous.parent === folder) table.value = previous;
    else if (folder.children.size > 0) table.index = 0;
  }

  async function editFilter(): Promise<void> {
    const fields = [{ name: "text", label: "Filter:", default: filter }] as const;
    using form = new Form(footer, { fields, buttons: false });
    const values = await form.run({ onChange: ({ text }) => setFilter(text!), onResize: draw });
    setFilter(values?.text ?? "");
  }

  /** Runs a job under a progress bar, which `total` items fill. Escape stops it. */
  function work(text: string, job: typeof remove, entry: Entry, total?: number): Promise<void> {
    let done = 0;
    return progress(text, ({ update, signal }) =>
      job(entry, ({ path }) => {
        signal.throwIfAborted();
        update(total ? done++ / total : null, `${entry.items} items: ${path}`);
      }), { onResize: draw });
  }

  async function askAndDelete(entry: Entry): Promise<void> {
    const options = { title: "Delete", onResize: draw };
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

  table.sortBy(0);
  await scanAll();
  draw();
  for await (const event of stdscr.events()) {
    const key = keyChord(event);
    if (key === "q") break;
    else if (key === "?") await alert(HELP, { title: "Help", onResize: draw });
    else if (key === "/") await editFilter();
    else if (key === "s") await scanAll();
    else if (key === "Escape") setFilter("");
    else if (key === "Ctrl-l") stdscr.clearok(true);
    else if (key === "Backspace") open(folder.parent);
    else if ((key === "d" || key === "Delete") && table.value) await askAndDelete(table.value);
    else if (table.handle(event).status === "submitted") open(table.value!);
    draw();
  }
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
