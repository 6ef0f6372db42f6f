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
import { formatBytes } from "./shared/format.ts";
import { isGranted, reasonOf, runProgram, UserError } from "./shared/program.ts";

const HELP = `Up Down          Choose an entry
Enter            Open a folder
Backspace        Go back up
< > r            Sort by another column, or reverse
/                Filter by name; Escape clears it
d Delete         Delete the entry, after asking
q                Quit`;

const NOT_UTF8 = "Deno cannot open a name that is not UTF-8";
const BAR = style({ reverse: true });
const FOLDER = style({ fg: "blue", bold: true });
const PROBLEM = style({ fg: "red" });

/** A file, or a folder with the totals of all that is in it. */
class Entry {
  readonly children = new Set<Entry>();
  bytes = 0;
  items = 0;
  /** How many of the items could not be measured, and why this one could not. */
  problems = 0;
  problem = "";
  info?: Pick<Deno.FileInfo, "dev" | "ino" | "mtime" | "isDirectory" | "isSymlink">;

  constructor(readonly name: string, readonly parent?: Entry) {
    parent?.children.add(this);
  }

  get path(): string {
    return this.parent ? `${this.parent.path.replace(/\/$/, "")}/${this.name}` : this.name;
  }

  add(bytes: number, items: number, problems: number): void {
    this.bytes += bytes;
    this.items += items;
    this.problems += problems;
    this.parent?.add(bytes, items, problems);
  }
}

/** Is called for each entry, and throws to stop. */
type Visit = (entry: Entry) => void;

async function scan(entry: Entry, visit: Visit, counted = new Set<string>()): Promise<void> {
  entry.add(0, 1, 0);
  try {
    visit(entry);
    const { dev, ino, mtime, isDirectory, isSymlink, blocks, nlink } = await Deno.lstat(entry.path);
    entry.info = { dev, ino, mtime, isDirectory, isSymlink };
    if (isDirectory && entry.parent && dev !== entry.parent.info!.dev) {
      throw new Error("It is on another file system");
    }
    if (!counted.has(`${dev}:${ino}`)) entry.add(blocks! * 512, 0, 0);
    if (nlink! > 1) counted.add(`${dev}:${ino}`);
    const children = isDirectory ? await Array.fromAsync(Deno.readDir(entry.path)) : [];
    for (const { name } of children) await scan(new Entry(name, entry), visit, counted);
  } catch (error) {
    const stopped = error instanceof DOMException, isGarbled = entry.name.includes("\ufffd");
    entry.problem = stopped ? "The scan was stopped" : isGarbled ? NOT_UTF8 : reasonOf(error);
    entry.add(0, 0, 1);
    if (stopped && entry.parent) throw error;
  }
}

/** Deletes only what the scan saw, so nothing goes that the user was not asked about. */
async function remove(entry: Entry, visit: Visit): Promise<void> {
  for (const child of entry.children) await remove(child, visit);
  visit(entry);
  // Since the scan, a folder on the way may have been replaced with a link to somewhere else.
  const { path, info } = entry, folder = entry.parent!.path;
  if (await Deno.realPath(folder) !== folder || (await Deno.lstat(path)).ino !== info?.ino) {
    throw new Error(`${path} has changed since the scan`);
  }
  await Deno.remove(path);
  entry.add(-entry.bytes, -entry.items, -entry.problems);
  entry.parent!.children.delete(entry);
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
    [nameOf(entry), totalOf(entry), entry.info?.mtime?.toLocaleString(), entry.problem];
  pane.erase();
  wrapText(facts?.join("\n\n") ?? "", Math.max(1, pane.getmaxyx()[1] - 4))
    .forEach((line, y) => pane.drawText(y + 1, 2, line));
  pane.box();
}

async function browse(stdscr: Window, root: Entry): Promise<void> {
  const [header, body, footer] = splitRows(stdscr, [1, "fill", 1]);
  const [list, details] = splitColumns(body, ["fill", { size: "35%", minTotal: 70 }]);
  using table = new Table(list, {
    columns: COLUMNS,
    rows: [],
    empty: "Nothing here",
    style: (entry) => entry.problems > 0 ? PROBLEM : undefined,
  });
  let folder = root, filter = "";

  function draw(): void {
    const width = stdscr.getmaxyx()[1], hints = "? help  / filter  d delete  q quit";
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
    if (!await confirm(`Delete ${entry.path} (${totalOf(entry)})?`, options)) return;
    await work("Deleting", remove, entry, entry.items)
      .catch((error) => alert(`Stopped: ${reasonOf(error)}`, options));
    table.rows = [...folder.children];
  }

  await work("Scanning; Escape stops and shows what it has", scan, root);
  table.sortBy(0);
  open(root);
  draw();
  for await (const event of stdscr.events()) {
    const key = keyChord(event);
    if (key === "q") break;
    else if (key === "?") await alert(HELP, { title: "Help", onResize: draw });
    else if (key === "/") await editFilter();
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
  const root = new Entry(await Deno.realPath(path));
  using screen = openScreen({ mouse: true, paste: true, cursor: false });
  await browse(screen.stdscr, root);
});
