// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// On a real terminal, a question takes only the keys that were meant for it.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { itWith, outputOf } from "../support/needs.ts";
import { Pty, ROOT } from "../support/pty.ts";

const IMPORT = `import { alert, choose, confirm, progress, prompt } from "${ROOT}src/dialog.ts";
  import { Menu } from "${ROOT}src/menu.ts";`;
const DOWN = "\x1b[B";

const start = (source, options) => new Pty({ lines: 14, cols: 70 }).run(IMPORT + source, options);

/** The last line that the program printed. It must end well, and leave the terminal whole. */
async function printed(pty) {
  assertEquals([(await pty.exited()).status, pty.damage()], [0, []]);
  return pty.text().split("\n").at(-1);
}

describe("keys typed ahead", () => {
  it("while a script works, do not answer its question", async () => {
    // The script works until a whole line has come, which leaves the next line waiting.
    await using pty = start(`Deno.stdin.readSync(new Uint8Array(1));
      console.log(await confirm("Wipe the disk?"));`);
    pty.type("\nhistory\nhistory");
    await pty.waitFor("Wipe the disk?");
    pty.type("n");
    assertMatch(await printed(pty), /^false/);
  });

  it("over the program's own screen, do", async () => {
    await using pty = start(`{
        using screen = curses.openScreen();
        screen.stdscr.addstr("ready");
        await screen.stdscr.nextEvent();
        var answer = await confirm("Delete?");
      }
      console.log(answer);`);
    await pty.waitFor("ready");
    pty.type("dy");
    assertEquals(await printed(pty), "true");
  });

  /** The program's clock stands still but for `pass(ms)`, so that a slow machine changes nothing. */
  const CLOCK = `const realNow = performance.now.bind(performance);
    const pass = (ms) => { const now = performance.now() + ms; performance.now = () => now; };`;

  for (const [ms, expected] of [[300, "b"], [501, "a"]]) {
    it(`an Enter ${ms} ms after y ${ms < 500 ? "belongs to that answer" : "chooses"}`, async () => {
      await using pty = start(`${CLOCK} curses.openScreen(); pass(0);
        await confirm("Go on?");
        pass(${ms});
        const item = await choose("Which?", ["a", "b"]);
        performance.now = realNow;
        curses.endwin();
        console.log(item);`);
      await pty.waitFor("Go on?");
      pty.type("y");
      await pty.waitFor("Which?");
      pty.type(ms < 500 ? `\r${DOWN}\r` : "\r");
      assertEquals(await printed(pty), expected);
    });
  }

  for (const read of ["(await win.nextEvent()).key", "win.getkey()"]) {
    it(`an Enter after y does not reach the program's own ${read}`, async () => {
      await using pty = start(`${CLOCK} const win = curses.openScreen().stdscr; pass(0);
        await confirm("Go on?");
        pass(120);
        win.addstr("reading");
        const key = ${read};
        performance.now = realNow;
        curses.endwin();
        console.log(JSON.stringify(key));`);
      await pty.waitFor("Go on?");
      pty.type("y");
      await pty.waitFor("reading");
      pty.type("\rx");
      assertEquals(await printed(pty), '"x"');
    });
  }

  it("do not answer a question that another had covered", async () => {
    await using pty = start(`curses.openScreen();
      const answers = await Promise.all([confirm("Wipe the disk?"), confirm("Go on with the work?")]);
      curses.endwin();
      console.log(...answers);`);
    await pty.waitFor("Go on");
    pty.type("yy");
    await pty.waitFor("Wipe the disk?");
    pty.type("n");
    assertEquals(await printed(pty), "false true");
  });

  const ASK = `const answer = await confirm("Wipe the disk?"); console.log("got", answer);`;
  const RESUMED = {
    "that was stopped": [ASK, "%", async (pty) => {
      await pty.waitFor("Wipe the disk?");
      pty.type("\x1a");
    }],
    "over a screen that opened in the background": [
      `curses.openScreen({ capture: true }); ${ASK}`,
      "set -b; % &",
    ],
  };
  for (const [name, [source, line, stop]] of Object.entries(RESUMED)) {
    it(`with fg do not answer a question ${name}`, async () => {
      await using pty = new Pty({ cols: 200 }).runInShell(IMPORT + source, { line });
      await stop?.(pty);
      await pty.waitFor("Stopped");
      pty.type("fg\ny");
      await pty.waitFor(/Wipe the disk|got/);
      pty.type("n");
      await pty.waitFor("got ");
      assertMatch(pty.text(), /got false/);
    });
  }

  it("an Enter right behind y does not answer a prompt on the next screen", async () => {
    await using pty = start(`await confirm("Go on?"); console.log(await prompt("Name?"));`);
    await pty.waitFor("Go on?");
    pty.type("y\rweb\r");
    assertEquals(await printed(pty), "web");
  });

  it("a name and a password typed in one go both arrive, and are not echoed", async () => {
    await using pty = start(`const name = await prompt("Name?");
      console.log(name, (await prompt("Password?", { password: true })).length);`);
    await pty.waitFor("Name?");
    pty.type("root\rZZZZZZZZZZZZ\r");
    assertEquals(await printed(pty), "root 12");
    assert(!pty.output.includes("Z"));
  });
});

describe("a dialog", () => {
  it("refuses, in the C locale, a password that it cannot read", async () => {
    await using pty = start(`console.log(await prompt("Password?", { password: true }));`, {
      env: { LC_ALL: "C" },
    });
    await pty.waitFor("Password?");
    pty.type("pä1\r");
    await pty.waitFor("has an unreadable character");
    pty.type("\x15pa1\r");
    assertEquals(await printed(pty), "pa1");
  });

  itWith("GNU screen", "is canceled by Escape under GNU screen", async () => {
    await using pty = new Pty({ lines: 14, cols: 70 });
    const script = pty.script(`${IMPORT}
      const own = await confirm("Own screen?");
      using screen = curses.openScreen({ mouse: true });
      await alert(\`Got \${own} \${await prompt("Over a screen?")}\`);`);
    const env = { SCREENDIR: Deno.makeTempDirSync() };
    const program = [Deno.execPath(), "run", "-q", "--no-config", "--allow-ffi", script];
    try {
      pty.spawn(["screen", "-c", "/dev/null", ...program], env);
      for (const question of ["Own screen?", "Over a screen?"]) {
        await pty.waitFor(question);
        pty.type("\x1b");
      }
      await pty.waitFor("Got false null");
    } finally {
      outputOf("screen", ["-X", "quit"], { env });
      Deno.removeSync(env.SCREENDIR, { recursive: true });
    }
  });

  itWith("OpenSSL", "lets a child of progress ask for a password", async () => {
    await using pty = start(
      `const options = { args: ["passwd", "-1", "-salt", "x"], stdin: "inherit" };
      const { stdout } = await progress("Hashing", () => new Deno.Command("openssl", options).output());
      console.log(new TextDecoder().decode(stdout).trim());`,
      { flags: ["--allow-ffi", "--allow-run"] },
    );
    await pty.waitFor("Password:");
    pty.type("secret\r");
    const expected = outputOf("openssl", ["passwd", "-1", "-salt", "x", "secret"]);
    assertEquals(await printed(pty), expected.trim());
  });
});

const LOOPS = {
  "a dialog": `await choose("Which?", ["first", "second"])`,
  "a running menu": `await new Menu(curses.initscr(), { items: ["first", "second"] }).run()`,
};
for (const [name, call] of Object.entries(LOOPS)) {
  it(`Ctrl-L repaints ${name} that a broadcast has marked`, async () => {
    await using pty = start(call);
    await pty.waitFor("second");
    const before = pty.text();
    Deno.writeTextFileSync(pty.path, "\r\nBroadcast\r\n");
    await pty.waitFor("Broadcast");
    pty.type("\x0c");
    await pty.waitFor(() => pty.text() === before);
  });
}

it("a menu that runs in line mode shows each move, and puts the mode back", async () => {
  await using pty = start(`const win = curses.initscr();
    curses.nocbreak();
    const item = await new Menu(win, { items: ["first", "second"] }).run();
    const cbreak = curses.is_cbreak();
    curses.endwin();
    console.log(item, cbreak);`);
  await pty.waitFor("> first");
  pty.type(DOWN);
  await pty.waitFor("> second");
  pty.type("\r");
  assertEquals(await printed(pty), "second false");
});
