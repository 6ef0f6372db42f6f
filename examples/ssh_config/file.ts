/**
 * Reads a text file, and replaces it atomically.
 * @module
 */

import { UserError } from "../shared/program.ts";
import { decode, encode } from "./bytes.ts";

/** A problem with the file, in words for the user. */
export class FileError extends UserError {}

function explained(action: string, error: unknown): FileError {
  const reason = error instanceof Deno.errors.NotFound
    ? "there is no such file"
    : error instanceof Deno.errors.PermissionDenied
    ? "permission denied"
    : error instanceof Deno.errors.NotCapable
    ? "run with --allow-read and --allow-write"
    : (error as Error).message;
  return new FileError(`Cannot ${action}: ${reason}`, { cause: error });
}

function check(text: string): string {
  if (text.includes("\0")) throw new Error("it is UTF-16, or not text; convert it to UTF-8");
  if (/\r[^\r\n]/.test(text)) throw new Error("a line ends with CR alone; use LF or CRLF");
  return text;
}

function read(path: string): string {
  if (!Deno.statSync(path).isFile) throw new Error("it is not a regular file");
  return check(decode(Deno.readFileSync(path)));
}

/** The file's text, from which `save` can make the very same bytes. */
export function load(path: string): string {
  try {
    return read(path);
  } catch (error) {
    throw explained(`read ${path}`, error);
  }
}

const directoryOf = (target: string): string => target.slice(0, target.lastIndexOf("/") + 1);

/** Gets Deno's permission for what saving will do beside the file. */
export function askToSave(path: string): void {
  const directory = directoryOf(Deno.realPathSync(path));
  for (const name of ["read", "write"] as const) {
    if (Deno.permissions.requestSync({ name, path: directory }).state !== "granted") {
      throw new FileError(`Cannot edit ${path}: run with --allow-read and --allow-write`);
    }
  }
}

function replace(target: string, text: string): void {
  // A rename would go through even if the file is read-only.
  Deno.openSync(target, { write: true }).close();
  const { mode, uid, gid } = Deno.statSync(target);
  const temporary = Deno.makeTempFileSync({ dir: directoryOf(target), prefix: ".ssh_config." });
  try {
    using file = Deno.openSync(temporary, { write: true });
    const bytes = encode(text);
    for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
    const made = file.statSync();
    if (made.uid !== uid || made.gid !== gid) Deno.chownSync(temporary, uid, gid);
    Deno.chmodSync(temporary, mode! & 0o7777);
    file.syncSync();
    Deno.renameSync(temporary, target);
  } catch (error) {
    Deno.removeSync(temporary);
    throw error;
  }
}

/** Replaces the file, or the one that it links to, unless it no longer holds `expected`. */
export function save(path: string, expected: string, text: string): void {
  try {
    const target = Deno.realPathSync(path);
    if (read(target) !== expected) throw new Error("another program has changed the file");
    replace(target, text);
  } catch (error) {
    throw explained("save", error);
  }
}
