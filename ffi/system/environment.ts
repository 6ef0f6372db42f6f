/**
 * Changes the environment for the length of a call, which is the only way to tell ncurses some things.
 * @module
 */

import { int, string } from "../symbols/c_types.ts";
import { bind } from "./binding.ts";
import { libc, libcLibrary } from "./libc.ts";
import { cString, readBytes } from "./strings.ts";

const { setenv, unsetenv } = bind(
  { setenv: [[string, string, int], int], unsetenv: [[string], int] } as const,
  libcLibrary,
);

/** Sets a variable, or removes it for `null`, and returns what it was. */
function replace(name: string, value: string | Uint8Array | null): Uint8Array | null {
  const pointer = libc.getenv(cString(name));
  const previous = pointer && readBytes(pointer);
  if (value !== null) setenv(cString(name), cString(value), 1);
  else if (previous !== null) unsetenv(cString(name));
  return previous;
}

/** Calls `fn` with variables set, or removed for `null`. They are put back, so no child inherits them. */
export function withEnvironment<T>(changes: Record<string, string | null>, fn: () => T): T {
  const originals = Object.entries(changes).map(([name, value]) =>
    [name, replace(name, value)] as const
  );
  try {
    return fn();
  } finally {
    for (const [name, value] of originals) replace(name, value);
  }
}
