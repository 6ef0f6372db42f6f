// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { DOWNLOAD_SETTINGS } from "../support/environment.ts";
import { ROOT } from "../support/pty.ts";

it("no sequence of calls crashes, aborts or exits the process", async () => {
  const { code, signal, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "--quiet",
      "-A",
      "--import-map",
      `${ROOT}tests/support/offline/import_map.json`,
      `${ROOT}tests/fuzz/main.ts`,
      "40000",
    ],
    env: {
      // Deno may have to download fast-check.
      ...DOWNLOAD_SETTINGS,
      // glibc then fills freed memory with junk, so that a use after free is not a lucky success.
      MALLOC_PERTURB_: "165",
      GLIBC_TUNABLES: "glibc.malloc.tcache_count=0",
    },
  }).output();
  const [out, err] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  assertEquals([code, signal], [0, null], err);
  const [, played, succeeded] = /survived (\d+) calls, of which (\d+) succeeded/.exec(out).map(
    Number,
  );
  assert(played >= 40000 && succeeded > played / 3, out);
});
