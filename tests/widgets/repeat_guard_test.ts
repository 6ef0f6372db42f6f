// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A doubled or held Enter, and a double click, on a real pty. A test terminal delivers every key.
import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { tempFolder } from "../support/folder.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { find } from "../support/screen.ts";

const WIZARD = `await ask("", ["a", "b", "c"].map((name) => ({ name, page: "Page " + name })))`;

/** Runs a program whose clock is a file, so that a slow machine cannot turn a burst into single keys. */
function start(source, { opensScreen = true } = {}) {
  const pty = new Pty({ lines: 24, cols: 90 }), clock = pty.script("");
  const setClock = (ms) => {
    Deno.writeTextFileSync(`${clock}.new`, `${1000 + ms}`);
    Deno.renameSync(`${clock}.new`, clock);
  };
  setClock(0);
  pty.run(
    `import { ask, confirm, progress } from "${ROOT}src/dialog.ts";
    performance.now = () => Number(Deno.readTextFileSync("${clock}"));
    if (${opensScreen}) curses.openScreen({ mouse: true });
    ${source}`,
    { flags: ["--allow-ffi", "--allow-read"] },
  );
  /** Types at a time, and gives the screen once the program has taken it all. Ctrl-L shows when that is. */
  async function at(ms, keys) {
    const from = pty.output.length;
    setClock(ms);
    pty.type(`${keys}\x0c`);
    // deno-lint-ignore no-control-regex
    await pty.waitFor(() => /\x1b\[2J[^]*\x1b\[\?2026l$/.test(pty.output.slice(from)));
    await pty.drain();
    return pty.text();
  }
  return { pty, at, setClock, [Symbol.asyncDispose]: () => pty[Symbol.asyncDispose]() };
}

const clickOn = ([y, x]) => ["M", "m"].map((end) => `\x1b[<0;${x + 1};${y + 1}${end}`).join("");

for (
  const [name, presses, page] of [
    ["a doubled Enter turns one page", [[280, "\r"]], "b"],
    ["a held Enter turns one page, however late its first repeat", [[660, "\r\r"], [800, "\r"], [
      940,
      "\r",
    ]], "b"],
    ["a fresh Enter turns the next", [[400, "\r"]], "c"],
    ["so does one after a held key has been let go", [[500, "\r\r"], [900, "\r"]], "c"],
    ["so does one that follows another key", [[10, "x\r"]], "c"],
  ]
) {
  it(name, async () => {
    await using program = start(WIZARD);
    await program.pty.waitFor("Page a");
    let screen = await program.at(0, "\r");
    for (const [ms, keys] of presses) screen = await program.at(ms, keys);
    assertEquals(/Page (.)/.exec(screen)[1], page);
  });
}

it("a double click on Next turns one page", async () => {
  await using program = start(WIZARD);
  await program.pty.waitFor("Next");
  const click = clickOn(find(program.pty, "Next"));
  assert((await program.at(0, click + click)).includes("Page b"));
});

it("a doubled Enter on the last page does not answer the dialog that follows", async () => {
  await using program = start(
    `${WIZARD}; await confirm("Install?", { default: true }); await confirm("Late");`,
  );
  await program.pty.waitFor("Page a");
  assert((await program.at(0, "\rx\rx\r\r")).includes("Install?"));
});

for (const opensScreen of [true, false]) {
  const where = opensScreen ? "one screen" : "screens of their own";
  it(`nor does it, or a held one, after the program has worked, on ${where}`, async () => {
    await using program = start(
      `${WIZARD};
      while (performance.now() < 2000) await new Promise((resolve) => setTimeout(resolve, 5));
      await confirm("Install?", { default: true }); await confirm("Late");`,
      { opensScreen },
    );
    await program.pty.waitFor("Page a");
    program.pty.type("\rx\rx");
    await program.pty.waitFor("Page c");
    program.pty.type("\r\r");
    await program.pty.waitFor(() => !program.pty.text().includes("Page c"));
    program.setClock(1000);
    await program.pty.waitFor("Install?");
    for (const ms of [1030, 1170, 1310, 1450]) {
      assert((await program.at(ms, "\r")).includes("Install?"));
    }
    assert((await program.at(2500, "\r")).includes("Late"));
  });
}

it("an Enter that is held through a slow check turns one page", async () => {
  await using program = start(`
    async function validate() {
      while (performance.now() < 2000) await new Promise((resolve) => setTimeout(resolve, 5));
    }
    await ask("", ["a", "b", "c"].map((name) => ({ name, page: "Page " + name, default: "x", validate })));`);
  await program.pty.waitFor("Page a");
  assert((await program.at(0, "\r")).includes("Checking"));
  program.setClock(1000);
  await program.pty.waitFor("Page b");
  assert((await program.at(1030, "\r")).includes("Page b"));
});

it("a held Enter does not close a failure before it can be read", async () => {
  await using program = start(`
    await progress("", ({ log }) => (log.write("x"), Promise.reject(new Error("No space")))).catch(() => {});
    await confirm("Late");`);
  await program.pty.waitFor("No space");
  assert((await program.at(30, "\r\r")).includes("No space"));
});

it("a double click on a folder opens only that", async () => {
  using folder = tempFolder({ "outer/": "", "outer/inner/": "" });
  await using program = start(
    `await ask("", [{ name: "a", type: "path", default: "${folder.path}/" }]);`,
  );
  await program.pty.waitFor("outer/");
  const click = clickOn(find(program.pty, "outer/"));
  await program.at(0, click);
  await program.pty.waitFor("inner/");
  const screen = await program.at(200, click);
  assert(!screen.includes("outer/inner"), screen);
});
