/**
 * The C locale's character set: choosing it, converting to and from it, and character widths.
 * @module
 */

import { bindPlain } from "./binding.ts";
import { getEnv, libc, LIBC_FUNCTIONS, libcLibrary } from "./libc.ts";
import { CODESET, LC_CTYPE } from "./platform.ts";
import { cString, readString } from "./strings.ts";

let codeset: string | undefined;

/**
 * Sets `LC_CTYPE` from the environment, once, and returns the name of its character set.
 *
 * Deno starts in the C locale, where ncurses draws everything beyond ASCII as blanks. UTF-8 is
 * chosen in its place when the environment names a UTF-8 locale that is not installed, or names
 * none. `LC_ALL=C` is obeyed, as in Python.
 */
export function localeEncoding(): string {
  if (codeset !== undefined) return codeset;
  // Another thread may have chosen already, and be drawing. Choosing again would pass through C.
  if (readString(libc.setlocale(LC_CTYPE, null)) === "C") chooseLocale();
  codeset = readString(libc.nl_langinfo(CODESET)) || "ASCII";
  return codeset;
}

function chooseLocale(): void {
  const select = (name: string) => readString(libc.setlocale(LC_CTYPE, cString(name)));
  const forced = getEnv("LC_ALL");
  const wanted = forced || getEnv("LC_CTYPE") || getEnv("LANG") || "C";
  const chosen = select("");
  const fallBack = chosen === null
    ? /utf-?8/i.test(wanted) || !wanted.includes(".")
    : !forced && (chosen === "C" || chosen === "POSIX");
  if (fallBack) ["C.UTF-8", "en_US.UTF-8", "UTF-8"].some(select);
}

/** Each code point's width plus 2, or 0 where it has not been asked for yet. */
const widths = new Uint8Array(0x110000);

/** The columns that ncurses gives a code point: 0, 1 or 2, or -1 if it is not printable. */
export function codeWidth(code: number): number {
  const known = widths[code];
  return known > 0 ? known - 2 : measure(code);
}

// It must not get a trampoline. Those are released when the last screen closes, and text can be
// measured with no screen, so `deno test` would report a leak.
let wcwidth: typeof libc.wcwidth | undefined;

function measure(code: number): number {
  if (!(code > 0 && code < widths.length)) return -1;
  localeEncoding();
  wcwidth ??= bindPlain(libcLibrary(), "wcwidth", LIBC_FUNCTIONS.wcwidth);
  const width = Math.min(wcwidth(code), 2);
  widths[code] = width + 2;
  return width;
}

/** The first character of some bytes. `length` is 0 if more bytes are needed, -1 if none help. */
export interface Decoded {
  code: number;
  length: number;
}

/** Decodes the character at `start` in the locale's character set. */
export function decodeCharacter(bytes: Uint8Array, start: number, end: number): Decoded {
  const lead = bytes[start];
  if (lead < 0x80) return { code: lead, length: 1 };
  if (localeEncoding() === "UTF-8") return decodeUtf8(bytes, start, end);
  const code = new Int32Array(1);
  const piece = bytes.slice(start, Math.min(end, start + 8));
  const length = Number(libc.mbrtowc(code, piece, BigInt(piece.length), new Uint8Array(128)));
  return { code: code[0], length: length === -2 ? 0 : length };
}

// Not left to mbrtowc, which accepts code points past U+10FFFF.
function decodeUtf8(bytes: Uint8Array, start: number, end: number): Decoded {
  const lead = bytes[start];
  if (lead < 0xc2 || lead > 0xf4) return { code: 0, length: -1 };
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let code = lead & (0x7f >> length);
  for (let i = start + 1; i < start + length; i++) {
    if (i >= end) return { code: 0, length: 0 };
    if ((bytes[i] & 0xc0) !== 0x80) return { code: 0, length: -1 };
    code = code << 6 | bytes[i] & 0x3f;
  }
  const overlong = code < (length === 3 ? 0x800 : length === 4 ? 0x10000 : 0x80);
  const valid = !overlong && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return { code, length: valid ? length : -1 };
}

/** Text in the locale's character set; `null` if it holds a character that the set lacks. */
export function encodeText(text: string): Uint8Array | null {
  if (localeEncoding() === "UTF-8") {
    return text.isWellFormed() ? new TextEncoder().encode(text) : null;
  }
  const bytes: number[] = [];
  const piece = new Uint8Array(16);
  const state = new Uint8Array(128);
  for (const character of text) {
    const length = Number(libc.wcrtomb(piece, character.codePointAt(0)!, state));
    if (length < 0) return null;
    bytes.push(...piece.subarray(0, length));
  }
  return Uint8Array.from(bytes);
}
