// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// deno task stress [RUNS] [SEED] [PATTERN]: runs each case that many times, 1,000 by default.
import { CASES, randomFrom } from "./cases.ts";

const [runs = 1000, seed = 1] = Deno.args.slice(0, 2).map(Number), AT_ONCE = 6;
let failures = 0;
for (const [name, run] of Object.entries(CASES)) {
  if (!name.match(Deno.args[2] ?? "")) continue;
  let started = 0, failed = 0;
  await Promise.all(Array.from({ length: AT_ONCE }, async () => {
    while (started < runs) {
      const own = seed + started++;
      await run(randomFrom(own)).catch((error) => {
        failed++;
        console.error(`${name}, seed ${own}: ${error.message}`);
      });
    }
  }));
  console.log(`${failed} of ${runs} failed: ${name}`);
  failures += failed;
}
Deno.exit(failures === 0 ? 0 : 1);
