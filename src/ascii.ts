/**
 * ASCII's control codes by name, and tests of characters that ignore the locale. Each function takes a
 * code, such as `getch` gives, a string of one character, or a cell, such as `in_wch` gives. A cell
 * with combining marks is in no class, and a conversion returns its text unchanged.
 * @module
 */

import { arity, bits, wrongType } from "./core/arguments.ts";
import { isComplexchar } from "./core/draw/complexchar.ts";
import type { complexchar } from "./core/types.ts";

/** Null, Ctrl-@. */
export const NUL = 0x00;
/** Start of heading, Ctrl-A. */
export const SOH = 0x01;
/** Start of text, Ctrl-B. */
export const STX = 0x02;
/** End of text, Ctrl-C. */
export const ETX = 0x03;
/** End of transmission, Ctrl-D. */
export const EOT = 0x04;
/** Enquiry, Ctrl-E. */
export const ENQ = 0x05;
/** Acknowledge, Ctrl-F. */
export const ACK = 0x06;
/** Bell, Ctrl-G. */
export const BEL = 0x07;
/** Backspace, Ctrl-H. */
export const BS = 0x08;
/** Horizontal tab, Ctrl-I. */
export const HT = 0x09;
/** Line feed, Ctrl-J. */
export const LF = 0x0a;
/** Vertical tab, Ctrl-K. */
export const VT = 0x0b;
/** Form feed, Ctrl-L. */
export const FF = 0x0c;
/** Carriage return, Ctrl-M. */
export const CR = 0x0d;
/** Shift out, Ctrl-N. */
export const SO = 0x0e;
/** Shift in, Ctrl-O. */
export const SI = 0x0f;
/** Data link escape, Ctrl-P. */
export const DLE = 0x10;
/** Device control 1 (XON), Ctrl-Q. */
export const DC1 = 0x11;
/** Device control 2, Ctrl-R. */
export const DC2 = 0x12;
/** Device control 3 (XOFF), Ctrl-S. */
export const DC3 = 0x13;
/** Device control 4, Ctrl-T. */
export const DC4 = 0x14;
/** Negative acknowledge, Ctrl-U. */
export const NAK = 0x15;
/** Synchronous idle, Ctrl-V. */
export const SYN = 0x16;
/** End of transmission block, Ctrl-W. */
export const ETB = 0x17;
/** Cancel, Ctrl-X. */
export const CAN = 0x18;
/** End of medium, Ctrl-Y. */
export const EM = 0x19;
/** Substitute, Ctrl-Z. */
export const SUB = 0x1a;
/** Escape, Ctrl-[. */
export const ESC = 0x1b;
/** File separator, Ctrl-\. */
export const FS = 0x1c;
/** Group separator, Ctrl-]. */
export const GS = 0x1d;
/** Record separator, Ctrl-^. */
export const RS = 0x1e;
/** Unit separator, Ctrl-_. */
export const US = 0x1f;
/** Space. */
export const SP = 0x20;
/** Another name for `HT`. */
export const TAB = 0x09;
/** Another name for `LF`. */
export const NL = 0x0a;
/** Delete. */
export const DEL = 0x7f;

/** The names of the codes from 0 to 32. */
export const controlnames: readonly string[] = Object.freeze(
  ("NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE " +
    "DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP").split(" "),
);

/** The code of an argument, or `null` for a cell with combining marks, which has several. */
function codeOf(name: string, count: number, c: unknown): number | null {
  arity(name, count, 1);
  if (typeof c === "number") return bits(name, c);
  const text = isComplexchar(c) ? c.text : c;
  if (typeof text !== "string") {
    throw wrongType(name, "a number, a string of one character or a complexchar", c);
  }
  const code = text.codePointAt(0);
  if (code !== undefined && text.length === (code > 0xffff ? 2 : 1)) return code;
  if (isComplexchar(c)) return null;
  throw new TypeError(`${name}(): expected one character, got a string of ${[...text].length}`);
}

function matches(name: string, count: number, c: unknown, pattern: RegExp): boolean {
  const code = codeOf(name, count, c);
  return code !== null && code >= 0 && code <= DEL && pattern.test(String.fromCharCode(code));
}

/** Whether `c` is an ASCII letter or digit. */
export function isalnum(c: number | string | complexchar): boolean {
  return matches("isalnum", arguments.length, c, /[A-Za-z0-9]/);
}

/** Whether `c` is an ASCII letter. */
export function isalpha(c: number | string | complexchar): boolean {
  return matches("isalpha", arguments.length, c, /[A-Za-z]/);
}

/** Whether `c` is a code from 0 to 127. */
export function isascii(c: number | string | complexchar): boolean {
  return matches("isascii", arguments.length, c, /[^]/);
}

/** Whether `c` is a space or a tab. */
export function isblank(c: number | string | complexchar): boolean {
  return matches("isblank", arguments.length, c, /[ \t]/);
}

/** Whether `c` is a control code: 0 to 31, or 127. */
export function iscntrl(c: number | string | complexchar): boolean {
  return matches("iscntrl", arguments.length, c, /[^ -~]/);
}

/** Whether `c` is a code from 0 to 31. */
export function isctrl(c: number | string | complexchar): boolean {
  return matches("isctrl", arguments.length, c, /[^ -\x7f]/);
}

/** Whether `c` is a decimal digit. */
export function isdigit(c: number | string | complexchar): boolean {
  return matches("isdigit", arguments.length, c, /[0-9]/);
}

/** Whether `c` is printable ASCII other than a space. */
export function isgraph(c: number | string | complexchar): boolean {
  return matches("isgraph", arguments.length, c, /[!-~]/);
}

/** Whether `c` is a lower-case ASCII letter. */
export function islower(c: number | string | complexchar): boolean {
  return matches("islower", arguments.length, c, /[a-z]/);
}

/** Whether `c` is printable ASCII, the space included. */
export function isprint(c: number | string | complexchar): boolean {
  return matches("isprint", arguments.length, c, /[ -~]/);
}

/** Whether `c` is printable ASCII other than a space, letter or digit. */
export function ispunct(c: number | string | complexchar): boolean {
  return matches("ispunct", arguments.length, c, /[!-/:-@[-`{-~]/);
}

/** Whether `c` is a space, tab, line feed, vertical tab, form feed or carriage return. */
export function isspace(c: number | string | complexchar): boolean {
  return matches("isspace", arguments.length, c, /\s/);
}

/** Whether `c` is an upper-case ASCII letter. */
export function isupper(c: number | string | complexchar): boolean {
  return matches("isupper", arguments.length, c, /[A-Z]/);
}

/** Whether `c` is a hexadecimal digit. */
export function isxdigit(c: number | string | complexchar): boolean {
  return matches("isxdigit", arguments.length, c, /[0-9A-Fa-f]/);
}

/** Whether `c` is past ASCII: 128 or more. */
export function ismeta(c: number | string | complexchar): boolean {
  const code = codeOf("ismeta", arguments.length, c);
  return code !== null && code > DEL;
}

/** Changes the code of `c`, and gives a number for a number and text for anything else. */
function convert(
  name: string,
  count: number,
  c: unknown,
  change: (code: number) => number,
): number | string {
  const code = codeOf(name, count, c);
  if (code === null) return String(c);
  return typeof c === "number" ? change(code) : String.fromCodePoint(change(code));
}

/** The low seven bits of a code. */
export function ascii(c: number): number;
/** The low seven bits of a character. */
export function ascii(c: string | complexchar): string;
export function ascii(c: number | string | complexchar): number | string {
  return convert("ascii", arguments.length, c, (code) => code & 0x7f);
}

/** The control code (the low five bits) of a code. */
export function ctrl(c: number): number;
/** The control code (the low five bits) of a character. */
export function ctrl(c: string | complexchar): string;
export function ctrl(c: number | string | complexchar): number | string {
  return convert("ctrl", arguments.length, c, (code) => code & 0x1f);
}

/** A code with its eighth bit set. */
export function alt(c: number): number;
/** A character with its eighth bit set. */
export function alt(c: string | complexchar): string;
export function alt(c: number | string | complexchar): number | string {
  return convert("alt", arguments.length, c, (code) => code | 0x80);
}

/** `c` in printable form: `"^A"` for a control code, `"^?"` for 127, and `"!"` first if bit 8 is set. */
export function unctrl(c: number | string | complexchar): string {
  const code = codeOf("unctrl", arguments.length, c);
  if (code === null) return String(c);
  const low = code & 0x7f;
  const text = low < SP || low === DEL
    ? `^${String.fromCharCode(low ^ 0x40)}`
    : String.fromCharCode(low);
  return code & 0x80 ? `!${text}` : text;
}
