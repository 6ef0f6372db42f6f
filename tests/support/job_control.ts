// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Checks on a job that was started by `Pty.runInShell`.
import { assertEquals } from "@std/assert";

/** Waits until the shell has reported the job as stopped, and has the terminal again. */
export const stopped = (pty) =>
  pty.waitFor(() => pty.text().includes("Stopped") && pty.foreground === pty.pid);

/**
 * After a Ctrl-Z: the job stops with the terminal restored, `fg` brings back `picture` (anything that
 * `waitFor` takes), and `q` ends it cleanly, with no second stop.
 */
export async function assertStopsOnce(pty, picture) {
  await stopped(pty);
  assertEquals(pty.damage(), []);
  pty.type("fg\n");
  await pty.waitFor(picture);
  pty.type("q");
  await pty.prompt();
  assertEquals([pty.damage(), pty.text().split("Stopped").length], [[], 2]);
}
