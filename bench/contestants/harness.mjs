// Shared by the JavaScript contestants. Arguments: WORK BATCH BATCHES CORPUS.
import { readFileSync } from "node:fs";
import process from "node:process";

const [work, batch, batches, path] = process.argv.slice(2);
const corpus = readFileSync(path, "utf8").split("\n");

export { work };
export const fields = corpus.slice(0, 800), log = corpus.slice(800, 1800), cjk = corpus.slice(1800);

/** The text of a field in frame `n`, in which every row differs from the last frame's, or only one. */
export const fieldOf = (n, y, column) =>
  fields[(work === "frame" || y === 25 ? n % 2 * 400 : 0) + y * 8 + column];

/** Calls `run(first, end)` for each batch, and prints the nanoseconds of one step in the fastest. */
export function measure(run) {
  let best = Infinity;
  for (let i = 0; i < batches; i++) {
    const start = performance.now();
    run(i * batch, (i + 1) * batch);
    best = Math.min(best, performance.now() - start);
  }
  console.error(best * 1e6 / batch);
}
