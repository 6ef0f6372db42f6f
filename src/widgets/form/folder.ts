/**
 * The names in a folder, for a `path` field. It reads through Deno's own API, and only what the program
 * has been given permission to, so that Deno never prints a question over the screen.
 * @module
 */

import { getEnv } from "../../../ffi/system/libc.ts";
import { takingTurns } from "../host/throttle.ts";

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
export function isFolder(path: string): boolean {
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
export async function namesIn(folder: string, signal: AbortSignal): Promise<string[]> {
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
