// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The libraries of other systems, which are refused.
import { assertMatch } from "@std/assert";
import { itWith, MUSL } from "../support/needs.ts";
import { runScript } from "../support/screen.ts";

async function refusalOf(CURSES_LIBRARY) {
  const source = `try { curses.initscr(); } catch (error) { console.log(String(error)); }`;
  return (await runScript(source, { env: { CURSES_LIBRARY } })).out;
}

itWith("libncursesw5", "the ABI of libncursesw5 is refused", async () => {
  assertMatch(await refusalOf("libncursesw.so.5"), /libncursesw.so.5 .* unknown ABI/);
});

itWith("musl", "a library that is, or needs, musl is refused", async () => {
  assertMatch(await refusalOf(MUSL), /^CursesError: curses needs glibc, .* musl/);
});
