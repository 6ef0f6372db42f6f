// Tells a text's encoding from its first bytes. Code pages all look alike, so none is ever guessed.

const MARKS: readonly (readonly [encoding: string, bytes: readonly number[]])[] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** Invalid bytes, and the control characters that text has no use for, except NUL. */
// deno-lint-ignore no-control-regex
const NOT_TEXT = /[\x01-\x06\x0e-\x19\ufffd]/g;

/** Whether `head` stops in the middle of what may be a byte-order mark. */
export function isPartOfMark(head: Uint8Array): boolean {
  return MARKS.some(([, mark]) =>
    head.length < mark.length && head.every((byte, i) => byte === mark[i])
  );
}

/** The encoding that a byte-order mark declares, and the length of the mark. */
export function findMark(head: Uint8Array): { encoding: string; length: number } | null {
  const found = MARKS.find(([, mark]) => mark.every((byte, i) => byte === head[i]));
  return found ? { encoding: found[0], length: found[1].length } : null;
}

const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

/**
 * Finds UTF-16 that has no mark. Almost any text can be read as UTF-16, where it turns into Chinese,
 * and a stray NUL beside a line end even gives it a line end. So it takes more than that.
 */
export function findUtf16(head: Uint8Array): string | null {
  const read = (encoding: string) =>
    new TextDecoder(encoding).decode(head.subarray(0, 4096), { stream: true });
  const narrow = read("utf-8");
  return ["utf-16le", "utf-16be"].find((encoding) => {
    const wide = read(encoding);
    if (wide.includes("\0") || count(wide, NOT_TEXT) > 0) return false;
    // ASCII gives itself away: each character has a zero byte, always on the same side.
    if (wide.length >= 2 && count(wide, /[ -~\t\r\n]/g) > wide.length / 2) return true;
    // Other scripts make no sense as UTF-8, and have that zero at their line ends at least.
    return count(narrow, NOT_TEXT) > narrow.length / 8 && !/[\ue000-\uf8ff]/.test(wide) &&
      count(wide, /[\r\n]/g) > count(narrow, /[\r\n]/g) / 2;
  }) ?? null;
}
