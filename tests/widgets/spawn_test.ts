// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// `view.spawn`, with real children.
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { STARTS_SESSIONS } from "../../ffi/system/platform.ts";
import * as curses from "../../mod.ts";
import { TextView } from "../../src/textview.ts";
import { tempFolder } from "../support/folder.ts";
import { itWith } from "../support/needs.ts";
import { end, isRunning, isStopped } from "../support/processes.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { marked, runScript, screenOf } from "../support/screen.ts";

function open(options) {
  const t = screenOf(10, 40), view = new TextView(t.win, { ansi: true, follow: true, ...options });
  const sh = (script, more) => view.spawn("sh", { args: ["-c", script], ...more });
  /** The number that a child prints after `pid `. */
  const printedPid = async () => {
    await t.waitFor(/pid \d+\./);
    return Number(/pid (\d+)/.exec(view.text)[1]);
  };
  return { t, view, sh, printedPid, [Symbol.dispose]: () => t.close() };
}

const SCRIPT = `import { openTestTerminal } from "REPO/src/testing.ts";
  import { TextView } from "REPO/src/textview.ts";
  const view = new TextView(openTestTerminal().stdscr);`;

describe("spawn", { ignore: !STARTS_SESSIONS }, () => {
  it("shows stdout and stderr in order, before its status settles, and reads no argument as code", async () => {
    using v = open({ text: "$ run" });
    const args = ["-c", `echo "$0"; echo err >&2; printf end; exit 3`, "$(id) *"];
    await using child = v.view.spawn("sh", { args });
    assertEquals({ ...await child.status }, { success: false, code: 3, signal: null });
    assertEquals(v.view.text, "$ run\n$(id) *\nerr\nend\n");
  });

  itWith("Python", "shows at once what a Python would buffer", async () => {
    using v = open();
    const args = ["-c", "import time; print('ready'); time.sleep(600)"];
    await using _child = v.view.spawn("python3", { args, env: { PYTHONUNBUFFERED: "" } });
    await v.t.waitFor("ready");
  });

  itWith("git", "keeps git's colours, and starts a pager only if env names one", async () => {
    using v = open();
    using folder = tempFolder();
    const cwd = folder.path;
    const git = "git -c user.name=A -c user.email=a@example.com -c core.pager=false";
    await v.sh(`git init -q; ${git} commit -qm first --allow-empty; ${git} log --oneline`, {
      cwd,
    }).status;
    v.t.show();
    assertMatch(marked(v.t, ({ fg }) => fg === 3)[0], /^[\da-f]{7}/);
    await v.sh(`${git} log --format=%s`, { cwd, env: { PAGER: "sed s/^/paged:/" } }).status;
    assertMatch(v.view.text, /first\npaged:first\n$/);
  });

  it("answers a question on the child's own /dev/tty, and takes more than a terminal holds", async () => {
    using v = open();
    await using child = v.sh(`printf 'Name? ' > /dev/tty; read name < /dev/tty
      stty -echo; echo "Hello $name"; wc -l`);
    await v.t.waitFor("Name?");
    child.write("é\n");
    await v.t.waitFor("Hello é");
    child.write(`${"a line\n".repeat(20_000)}\x04`);
    await child.status;
    child.write("late");
    assertMatch(v.view.text, /^Name\? é\nHello é\n *20000\n$/);
  });

  it("answers a program that asks where the cursor is", async () => {
    using v = open();
    await using _child = v.sh(`stty raw -echo; printf '\\033[6n'; head -c 6 | tr -d '\\033'`);
    await v.t.waitFor("[1;1R");
  });

  it("answers each of two such questions in one write, and one that comes in two", async () => {
    using v = open();
    await using child = v.sh(`stty raw -echo
      printf '\\033[6n\\033[6n'; head -c 12 | tr -d '\\033'
      printf ' half\\033['; head -c 1 >/dev/null; printf 6n; head -c 6 | tr -d '\\033'`);
    await v.t.waitFor("[1;1R[1;1R half");
    child.write("x");
    await v.t.waitFor("half[1;1R");
  });

  it("is as large as the view, also after a resize while another view has the window", async () => {
    using v = open();
    const script =
      `trap 'stty size' WINCH; echo "$TERM $(printenv COLUMNS)."; stty size; while :; do sleep 0.05; done`;
    Deno.env.set("COLUMNS", "7");
    await using child = v.sh(script);
    Deno.env.delete("COLUMNS");
    await v.t.waitFor("xterm-256color .\n10 40");
    using plain = new TextView(v.t.win);
    v.t.resize(8, 30);
    await plain.spawn("sh", { args: ["-c", "echo $TERM"] }).status;
    v.view.draw();
    await v.t.waitFor("8 30");
    assertEquals([plain.text, isRunning(child.pid)], ["dumb\n", true]);
  });

  it("counts a line that is wider than the view as the rows that the child believes it has", async () => {
    using v = open();
    const wide = "x".repeat(50);
    await v.sh(`printf 'kept\\n${wide}\\r\\033[K\\033[A\\033[Kdone\\n'`).status;
    assertEquals(v.view.text, "kept\ndone\n");
  });

  it("keeps a move inside its width, and a character that comes in two reads whole", async () => {
    using v = open();
    await using child = v.sh(`stty -echo; printf 'a\\033[999Cb\\n\\303'; read x; printf '\\251'`);
    await v.t.waitFor("b");
    child.write("\n");
    await child.status;
    assertEquals(v.view.text, `a${" ".repeat(38)}b\né\n`);
  });

  it("passes on nothing that describes the user's terminal, and no pager", async () => {
    using v = open();
    const names = ["LINES", "GPG_TTY", "MANPAGER"];
    for (const name of names) Deno.env.set(name, "7");
    const children = names.map((name) => v.view.spawn("printenv", { args: [name] }));
    for (const name of names) Deno.env.delete(name);
    await Promise.all(children.map(({ status }) => status));
    assertEquals(v.view.text, "cat\n");
  });

  it("checks the permission for the file that will run, and names that", async () => {
    using folder = tempFolder();
    Deno.writeTextFileSync(`${folder.path}/echo`, "#!/bin/sh", { mode: 0o755 });
    const { out } = await runScript(
      `${SCRIPT}
        for (const [name, options] of [["echo", { env: { PATH: "${folder.path}" } }], ["absent"]]) {
          try {
            view.spawn(name, options);
          } catch (error) {
            console.log(error.name, error.message);
          }
        }`,
      { flags: ["--allow-ffi", "--allow-run=sh,echo"], env: { LD_LIBRARY_PATH: "" } },
    );
    assertMatch(out, new RegExp(`^NotCapable .* add "${folder.path}/echo" .*\nNotFound `));
  });

  it("checks the file that `..` leads to after a link, and takes `..` after a folder as it is", async () => {
    using folder = tempFolder({ "real/": "", "other/": "", "other/inner/": "" });
    const { path } = folder;
    for (const [file, word] of [["tool", "permitted"], ["other/tool", "other"]]) {
      Deno.writeTextFileSync(`${path}/${file}`, `#!/bin/sh\necho ${word}`, { mode: 0o755 });
    }
    Deno.symlinkSync("other/inner", `${path}/link`);
    const { out } = await runScript(
      `${SCRIPT}
        for (const [name, options] of [
          ["${path}/link/../tool"],
          ["../tool", { cwd: "${path}/link" }],
          ["tool", { env: { PATH: "${path}/link/.." } }],
          ["${path}/real/../tool"],
        ]) {
          try {
            await view.spawn(name, options).status;
            console.log(view.text.trim());
          } catch (error) {
            console.log(error.name, /"(.*)"/.exec(error.message)[1]);
          }
        }`,
      { flags: ["--allow-ffi", `--allow-run=sh,${path}/tool`], env: { LD_LIBRARY_PATH: "" } },
    );
    assertEquals(out, `${`NotCapable ${path}/other/tool\n`.repeat(3)}permitted\n`);
  });

  it("throws for a script whose interpreter is missing, as Deno.Command does", async () => {
    using v = open();
    using folder = tempFolder();
    const run = (text) => {
      Deno.writeTextFileSync(`${folder.path}/script`, text, { mode: 0o755 });
      return v.view.spawn("./script", { cwd: folder.path });
    };
    for (const text of ["#!/no/such/shell -e\n", "#! /bin/sh\r\n", "#!absent"]) {
      assertThrows(() => run(text), Deno.errors.NotFound, "there is no interpreter");
    }
    for (const text of ["#! /bin/sh -e\necho one", "echo two"]) await run(text).status;
    assertEquals(v.view.text, "one\ntwo\n");
  });

  it("names a missing interpreter only to a program that may read the script", async () => {
    using folder = tempFolder();
    const path = `${folder.path}/script`;
    Deno.writeTextFileSync(path, "#!/secret/shell\n", { mode: 0o755 });
    const named = [];
    for (const more of [[], ["--allow-read"]]) {
      const flags = ["--allow-ffi", "--allow-run", ...more];
      const { err } = await runScript(`${SCRIPT} view.spawn("${path}");`, { flags });
      named.push(/there is no interpreter (.*)for/.exec(err)[1]);
    }
    assertEquals(named, ["", '"/secret/shell" ']);
  });

  it("is not kept alive by a daemon, and at last kills one that ignores SIGTERM", async () => {
    for (const ending of ["", "await child[Symbol.asyncDispose]();"]) {
      const { out } = await runScript(
        `${SCRIPT}
          const child = view.spawn("sh", { args: ["-c", "trap '' HUP TERM; sleep 600 & echo $!"] });
          await child.status;
          ${ending}
          console.log(view.text);`,
        { flags: ["-A"] },
      );
      const daemon = Number(out), survived = isRunning(daemon);
      assert(daemon > 1, out);
      if (survived) end(daemon);
      assertEquals(survived, ending === "");
    }
  });

  it("loses none of a flood", async () => {
    using v = open({ maxLines: Infinity });
    await v.view.spawn("seq", { args: ["200000"] }).status;
    assertEquals([v.view.lineCount, v.view.text.slice(-7)], [200_000, "200000\n"]);
  });

  it("settles though a daemon keeps the terminal, and ends that on dispose", async () => {
    using v = open();
    const child = v.sh(`trap '' HUP; sleep 600 & echo pid $!.`);
    await child.status;
    const daemon = await v.printedPid(), survived = isRunning(daemon);
    await child[Symbol.asyncDispose]();
    assertEquals([survived, isRunning(daemon)], [true, false]);
  });

  // macOS takes the terminal away from all who have it, once the session's leader has ended.
  itWith("Linux", "goes on showing what a daemon prints", async () => {
    using v = open();
    await using child = v.sh(`trap '' HUP; sh -c 'trap "echo heard" USR1; echo pid $$.
      while :; do sleep 0.05; done' 2>/dev/null &`);
    await child.status;
    await v.printedPid();
    child.kill("SIGUSR1");
    await v.t.waitFor("heard");
  });

  for (const order of ["abort, set", "set, abort", "set, wait, abort"]) {
    const keeps = order.includes("wait");
    it(`${keeps ? "keeps" : "drops"} a command's last words after: ${order}`, async () => {
      using v = open();
      const stop = new AbortController();
      await using old = v.sh(
        `trap 'seq 3; exit' TERM; printf ready; while :; do sleep 0.02 & wait; done`,
        {
          signal: stop.signal,
        },
      );
      await v.t.waitFor("ready");
      for (const step of order.split(", ")) {
        if (step === "abort") stop.abort();
        else if (step === "set") v.view.text = "";
        else await null;
      }
      await old.status;
      await v.sh("echo new").status;
      assertEquals(v.view.text, keeps ? "1\n2\n3\nnew\n" : "new\n");
    });
  }

  it("shows no output before it returns, so that a heading written next is above that", async () => {
    using v = open();
    const { spawn } = Deno.Command.prototype;
    // As on a busy machine, where the child has printed by the time that this process runs again.
    Deno.Command.prototype.spawn = function () {
      const child = spawn.call(this);
      while (isRunning(child.pid));
      return child;
    };
    let child;
    try {
      child = v.sh("echo first");
    } finally {
      Deno.Command.prototype.spawn = spawn;
    }
    v.view.write("[started]\n");
    await child.status;
    assertEquals(v.view.text, "[started]\nfirst\n");
  });

  for (const how of ["kill", "an abort"]) {
    it(`sends ${how} to the whole process group`, async () => {
      using v = open();
      const stop = new AbortController();
      await using child = v.sh(
        `trap '' HUP; trap 'wait; exit 5' TERM; sh -c 'echo pid $$.; exec sleep 600' & wait`,
        { signal: stop.signal },
      );
      const grandchild = await v.printedPid();
      if (how === "kill") child.kill();
      else stop.abort();
      assertEquals([(await child.status).code, isRunning(grandchild)], [5, false]);
    });
  }

  it("kills a child that ignores SIGTERM, and wakes one that is stopped", async () => {
    using v = open();
    const stubborn = v.sh("trap '' TERM; echo ready; exec sleep 600"),
      stopped = v.sh("exec sleep 600");
    await v.t.waitFor("ready");
    stopped.kill("SIGSTOP");
    await v.t.waitFor(() => isStopped(stopped.pid));
    await Promise.all([stubborn, stopped].map((child) => child[Symbol.asyncDispose]()));
    assertEquals([(await stubborn.status).signal, (await stopped.status).signal], [
      "SIGKILL",
      "SIGTERM",
    ]);
  });

  it("throws for a missing command or folder, and for what is not an argument", () => {
    using v = open();
    for (const command of ["no-such-command", "/tmp", "./absent", "", "cd"]) {
      assertThrows(() => v.view.spawn(command), Deno.errors.NotFound);
    }
    assertThrows(() => v.sh(":", { cwd: "/no/such/folder" }), Deno.errors.NotFound);
    assertThrows(() => v.sh("\0"), RangeError, "NUL");
    assertThrows(() => v.sh(":", { stdin: "null" }), TypeError, "unknown property");
    assertThrows(() => v.sh(":", { signal: AbortSignal.abort() }), DOMException);
  });

  it("leaves no descriptor after a thousand runs, and lets many children run at once", async () => {
    const { out, err } = await runScript(
      `${SCRIPT}
      // Deno opens sockets for this by itself, some time after it has started.
      Deno.addSignalListener("SIGUSR1", () => {});
      const count = () => [...Deno.readDirSync("/dev/fd")].length;
      await view.spawn("true").status;
      const before = count();
      for (let i = 0; i < 20; i++) {
        const children = Array.from({ length: 50 }, () => view.spawn("head", { args: ["-1"] }));
        for (const child of children.reverse()) child.write("x\\n");
        await Promise.all(children.map(({ status }) => status));
        try {
          view.spawn("true", { cwd: "/no/such/folder" });
        } catch {}
      }
      await view.spawn("true").status;
      console.log(count() - before, view.lineCount);`,
      { flags: ["-A"] },
    );
    assertEquals([out, err], ["0 2000\n", ""]);
  });

  for (
    const [flags, expected] of [
      [[], `run with --allow-run, or add "sh" and "echo" to its list`],
      [["--allow-run=echo"], `add "sh" to its list`],
      [["--allow-run=sh"], `add "echo" to its list`],
      [["--allow-run", "--deny-run=echo"], `add "echo" to its list`],
      [["--allow-run=sh,echo"], "hello SIGHUP"],
    ]
  ) {
    it(`with ${flags.join(" ") || "no permission"}, says ${JSON.stringify(expected)}`, async () => {
      const { out } = await runScript(
        `${SCRIPT}
        try {
          await view.spawn("echo", { args: ["hello"] }).status;
          const child = view.spawn("sh", { args: ["-c", "read line"] });
          child.kill("SIGHUP");
          console.log(view.text.trim(), (await child.status).signal);
        } catch (error) {
          console.log(error.name, error.message);
        }`,
        { flags: ["--allow-ffi", ...flags], env: { LD_LIBRARY_PATH: "" } },
      );
      assert(out.includes(expected), out);
    });
  }

  it("under yes, still takes keys, and the child cannot touch the user's terminal", async () => {
    await using pty = new Pty().run(
      `import { TextView } from "${ROOT}src/textview.ts";
      using screen = curses.openScreen();
      using view = new TextView(screen.stdscr, { ansi: true, follow: true });
      await view.spawn("sh", { args: ["-c", "printf '\\\\033]0;taken\\\\a' > /dev/tty; stty sane"] }).status;
      await using _yes = view.spawn("yes");
      await view.run();`,
      { flags: ["--allow-ffi", "--allow-run"] },
    );
    await pty.waitFor("y\ny");
    pty.type("q");
    assertEquals([(await pty.exited()).status, pty.damage(), pty.output.includes("taken")], [
      0,
      [],
      false,
    ]);
  });
});

if (!STARTS_SESSIONS) {
  it("spawn refuses on a Deno that cannot start a session, and so does the Procfile runner", async () => {
    using v = open();
    assertThrows(() => v.sh(":"), curses.error, "needs Deno 2.4");
    await using pty = new Pty({ cols: 120 }).runFile(`${ROOT}examples/services.ts`, {
      args: [`${ROOT}examples/Procfile`],
      flags: ["-A"],
    });
    assertEquals((await pty.exited()).status, 1);
    assertMatch(pty.text(), /use 2\.4 or later/);
  });
}
