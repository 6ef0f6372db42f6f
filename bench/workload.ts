// The work that every contestant does, and the text that it does it with.

export const LINES = 50, COLS = 200;

/** How many times one batch repeats each piece of work. */
export const BATCHES = {
  addch: 500_000,
  ascii: 50_000,
  cjk: 50_000,
  row: 200,
  frame: 100,
  tail: 200,
};
export type Work = keyof typeof BATCHES;

/** A contestant runs this many batches, and reports the time of each. */
export const BATCH_COUNT = 12;

/**
 * One string a line: 800 fields of 24 characters (two frames of 50 rows of 8), then 1,000 log lines
 * of 60 ASCII characters, then 50 lines of 30 CJK characters.
 */
export function corpus(): string {
  let state = 1;
  const random = (n: number) => (state = state * 48271 % 0x7fffffff) % n;
  const lines = (count: number, length: number, next: () => string) =>
    Array.from({ length: count }, () => Array.from({ length }, next).join(""));
  const letter = () => "abcdefghijklmnopqrstuvwxyz0123456789    "[random(40)];
  const ideograph = () => String.fromCharCode(0x4e00 + random(3000));
  return [...lines(800, 24, letter), ...lines(1000, 60, letter), ...lines(50, 30, ideograph)].join(
    "\n",
  );
}
