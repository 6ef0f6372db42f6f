// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// curses beside npm packages, other threads, Deno's watcher and sudo.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { DOWNLOAD_SETTINGS } from "../support/environment.ts";
import { itWith, outputOf } from "../support/needs.ts";
import { opening } from "../support/programs.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { runScript } from "../support/screen.ts";

it("capture holds back process.stdout, in order, though it was touched before", async () => {
  await using pty = new Pty().run(`process.stdout.isTTY; process.stdin.isTTY;
    const write = process.stdout.write.bind(process.stdout);
    ${opening({ capture: true })}
    write("one\\n"); console.log("two"); process.stderr.write("three\\n");
    show("ready");
    while ((await win.nextEvent()).type === "resize") show("resized");
    screen.close();
    write("four " + process.stdout.columns);`);
  await pty.waitFor("ready");
  pty.resize(20, 60);
  await pty.waitFor("resized");
  assert(!pty.output.includes("one"));
  pty.type("q");
  assertEquals([(await pty.exited()).status, pty.text()], [0, "one\ntwo\nthree\nfour 60"]);
});

describe("with signal-exit loaded", () => {
  const LOAD = `(await import("npm:signal-exit@4.1.0")).onExit(() => {});`;
  const options = { flags: ["-A"], env: DOWNLOAD_SETTINGS };

  it("Ctrl-\\ restores the terminal", async () => {
    await using pty = new Pty();
    pty.run(`${LOAD} ${opening()} show("ready"); await win.nextEvent();`, options);
    await pty.waitFor("ready");
    pty.type("\x1c");
    assertEquals([(await pty.exited()).status, pty.damage()], [131, []]);
  });

  it("so does running out of memory", async () => {
    await using pty = new Pty();
    pty.run(`${LOAD} ${opening()} show("ready"); for (const all = [];;) all.push([all.length]);`, {
      ...options,
      flags: ["-A", "--v8-flags=--max-old-space-size=48"],
    });
    assert((await pty.exited()).signal !== null);
    assertEquals(pty.damage(), []);
  });
});

it("a listener for SIGQUIT keeps the program alive until it is removed", async () => {
  await using pty = new Pty().run(
    `const listener = () => show("heard");
    Deno.addSignalListener("SIGQUIT", listener);
    ${opening()} show("ready");
    await win.nextEvent();
    Deno.removeSignalListener("SIGQUIT", listener);
    show("removed"); win.getch();`,
  );
  for (const [shown, key] of [["ready", "\x1c"], ["heard", "x"], ["removed", "\x1c"]]) {
    await pty.waitFor(shown);
    pty.type(key);
  }
  assertEquals([(await pty.exited()).status, pty.damage()], [131, []]);
});

describe("threads", () => {
  const IN_WORKER = `const inWorker = (code) => {
    const source = \`import * as curses from "REPO/mod.ts";
      try { \${code}; postMessage("done"); } catch (error) { postMessage(String(error)); }\`;
    const worker = new Worker("data:text/javascript," + encodeURIComponent(source), { type: "module" });
    return new Promise((resolve) => worker.onmessage = ({ data }) => {
      worker.terminate();
      resolve(data);
    });
  };`;
  const NEW_SCREEN = `curses.newterm("xterm-256color", "/dev/null", "/dev/null")`;
  const run = (source) => runScript(IN_WORKER + source, { flags: ["-A"] });

  it("take turns with screens and descriptions", async () => {
    const { out, code } = await run(`
      const draw = \`for (let i = 0; i < 15; i++) {
        const screen = ${NEW_SCREEN};
        for (let n = 0; n < 200; n++) curses.newwin(2, 9).addstr("n" + n), curses.doupdate();
        screen.close();
      }\`;
      const lookUp = \`for (let i = 0; i < 200; i++) {
        curses.setupterm("vt100");
        await null;
        if (curses.tigetnum("colors") !== -1) throw new Error("another terminal");
      }\`;
      console.log(...await Promise.all([draw, draw, lookUp].map(inWorker)));`);
    assertEquals([out, code], ["done done done\n", 0]);
  });

  it("get an error while another keeps its screen, and go on once that has ended", async () => {
    const { out } = await run(`const screen = ${NEW_SCREEN};
      console.log(await inWorker('${NEW_SCREEN}'));
      screen.close();
      console.log(await inWorker('${NEW_SCREEN}; curses.endwin()'));
      ${NEW_SCREEN}.close();
      console.log("again");`);
    assertMatch(out, /^CursesError: another thread is using curses.*\ndone\nagain\n$/);
  });
});

/** Whether a process has asked Linux to watch a file. Deno does so some time after a program starts. */
function isWatched(pid, path) {
  const inode = Deno.statSync(path).ino.toString(16);
  return outputOf("grep", ["-rhs", "^inotify", `/proc/${pid}/fdinfo`])?.includes(` ino:${inode} `);
}

const HAS_WATCH_COMMAND = !/^2\.[0-8]\./.test(Deno.version.deno);
for (const command of [["run", "--watch-hmr"], ["watch"]]) {
  // The oldest Deno announces no restart, and has no `watch`.
  it(`deno ${command.join(" ")} restarts, and leaves the terminal whole`, {
    ignore: !HAS_WATCH_COMMAND || Deno.build.os !== "linux",
  }, async () => {
    await using pty = new Pty();
    const source = (n) =>
      `import { alert } from "${ROOT}src/dialog.ts";
      curses.onExit(() => console.log("cleaned ${n}"));
      await alert("run ${n}"); console.log("quit"); ${"let more;".repeat(n - 1)}`;
    const [path, second] = [1, 2].map((n) => pty.script(source(n)));
    pty.spawn([
      Deno.execPath(),
      ...command,
      "--no-config",
      "--allow-ffi",
      path,
    ]);
    await pty.waitFor("run 1");
    await pty.waitFor(() => isWatched(pty.pid, path));
    Deno.copyFileSync(second, path);
    await pty.waitFor("run 2");
    pty.type("\r");
    await pty.waitFor("quit");
    assert(pty.output.includes("cleaned 1"));
    assertEquals(pty.damage(), []);
  });
}

itWith(["root", "sudo"], "a dialog under sudo, in $(...), gets the terminal", async () => {
  await using pty = new Pty().runInShell(
    `import { prompt } from "${ROOT}src/dialog.ts"; console.log(await prompt("Name?"));`,
    { line: `x=$(sudo %); echo "got $x"` },
  );
  await pty.waitFor("Name?");
  pty.type("web\r");
  await pty.waitFor("got web");
});
