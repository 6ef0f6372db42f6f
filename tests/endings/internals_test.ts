// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// What the library assumes of Deno's internals. docs/deno-internals.md has the list.
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { Pty } from "../support/pty.ts";

it("starting the watchdog does not let Deno's progress bar erase the terminal", async () => {
  await using pty = new Pty();
  const path = pty.script(`console.log("above\\nbelow\\x1b[2A"); curses.onExit(() => {});`);
  // With --quiet there would be no progress bar.
  await pty.spawn([Deno.execPath(), "run", "--no-config", "--allow-ffi", path]).exited();
  assertEquals(pty.text(), "above\nbelow");
});
