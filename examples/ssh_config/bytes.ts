/**
 * Bytes as text, and back without loss. ssh knows no encoding, so a file may mix any. A byte that is
 * not UTF-8 stands in the text as a lone surrogate, U+DC80 to U+DCFF, which UTF-8 cannot hold.
 * @module
 */

const ESCAPE = 0xdc00;
const ESCAPED = /([\udc80-\udcff])/u;
const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Takes a character at a time, so that a bad byte spoils no neighbour. */
export function decode(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0, size; at < bytes.length; at += size) {
    const byte = bytes[at];
    size = byte < 0xc0 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    try {
      text += byte < 0x80 ? String.fromCharCode(byte) : utf8.decode(bytes.subarray(at, at + size));
    } catch {
      text += String.fromCharCode(ESCAPE + byte);
      size = 1;
    }
  }
  return text;
}

export function encode(text: string): Uint8Array {
  const encoder = new TextEncoder();
  return Uint8Array.from(
    text.split(ESCAPED).flatMap((part, i) =>
      i % 2 === 1 ? part.charCodeAt(0) - ESCAPE : [...encoder.encode(part)]
    ),
  );
}

/** `":"`, `U+00A0` or `byte A0`. */
export function nameOf(character: string): string {
  if (/[!-~]/.test(character)) return `"${character}"`;
  const hex = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  return ESCAPED.test(character) ? `byte ${hex.slice(2)}` : `U+${hex}`;
}
