// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { it } from "@std/testing/bdd";
import { progress } from "../../src/dialog.ts";
import { find, runScript, screenOf, shows } from "../support/screen.ts";

it("a failed step stays up with its log, which scrolls, until the user closes it", async () => {
  using t = screenOf(24, 70);
  let isOver = false;
  const done = assertRejects(
    () =>
      progress("Installing", async ({ log }) => {
        log.write("first step\n");
        const script = String.raw`seq 100; printf '\033[31mno space\033[m\n'; exit 3`;
        const { code } = await log.spawn("sh", { args: ["-c", script] }).status;
        throw new Error(`Failed with ${code}\x1b[2J`);
      }).finally(() => isOver = true),
    Error,
    "Failed with 3",
  );
  await t.waitFor("Failed with 3^[[2J");
  assertEquals([t.cell(...find(t, "no space")).fg, shows(t, "first step")], [1, false]);
  t.press("Home");
  await t.waitFor("first step");
  t.resize(1, 1);
  await t.idle();
  assert(!isOver);
  t.press("Enter");
  await done;
});

it("it closes by itself if the task ends well, throws with no log, or has been canceled", async () => {
  using t = screenOf(24, 70);
  assertEquals(await progress("", ({ log }) => (log.write("x"), 7)), 7);
  await assertRejects(() => progress("", () => JSON.parse("{")), SyntaxError);
  const canceled = progress("", async ({ log, signal }) => {
    const aborted = new Promise((resolve) => signal.onabort = resolve);
    await ReadableStream.from(["from a stream\n"]).pipeTo(log.writable());
    await aborted;
    throw new RangeError();
  });
  await t.waitFor("from a stream");
  t.press("Escape");
  await assertRejects(() => canceled, RangeError);
});

it("a command has the log's size, through a resize, and a long error goes into the log as text", async () => {
  using t = screenOf(24, 70);
  const done = progress("", async ({ log }) => {
    const script = "trap 'stty size; exit' WINCH; stty size; while :; do sleep 0.05; done";
    await log.spawn("sh", { args: ["-c", script] }).status;
    throw new Error("First line\nsecond\x1b[2K line");
  });
  await t.waitFor("10 62");
  t.resize(24, 60);
  await t.waitFor(/10 52[^]*second\?\[2K line/);
  t.press("Enter");
  await assertRejects(() => done, Error, "First line");
});

it("a task that throws ends its other commands, though the dialog stays to show the error", async () => {
  using t = screenOf(24, 70);
  let child;
  const done = progress("", ({ log, signal }) => {
    child = log.spawn("sleep", { args: ["600"], signal });
    throw new Error("No good");
  });
  await t.waitFor("No good");
  assertEquals((await child.status).signal, "SIGTERM");
  t.press("Enter");
  await assertRejects(() => done, Error, "No good");
});

it("with no terminal, the signal aborts when the task throws, and with the option's", async () => {
  const { out } = await runScript(
    `import { progress } from "REPO/src/dialog.ts";
    const outer = new AbortController();
    for (const end of [() => JSON.parse("{"), () => outer.abort(new RangeError())]) {
      await progress("", ({ signal }) => {
        signal.onabort = () => console.log(signal.reason.name);
        end();
      }, { unattended: true, signal: outer.signal }).catch(() => {});
    }`,
  );
  assertEquals(out, "SyntaxError\nRangeError\n");
});

it("with no terminal, the log goes to stderr", async () => {
  const { code, out, err } = await runScript(
    `import { progress } from "REPO/src/dialog.ts";
    await progress("", async ({ log }) => {
      log.write("one\\n");
      await log.spawn("sh", { args: ["-c", "echo two; printf $TERM"] }).status;
    }, { unattended: true });`,
    { flags: ["--allow-ffi", "--allow-run"] },
  );
  assertEquals([code, out, err], [0, "", "one\ntwo\ndumb\n"]);
});
