/**
 * Reads bytes as text, in the locale's character set or a window's.
 * @module
 */

import { quote } from "../../../ffi/system/error.ts";
import { decodeCharacter, localeEncoding } from "../../../ffi/system/locale.ts";
import { sequenceOf } from "../../../ffi/system/strings.ts";
import { string } from "../arguments.ts";

export const REPLACEMENT = 0xfffd;

// TextDecoder takes both of these names for Windows-1252.
const LATIN_1 = /^(iso.?8859.?1|latin.?1|l1)$/i;
const ASCII = /^((us.?)?ascii|ansi_x3\.4-1968)$/i;

/** Decodes in the locale's character set. Invalid bytes become U+FFFD or, if `strict`, give `null`. */
export function decodeLocale(bytes: Uint8Array, strict: boolean): string | null {
  if (localeEncoding() === "UTF-8") return decodeWith("utf-8", bytes, strict);
  let text = "";
  for (let at = 0; at < bytes.length;) {
    const { code, length } = decodeCharacter(bytes, at, bytes.length);
    if (length <= 0 && strict) return null;
    text += String.fromCodePoint(length > 0 ? code : REPLACEMENT);
    at += Math.max(length, 1);
  }
  return text;
}

/** `TextDecoder`'s name for each label met so far, since finding one can cost a throw. */
const names = new Map<string, string>();

function nameOf(label: string): string {
  if (!names.has(label)) {
    try {
      names.set(label, new TextDecoder(label).encoding);
    } catch {
      // Python writes its codecs' names with underscores.
      names.set(label, new TextDecoder(label.replaceAll("_", "-")).encoding);
    }
  }
  return names.get(label)!;
}

function decodeWith(label: string, bytes: Uint8Array, fatal: boolean): string | null {
  const decoder = new TextDecoder(nameOf(label), { fatal, ignoreBOM: true });
  try {
    return decoder.decode(bytes);
  } catch {
    return null;
  }
}

/** The text of `bytes`; `null` if they are not valid in `encoding`. */
export function decode(bytes: Uint8Array, encoding: string): string | null {
  if (encoding === localeEncoding()) return decodeLocale(bytes, true);
  if (LATIN_1.test(encoding)) return sequenceOf(bytes);
  if (ASCII.test(encoding)) return bytes.every((byte) => byte < 0x80) ? sequenceOf(bytes) : null;
  return decodeWith(encoding, bytes, true);
}

export function checkEncoding(value: unknown): string {
  const encoding = string("encoding", value);
  try {
    decode(new Uint8Array(0), encoding);
    return encoding;
  } catch {
    throw new RangeError(
      `Unknown encoding ${quote(encoding)}; try "UTF-8" or "ISO-8859-1"`,
    );
  }
}
