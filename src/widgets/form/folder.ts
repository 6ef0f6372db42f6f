/**
 * The names in a folder, for a `path` field. It reads through Deno's own API, and only what the program
 * has been given permission to, so that Deno never prints a question over the screen.
 * @module
 */

import { getEnv } from "../../../ffi/system/libc.ts";
import { takingTurns } from "../host/throttle.ts";
import type { Completer } from "./suggesting_editor.ts";

/** Reading gives the keys a turn this often. */
const TURN_MS = 10;

/** A path with the user's home folder in place of a leading `~`. */
export function expandHome(path: string): string {
  const home = /^~(\/|$)/.test(path) && getEnv("HOME");
  return home ? home.replace(/\/$/, "") + path.slice(1) || "/" : path;
}

function mayRead(path: string): boolean {
  return Deno.permissions.querySync({ name: "read", path }).state === "granted";
}

/** Follows a link. False for whatever cannot be looked at. */
function isFolder(path: string): boolean {
  try {
    return mayRead(path) && Deno.statSync(path).isDirectory;
  } catch {
    return false;
  }
}

/**
 * The sorted names in a folder, with a `/` after each that is a folder too. There are none if it cannot be
 * read, or once `signal` is aborted.
 */
async function namesIn(folder: string, signal: AbortSignal): Promise<string[]> {
  const names: string[] = [];
  try {
    if (!mayRead(folder)) return [];
    const giveTurn = takingTurns(TURN_MS);
    for await (const { name, isDirectory } of Deno.readDir(folder)) {
      if (signal.aborted) return [];
      // A name that is not UTF-8 cannot be written as a string, so no program could open it.
      if (name !== "" && !name.includes("\ufffd")) names.push(isDirectory ? `${name}/` : name);
      await giveTurn();
    }
  } catch {
    // The user may be half-way through typing its name, or may mean to create it.
  }
  return names.sort();
}

/** The paths that start with `text`, given the names in its folder. */
function pathsFrom(text: string, folder: string, names: readonly string[]): string[] {
  const start = text.slice(folder.length);
  return names
    // As in a shell, a name that starts with a dot shows only once the dot is typed.
    .filter((name) => name.startsWith(start) && (start !== "" || name[0] !== "."))
    // A file that is called `~` must not be taken for the home folder.
    .map((name) => folder === "" && /^~\/?$/.test(name) ? `./${name}` : folder + name);
}

export class PathCompleter implements Completer {
  /** The folder that is listed, as it was typed, and its names or the promise of them. */
  #listing: { folder: string; names: string[] | Promise<string[]>; stop: AbortController } | null =
    null;

  valuesFor(text: string): string[] | Promise<string[]> {
    if (text === "~") {
      this.forget();
      return ["~/"];
    }
    const folder = text.slice(0, text.lastIndexOf("/") + 1);
    if (this.#listing?.folder !== folder) this.#list(folder);
    const { names } = this.#listing!;
    if (Array.isArray(names)) return pathsFrom(text, folder, names);
    return names.then((found) => pathsFrom(text, folder, found));
  }

  #list(folder: string): void {
    this.forget();
    const stop = new AbortController();
    const names = namesIn(expandHome(folder) || ".", stop.signal).then((found) => {
      if (!stop.signal.aborted) this.#listing!.names = found;
      return found;
    });
    this.#listing = { folder, names, stop };
  }

  labelOf(path: string): string {
    return path.slice(path.lastIndexOf("/", path.length - 2) + 1);
  }

  /** The name may be a link to a folder. */
  finish(path: string): string {
    return !path.endsWith("/") && isFolder(expandHome(path)) ? `${path}/` : path;
  }

  forget(): void {
    this.#listing?.stop.abort();
    this.#listing = null;
  }
}
