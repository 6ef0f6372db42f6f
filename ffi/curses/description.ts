/**
 * Compiles a terminal's description, in the format of term(5), and hands it to ncurses with no file.
 * @module
 */

import { address, int, string } from "../symbols/c_types.ts";
import { bind } from "../system/binding.ts";
import { withEnvironment } from "../system/environment.ts";
import { libcLibrary } from "../system/libc.ts";
import { cString } from "../system/strings.ts";
import { capabilityNames, hasSymbol, ncurses } from "./ncurses.ts";
import { lockedLibrary } from "./thread_lock.ts";

/** A terminfo entry in ASCII. A flag or a string that is not standard becomes an extended one. */
export interface Description {
  /** The type, a bar, and a few words about it. */
  names: string;
  flags: readonly string[];
  numbers: Readonly<Record<string, number>>;
  strings: Readonly<Record<string, string>>;
}

/** Marks the format that has numbers of 32 bits. */
const MAGIC = 0o1036;
const ABSENT = -1;

// Every part below is bytes, held as the code units of a string.
const short = (n: number) => String.fromCharCode(n & 0xff, n >> 8 & 0xff);
const shorts = (...numbers: number[]) => numbers.map(short).join("");
const long = (n: number) => shorts(n, n >> 16);
const aligned = (bytes: string) => bytes.length % 2 === 0 ? bytes : bytes + "\0";

function stringTable(strings: readonly (string | undefined)[]): { offsets: string; text: string } {
  let offsets = "", text = "";
  for (const each of strings) {
    offsets += short(each === undefined ? ABSENT : text.length);
    if (each !== undefined) text += each + "\0";
  }
  return { offsets, text };
}

/** The names that are not among `standard`, in the order that ncurses expects. */
const extras = (names: readonly string[], standard: readonly string[]) =>
  names.filter((name) => !standard.includes(name)).sort();

function compile({ names, flags, numbers, strings }: Description): string {
  const [flagNames, numberNames, stringNames] = (["bool", "num", "str"] as const).map(
    capabilityNames,
  );
  const table = stringTable(stringNames.map((name) => strings[name]));
  const counts = [flagNames.length, numberNames.length, stringNames.length];
  const standard = shorts(MAGIC, names.length + 1, ...counts, table.text.length) +
    aligned(`${names}\0${flagNames.map((name) => flags.includes(name) ? "\x01" : "\0").join("")}`) +
    numberNames.map((name) => long(numbers[name] ?? ABSENT)).join("") +
    table.offsets + aligned(table.text);

  const moreFlags = extras(flags, flagNames),
    moreStrings = extras(Object.keys(strings), stringNames);
  const values = stringTable(moreStrings.map((name) => strings[name]));
  const labels = stringTable([...moreFlags, ...moreStrings]), text = values.text + labels.text;
  const entries = moreFlags.length + 2 * moreStrings.length;
  return standard + shorts(moreFlags.length, 0, moreStrings.length, entries, text.length) +
    aligned("\x01".repeat(moreFlags.length)) + values.offsets + labels.offsets + text;
}

const { strdup } = bind({ strdup: [[string], address] } as const, libcLibrary);
const { _nc_env_access, _nc_tic_dir } = bind(
  { _nc_env_access: [[], int], _nc_tic_dir: [[address], address] } as const,
  lockedLibrary,
);

/** ncurses caches its list of terminfo directories until the next second. `time()` can tick a little late. */
const untilListExpires = () => 1020 - Date.now() % 1000;

/** Calls `fn` while ncurses can find `description`. An ncurses from before 2016 cannot. */
export function withDescription<T>(description: Description, fn: () => T): T {
  const place = "b64:" + btoa(compile(description));
  if (!hasSymbol("_nc_env_access") || _nc_env_access()) {
    return withEnvironment({ TERMINFO: place }, fn);
  }
  // Some builds ignore TERMINFO for root. All look where `tic` would write, and keep that pointer.
  _nc_tic_dir(strdup(cString(place)));
  ncurses.napms(untilListExpires());
  return fn();
}
