// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Who answers a command's questions: `spawn`'s `input`, in a text view and in `progress`.
import { assert, assertEquals, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { STARTS_SESSIONS } from "../../ffi/system/platform.ts";
import { progress } from "../../src/dialog.ts";
import { Focus, splitRows } from "../../src/layout.ts";
import { TextView } from "../../src/textview.ts";
import { tempFolder } from "../support/folder.ts";
import { itWith, outputOf } from "../support/needs.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { feed, find, keyEvent, runScript, screenOf, shows } from "../support/screen.ts";

const USER = { input: "user" };
const ASK_PASSWORD = `printf 'Password: '; stty -echo; read -r secret; stty echo; echo`;
/** Prints each byte that it gets, up to a full stop, with `E` for Escape. */
const SHOW_BYTES = `export LC_ALL=C; stty raw -echo; printf ready
  while key=$(dd bs=1 count=1 2>/dev/null); [ "$key" != . ]; do
    printf %s "$key" | tr '\\033\\r\\177\\001\\003' ERDAC
  done`;

function open({ lines = 6, cols = 40, ...options } = {}) {
  const t = screenOf(lines, cols), view = new TextView(t.win, { ansi: true, ...options });
  const sh = (script, more) => view.spawn("sh", { args: ["-c", script], ...more });
  const cursorAt = (y, x) =>
    t.waitFor(() => t.cursor().visible && t.cursor().y === y && t.cursor().x === x);
  // It ends when the terminal closes.
  const running = view.run();
  return { t, view, sh, cursorAt, running, [Symbol.dispose]: () => t.close() };
}

describe("a password", { ignore: !STARTS_SESSIONS }, () => {
  it("goes to the command that asks, shows nowhere, and then the keys are the view's again", async () => {
    using v = open();
    await using _child = v.sh(`${ASK_PASSWORD}; echo "got \${#secret}"; read more`);
    await v.cursorAt(0, 10);
    v.t.type("q3/Tail\r");
    await v.t.waitFor(() => shows(v.t, "got 7") && !v.t.cursor().visible);
    assertEquals([v.view.text, v.view.search], ["Password: \ngot 7\n", null]);
    v.t.press("q");
    await v.running;
  });

  it("is noticed with no output, comes into sight, and ends a search that is being typed", async () => {
    using v = open({ text: "line\n".repeat(20) });
    using folder = tempFolder();
    const script = `printf 'Password: '; until [ -e go ]; do sleep 0.02; done
      stty -echo; read secret; [ "$secret" = abc ]`;
    await using child = v.sh(script, { cwd: folder.path });
    v.t.type("/x");
    await v.t.waitFor(() => shows(v.t, "/x") && v.view.text.includes("Password"));
    Deno.writeTextFileSync(`${folder.path}/go`, "");
    await v.cursorAt(5, 10);
    assertEquals(v.t.lines()[5], "Password:");
    v.t.type("abc\r");
    assert((await child.status).success);
  });

  it("goes whole to the first that asks, before a newer command that takes all keys", async () => {
    using v = open({ follow: true });
    await using later = v.sh(`read go; stty -echo; printf 'Password: '; read s; echo "second $s"`);
    await using first = v.sh(`${ASK_PASSWORD}; echo "first $secret"`);
    await using _cat = v.sh("exec sed s/^/cat:/", USER);
    await v.cursorAt(0, 10);
    v.t.type("on");
    later.write("\n");
    await v.t.waitFor(/Password:[^]*Password:/);
    v.t.type("e\r");
    await v.t.waitFor("first one");
    await first.status;
    v.t.type("two\r");
    await v.t.waitFor("second two");
    // Until it has ended, its terminal still has echo off, as if it asked again.
    await later.status;
    v.t.type("three\r");
    await v.t.waitFor("cat:three");
  });

  it("is not given to a view that does not have the focus", async () => {
    using t = screenOf(6, 40);
    const [top, bottom] = splitRows(t.win, [3, 3]).map((win) => new TextView(win));
    using focus = new Focus([top, bottom]);
    await using child = bottom.spawn("sh", { args: ["-c", `${ASK_PASSWORD}; echo "[$secret]"`] });
    await t.waitFor("Password:");
    feed(focus, "j", "Tab");
    await t.waitFor(() => t.cursor().visible);
    feed(focus, "k", "Enter");
    await child.status;
    assertEquals(bottom.text, "Password: \n[k]\n");
  });

  it("under progress, does not go into a search of the dialog's own text", async () => {
    using t = screenOf(24, 70);
    const searching = Promise.withResolvers();
    const done = progress("line\n".repeat(40), async ({ log }) => {
      await searching.promise;
      const script = `stty -echo; printf 'Password: '; read secret; [ "$secret" = abc ]`;
      return (await log.spawn("sh", { args: ["-c", script] }).status).code;
    });
    t.type("/x");
    await t.waitFor("/x");
    searching.resolve();
    await t.waitFor("Password:");
    t.type("abc\r");
    assertEquals(await done, 0);
  });

  itWith("OpenSSH", "unlocks a key under progress, on a real terminal", async () => {
    using folder = tempFolder();
    const key = `${folder.path}/key`;
    outputOf("ssh-keygen", ["-q", "-t", "ed25519", "-N", "k3/Tail", "-f", key]);
    await using pty = new Pty().run(
      `import { progress } from "${ROOT}src/dialog.ts";
      const { code } = await progress("Reading", ({ log }) =>
        log.spawn("ssh-keygen", { args: ["-y", "-f", "${key}"] }).status);
      Deno.exit(code);`,
      { flags: ["-A"] },
    );
    await pty.waitFor(() => pty.text().includes("Enter passphrase") && pty.cursor().visible);
    pty.type("k3/Tail\r");
    assertEquals([(await pty.exited()).status, pty.output.includes("Tail")], [0, false]);
  });
});

describe('input: "user"', { ignore: !STARTS_SESSIONS }, () => {
  for (const ansi of [true, false]) {
    it(`answers rm -i, after a Backspace over é, ${ansi ? "with" : "without"} ansi`, async () => {
      using v = open({ ansi, cols: 70 });
      using folder = tempFolder({ file: "x" });
      const options = { args: ["-i", "file"], cwd: folder.path, ...USER };
      await using child = v.view.spawn("rm", options);
      await v.t.waitFor("?");
      v.t.type("é");
      await v.t.waitFor("? é");
      v.t.type("\x7fy\r");
      await child.status;
      assertMatch(v.view.text, /\? y\n$/);
      assertEquals([...Deno.readDirSync(folder.path)], []);
    });
  }

  it("shows a line that readline edits, with the cursor in it", async () => {
    using v = open();
    const args = ["-c", `read -ep '> ' line; echo "[$line]"`];
    await using child = v.view.spawn("bash", { args, env: { INPUTRC: "/dev/null" }, ...USER });
    await v.cursorAt(0, 2);
    v.t.type("ab");
    v.t.press("ArrowLeft");
    await v.t.waitFor("> ab");
    await v.cursorAt(0, 3);
    v.t.type("_\r");
    await child.status;
    assertEquals(v.view.text, "> a_b\n[a_b]\n");
  });

  it("sends keys and pastes as xterm does, in the modes that the command has set", async () => {
    const chords = "q / Enter Backspace Ctrl-a Ctrl-c Alt-é ArrowUp Ctrl-ArrowLeft Delete F1 F20";
    const sent = [];
    for (const modes of ["", "\\033[?1;2004h"]) {
      using v = open({ cols: 80 });
      await using child = v.sh(`printf '${modes}'; ${SHOW_BYTES}`, USER);
      await v.t.waitFor("ready");
      feed(v.view, ...chords.split(" "));
      v.view.handle({ type: "paste", text: "a\r\nb\x1b\x03" });
      feed(v.view, ".");
      await child.status;
      sent.push(v.view.text);
    }
    assertEquals(sent, [
      "readyq/RDACEéE[AE[1;5DE[3~EOPaRb\n",
      "readyq/RDACEéEOAE[1;5DE[3~EOPE[200~aRbE[201~\n",
    ]);
  });

  it("leaves paging to the view, Tab and Escape to the program, and goes back on a key", async () => {
    using v = open({ text: "line\n".repeat(20), follow: true });
    await using _child = v.sh("exec cat", USER);
    await v.cursorAt(5, 0);
    assertEquals(v.t.lines().slice(4), ["line", ""]);
    const outcomes = ["PageUp", "Tab", "Escape"].map((key) => v.view.handle(keyEvent(key)).status);
    assertEquals([outcomes, v.view.topLine], [["handled", "ignored", "canceled"], 8]);
    v.t.type("x");
    await v.cursorAt(5, 1);
  });

  it("keeps the cursor in sight in a long line, wrapped or not", async () => {
    using v = open({ cols: 10 });
    await using _child = v.sh("printf 'Your 漢字 name: '; read name", USER);
    await v.t.waitFor("name:");
    await v.cursorAt(1, 6);
    v.view.wrap = false;
    await v.cursorAt(0, 9);
    assertEquals(v.t.lines()[0], "字 name:");
  });

  it("gives no keys to a command that has been aborted", async () => {
    using v = open();
    const stop = new AbortController();
    const child = v.sh("trap '' TERM; echo ready; read line", { signal: stop.signal, ...USER });
    await v.t.waitFor("ready");
    stop.abort();
    v.t.press("q");
    await v.running;
    child.kill("SIGKILL");
    await child[Symbol.asyncDispose]();
  });

  it("in progress, leaves the Cancel button to the mouse, and Escape with no room for the log", async () => {
    for (const cancel of ["click", "Escape", "small"]) {
      using t = screenOf(24, 70);
      const done = progress("", async ({ log, signal }) => {
        await using child = log.spawn("sed", { args: ["s/^/got /"], signal, ...USER });
        return (await child.status).signal;
      });
      await t.waitFor("Enter answer");
      t.type("q \r");
      await t.waitFor("got q");
      if (cancel === "small") t.resize(3, 70);
      if (cancel === "click") t.click(...find(t, "Cancel"));
      else t.press("Escape");
      assertEquals(await done, "SIGTERM");
    }
  });

  it("in progress, gives Enter to the Close button once the task has failed", async () => {
    using t = screenOf(24, 70);
    let child;
    const done = progress("", ({ log }) => {
      child = log.spawn("cat", USER);
      throw new Error("No good");
    });
    await t.waitFor("No good");
    t.press("Enter");
    await assertRejects(() => done, Error, "No good");
    await child[Symbol.asyncDispose]();
  });
});

describe('input: "none"', { ignore: !STARTS_SESSIONS }, () => {
  it("has no stdin and no /dev/tty, takes no write, and prints to a terminal as before", async () => {
    using v = open();
    const script = `cat; (: </dev/tty) 2>/dev/null || echo no tty; [ -t 1 ] && [ -t 2 ] &&
      trap 'stty size <&2; exit' WINCH; echo ready; while :; do sleep 0.02; done`;
    await using child = v.sh(script, { input: "none" });
    child.write("typed\n");
    await v.t.waitFor("ready");
    v.t.resize(5, 30);
    await child.status;
    assertEquals(v.view.text, "no tty\nready\n5 30\n");
  });

  itWith("git", 'and "user" with no terminal both fail git\'s question at once', async () => {
    const { out, err } = await runScript(
      `import { progress } from "REPO/src/dialog.ts";
      const ask = ["-c", "printf 'url=https://example.invalid\\\\n' | git credential fill"];
      for (const input of ["none", "user"]) {
        await progress("", async ({ log }) => {
          console.log((await log.spawn("sh", { args: ask, input }).status).code);
        }, { unattended: true });
      }`,
      { flags: ["-A"] },
    );
    assertEquals([out, err.match(/could not read Username/g)?.length], ["128\n128\n", 2]);
  });

  it('is what "user" means on a screen that is no terminal', async () => {
    const { code } = await runScript(
      `import { TextView } from "REPO/src/textview.ts";
      await new TextView(curses.initscr()).spawn("cat", { input: "user" }).status;`,
      { flags: ["-A"] },
    );
    assertEquals(code, 0);
  });

  it("and its like are the only values", () => {
    using v = open();
    assertThrows(() => v.sh(":", { input: "inherit" }), RangeError, '"user" or "none"');
    assertThrows(() => v.sh(":", { input: true }), TypeError);
  });
});

describe("a query", { ignore: !STARTS_SESSIONS }, () => {
  it("for the device's type is answered, after a query for a colour that is not", async () => {
    using v = open();
    await using _child = v.sh(`stty raw -echo; printf '\\033]11;?\\a\\033[c\\033[0c'
      head -c 14 | tr -d '\\033'`);
    await v.t.waitFor("[?1;2c[?1;2c");
  });

  it("is answered if the command sets the modes only afterwards", async () => {
    using v = open();
    await using _child = v.sh(
      `printf '\\033[6n'; sleep 0.1; stty raw -echo; head -c 6 | tr -d '\\033'`,
    );
    await v.t.waitFor("[1;1R");
  });

  it("that is only part of some output joins no answer, read by lines or by keys", async () => {
    using v = open();
    using folder = tempFolder();
    const script = `printf 'a\\033[6nb\\033[c'; read line; printf '[%s]\\033[6n.' "$line"
      until [ -e go ]; do sleep 0.02; done; stty raw -echo; sleep 0.2; printf ready; head -c 1`;
    await using child = v.sh(script, { cwd: folder.path });
    await v.t.waitFor("ab");
    child.write("one\n");
    await v.t.waitFor("].");
    Deno.writeTextFileSync(`${folder.path}/go`, "");
    await v.t.waitFor("ready");
    child.write("!");
    await child.status;
    assertEquals(v.view.text, "abone\n[one].ready!\n");
  });
});
