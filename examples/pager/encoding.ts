// Tells a text's encoding from its first bytes. Code pages all look alike, so none is ever guessed.

const MARKS: readonly (readonly [encoding: string, bytes: readonly number[]])[] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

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

/**
 * UTF-16 with no mark gives itself away by its ASCII: each letter or line end has a zero byte,
 * always on the same side. Read the same way, binary data is full of control characters.
 */
export function findUtf16(head: Uint8Array): string | null {
  const sample = head.subarray(0, 4096);
  return ["utf-16le", "utf-16be"].find((encoding) => {
    const text = new TextDecoder(encoding).decode(sample, { stream: true });
    // deno-lint-ignore no-control-regex
    if (/[\0-\x06\x0e-\x19\ufffd]/.test(text)) return false;
    const ascii = text.match(/[ -~]/g)?.length ?? 0;
    return /[\r\n]/.test(text) || text.length >= 2 && ascii > text.length / 2;
  }) ?? null;
}
