// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A short run of `deno task stress`.
import { it } from "@std/testing/bdd";
import { CASES, randomFrom } from "../stress/cases.ts";

for (const [name, run] of Object.entries(CASES)) {
  it(`the terminal survives ${name}`, async () => {
    for (let seed = 1; seed <= 8; seed++) await run(randomFrom(seed));
  });
}
