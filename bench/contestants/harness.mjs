// Shared by the JavaScript contestants. Arguments: WORK BATCH BATCHES CORPUS.
import { readFileSync, writeSync } from "node:fs";
import process from "node:process";

const [work, batch, batches, path] = process.argv.slice(2);
const corpus = readFileSync(path, "utf8").split("\n");

export { work };
export const fields = corpus.slice(0, 800), log = corpus.slice(800, 1800), cjk = corpus.slice(1800);

/** The text of a field in frame `n`, in which every row differs from the last frame's, or only one. */
export const fieldOf = (n, y, column) =>
  fields[(work === "frame" || y === 25 ? n % 2 * 400 : 0) + y * 8 + column];

/** The log's line on row `y` after step `n`; the first steps leave the top rows empty. */
export const lineOf = (n, y) => n + y < 49 ? "" : log[(n + y - 49) % 1000];

/** Gives the first step of each batch and its end. Then prints the nanoseconds of one step in each. */
export function* timedBatches() {
  const times = [];
  for (let i = 0; i < batches; i++) {
    const start = performance.now();
    yield [i * batch, (i + 1) * batch];
    times.push((performance.now() - start) * 1e6 / batch);
  }
  // A NUL marks the end of the last picture.
  writeSync(1, "\0");
  writeSync(2, times.join(" "));
}
