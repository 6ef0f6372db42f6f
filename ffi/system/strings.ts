/**
 * Strings to and from C.
 * @module
 */

const encoder = new TextEncoder();

/**
 * Text as UTF-8, or bytes as they are, with the NUL that C expects at the end.
 *
 * ```ts
 * import { cString, ncurses } from "@deno-curses/curses/ffi";
 *
 * ncurses.setupterm(cString("vt100"), 1, new Int32Array(1));
 * ```
 */
export function cString(text: string | Uint8Array): Uint8Array {
  const bytes = typeof text === "string" ? encoder.encode(text) : text;
  const terminated = new Uint8Array(bytes.length + 1);
  terminated.set(bytes);
  return terminated;
}

/** A copy of the bytes of a C string. */
export function readBytes(pointer: Deno.PointerObject): Uint8Array {
  const view = new Deno.UnsafePointerView(pointer);
  let length = 0;
  while (view.getUint8(length) !== 0) length++;
  const bytes = new Uint8Array(length);
  if (length > 0) view.copyInto(bytes);
  return bytes;
}

/** Bytes as the code units of a string. */
export function sequenceOf(bytes: Uint8Array): string {
  let sequence = "";
  // In pieces, because each byte becomes an argument.
  for (let at = 0; at < bytes.length; at += 4096) {
    sequence += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 4096));
  }
  return sequence;
}

/** The reverse of {@linkcode sequenceOf}. */
export function bytesOf(sequence: string): Uint8Array {
  const bytes = new Uint8Array(sequence.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = sequence.charCodeAt(i);
  return bytes;
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const piece of pieces) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}

/**
 * A C string as UTF-8 text; `null` for NULL.
 *
 * ```ts
 * import { ncurses, readString } from "@deno-curses/curses/ffi";
 *
 * console.log(readString(ncurses.curses_version()));
 * ```
 */
export function readString(pointer: Deno.PointerValue): string | null {
  return pointer === null ? null : new TextDecoder().decode(readBytes(pointer));
}
