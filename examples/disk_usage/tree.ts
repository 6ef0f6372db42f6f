// A folder's contents as a scan found them, and the deleting of just that.
import { reasonOf } from "../shared/program.ts";

const NOT_UTF8 = "Deno cannot open a name that is not UTF-8";

/** A file, or a folder with the totals of all that is in it. */
export class Entry {
  readonly children = new Set<Entry>();
  bytes = 0;
  items = 0;
  /** How many of the items could not be measured, and why this one could not. */
  problems = 0;
  problem = "";
  info?: Deno.FileInfo;
  /** Every name that the scan found for this file, if it has several. The first one has the size. */
  links?: Set<Entry>;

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
export type Visit = (entry: Entry) => void;

/** `inodes` holds the names found so far for each file that has several. */
export async function scan(
  entry: Entry,
  visit: Visit,
  inodes = new Map<string, Set<Entry>>(),
): Promise<void> {
  entry.add(0, 1, 0);
  try {
    visit(entry);
    entry.info = await Deno.lstat(entry.path);
    const { dev, ino, isDirectory, blocks, nlink } = entry.info;
    if (isDirectory && entry.parent && dev !== entry.parent.info!.dev) {
      throw new Error("It is on another file system");
    }
    if (!isDirectory && nlink! > 1) {
      entry.links = (inodes.get(`${dev}:${ino}`) ?? new Set()).add(entry);
      inodes.set(`${dev}:${ino}`, entry.links);
    }
    if (!entry.links || entry.links.size === 1) entry.add(blocks! * 512, 0, 0);
    const children = isDirectory ? await Array.fromAsync(Deno.readDir(entry.path)) : [];
    for (const { name } of children) await scan(new Entry(name, entry), visit, inodes);
  } catch (error) {
    const stopped = error instanceof DOMException, isGarbled = entry.name.includes("\ufffd");
    entry.problem = stopped ? "The scan was stopped" : isGarbled ? NOT_UTF8 : reasonOf(error);
    entry.add(0, 0, 1);
    if (stopped && entry.parent) throw error;
  }
}

/** The inode alone does not tell: a file system gives a deleted file's number to the next new one. */
function isUnchanged(before: Deno.FileInfo | undefined, now: Deno.FileInfo): boolean {
  // A folder's size and time change as it is emptied. If anything new is in it, deleting it fails.
  const factsOf = ({ dev, ino, isDirectory, birthtime, mtime, size }: Deno.FileInfo) =>
    [dev, ino, ...isDirectory ? [] : [birthtime?.getTime(), mtime?.getTime(), size]].join();
  return before !== undefined && factsOf(before) === factsOf(now);
}

async function removeIfUnchanged({ path, info, parent, problem }: Entry): Promise<void> {
  // Deno would say that such a name does not exist.
  if (problem === NOT_UTF8) throw new Error(problem);
  try {
    // Since the scan, a folder on the way may have been replaced with a link to somewhere else.
    const isInPlace = await Deno.realPath(parent!.path) === parent!.path;
    if (!isInPlace || !isUnchanged(info, await Deno.lstat(path))) {
      throw new Error(`${path} has changed since the scan`);
    }
    await Deno.remove(path);
  } catch (error) {
    // What has gone already counts as deleted.
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

/** Deletes only what the scan saw, so nothing goes that the user was not asked about. */
export async function remove(entry: Entry, visit: Visit): Promise<void> {
  for (const child of entry.children) await remove(child, visit);
  visit(entry);
  await removeIfUnchanged(entry);
  // A file that has another name still takes up its space.
  entry.links?.delete(entry);
  const [heir] = entry.links ?? [];
  heir?.add(entry.bytes, 0, 0);
  entry.add(-entry.bytes, -entry.items, -entry.problems);
  entry.parent!.children.delete(entry);
}
