/**
 * Reads the description of the selected terminal, for the library's own use.
 * @module
 */

import { capabilityBytes, ncurses } from "../../../ffi/curses/ncurses.ts";
import { getEnv } from "../../../ffi/system/libc.ts";
import { cString, readBytes, sequenceOf } from "../../../ffi/system/strings.ts";
import { CursesError } from "../errors.ts";

/** Removes `$<5>` and the like, the delays that hardware terminals needed. */
export function withoutPadding(sequence: string): string {
  return sequence.replace(/\$<[\d.]+[*/]*>/g, "");
}

/** What {@linkcode capability} has read of the selected terminal. Each change of mode asks for a dozen. */
const known = new Map<string, string | null>();

/** Call it whenever another terminal is selected. */
export function forgetCapabilities(): void {
  known.clear();
}

/** A string capability, ready to send, with a code unit for each byte; `null` if it is absent. */
export function capability(name: string): string | null {
  if (!known.has(name)) {
    const bytes = capabilityBytes(name);
    known.set(name, bytes && withoutPadding(sequenceOf(bytes)));
  }
  return known.get(name)!;
}

/** What moves the cursor to the start of a line; empty if the terminal cannot do that. */
export function cursorAddress(line: number): string {
  const cup = capabilityBytes("cup"), sequence = cup && ncurses.tgoto(cString(cup), 0, line);
  return sequence ? withoutPadding(sequenceOf(readBytes(sequence))) : "";
}

/** The terminal type to use: the one given, or else `TERM`. */
export function resolveTermName(name: string, term: string | null): string {
  const resolved = term ?? getEnv("TERM");
  if (resolved) return resolved;
  const problem = term === null ? "TERM is not set" : "its type is empty";
  throw new CursesError(
    `Cannot open the terminal: ${problem}; set TERM to its type, such as TERM=xterm-256color`,
    {
      functionName: name,
    },
  );
}
