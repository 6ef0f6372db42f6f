// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The Procfile runner, on a real pty with real children.
import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readEnv } from "../../examples/services/env.ts";
import { readProcfile } from "../../examples/services/procfile.ts";
import { itWith } from "../support/needs.ts";
import { end, processes } from "../support/processes.ts";
import { Pty, ROOT } from "../support/pty.ts";

const flags = ["--allow-ffi", "--allow-read", "--allow-run"];
const [DOWN, RIGHT] = ["\x1bOB", "\x1bOC"];

function start(args, limits = "") {
  return new Pty({ cols: 100 }).runFile(`${ROOT}examples/services.ts`, {
    args: [args].flat(),
    flags,
    env: { PYTHONUNBUFFERED: null },
    shell: `ulimit -c 0; ${limits} exec "$@"`,
  });
}

/** A folder with a Procfile, in which `NAP` sleeps for a time that no other process does. */
function procfile(text, env) {
  const folder = Deno.makeTempDirSync(), path = `${folder}/Procfile`;
  const nap = `sleep 600.${crypto.getRandomValues(new Uint32Array(1))[0]}`;
  const bytesOf = (content) =>
    typeof content === "string"
      ? new TextEncoder().encode(content.replaceAll("NAP", nap))
      : content;
  Deno.writeFileSync(path, bytesOf(text));
  if (env) Deno.writeFileSync(`${folder}/.env`, bytesOf(env));
  const sleepers = () => processes().filter(({ command }) => command === nap);
  return {
    path,
    folder,
    sleepers: () => sleepers().length,
    endSleepers: () => sleepers().forEach(({ pid }) => end(pid)),
    [Symbol.dispose]() {
      this.endSleepers();
      Deno.mkdirSync(folder, { recursive: true });
      Deno.removeSync(folder, { recursive: true });
    },
  };
}

/** The variables of an .env with this content. */
function read(content) {
  using file = procfile("", content);
  return readEnv(`${file.folder}/.env`);
}

describe("services", () => {
  it("runs the shipped Procfile, with each service's state, processes and log", async () => {
    await using pty = start(`${ROOT}examples/Procfile`);
    await pty.waitFor(/port 5000[^]*GET \/items\/37 200[^]*\+ clock[^]*migrate +done/);
    pty.type("\x1bOB\x1bOB\x1bOC\x1bOB\x1bOC");
    await pty.waitFor(/- clock +running[^]* {5}sleep 60 +\d+/);
    await pty.waitFor("while date; do");
    pty.type("qy");
    assertEquals([(await pty.exited()).status, pty.damage()], [0, []]);
  });

  it("searches, edits a command, and restarts and stops only after asking", async () => {
    using file = procfile("a: echo needle; seq 100; NAP\nb: exit 3");
    await using pty = start(file.path);
    await pty.waitFor(/b +failed[^]* 100 /);
    pty.type("/needl\r");
    await pty.waitFor("│ needle");
    pty.type("G\t\x0b");
    pty.type("echo edited; exec cat /dev/zero >/dev/null\x07");
    await pty.waitFor("Restart a as this?");
    assertEquals(file.sleepers(), 1);
    pty.type("y");
    await pty.waitFor(/\[stopped\][^]*│ edited/);
    assertEquals(file.sleepers(), 0);
    pty.type("\tsy");
    await pty.waitFor(/a +stopped/);
  });

  const ENDINGS = {
    "q": [(pty) => pty.type("qy"), 0],
    "Ctrl-C": [(pty) => pty.type("\x03"), 130],
    "Ctrl-\\": [(pty) => pty.type("\x1c"), 131],
    "SIGTERM": [(pty) => pty.kill("SIGTERM"), 143],
    "SIGHUP": [(pty) => pty.kill("SIGHUP"), 129],
  };
  for (const [name, [finish, status]] of Object.entries(ENDINGS)) {
    it(`leaves no child behind after ${name}`, async () => {
      const stubborn = name === "SIGTERM" ? "trap '' TERM HUP; " : "";
      using file = procfile(
        `a: ${stubborn}NAP | NAP\nb: trap '' HUP; NAP &\nc: bash -c 'set -m; NAP; :'`,
      );
      await using pty = start(["--timeout=0.5", file.path]);
      await pty.waitFor(() => pty.text().includes("Services") && file.sleepers() === 4);
      finish(pty);
      assertEquals([(await pty.exited()).status, pty.damage(), file.sleepers()], [status, [], 0]);
    });
  }

  it("stops every service when its terminal is closed", async () => {
    using file = procfile("a: trap '' HUP; NAP");
    await using pty = start(file.path);
    await pty.waitFor(() => pty.text().includes("Services") && file.sleepers() === 1);
    await pty.hangUp();
    await pty.exited();
    assertEquals(file.sleepers(), 0);
  });

  itWith(
    "Python",
    "shows a Python at once, with stdin open, .env and a PORT for each",
    async () => {
      const python = `python3 -c 'import os; print("ready", os.environ["PORT"]); input()'`;
      using file = procfile(`web: echo $PORT $MODE\npy: ${python}`, "MODE=dev");
      await using pty = start(file.path);
      await pty.waitFor("│ 5000 dev");
      pty.type(DOWN);
      await pty.waitFor(/ready 5100[^]*py +running/);
    },
  );

  itWith("Python", "stops a daemon that has left its parent and its session", async () => {
    const detach =
      "import os, sys; os.fork() and os._exit(0); os.setsid(); os.execvp('sleep', sys.argv[1:])";
    using file = procfile(`a: trap '' HUP; python3 -c "${detach}" NAP`);
    await using pty = start(file.path);
    await pty.waitFor(() => /a +done/.test(pty.text()) && file.sleepers() === 1);
    pty.type("qy");
    assertEquals([(await pty.exited()).status, file.sleepers()], [0, 0]);
  });

  it("gives a service four seconds to save, and says when it has killed one", async () => {
    // As under npm, the shell above the one that saves ends at once.
    using file = procfile(
      `a: sh -c "trap 'sleep 4; echo saved; exit' TERM; echo up; NAP & wait"; :`,
    );
    for (
      const [args, expected] of [[[], /saved[^]*\[stopped\]/], [["-t", "1"], "[killed 1 s after"]]
    ) {
      await using pty = start([...args, file.path]);
      await pty.waitFor("│ up");
      pty.type("sy");
      await pty.waitFor(expected);
    }
  });

  it("without ps, still kills what is left of a service's group", async () => {
    using file = procfile(`a: (trap '' TERM HUP; exec NAP); :`);
    Deno.writeTextFileSync(`${file.folder}/ps`, "#!/bin/sh\nexit 1", { mode: 0o755 });
    await using pty = start(["-t", "0.5", file.path], `PATH='${file.folder}':$PATH;`);
    await pty.waitFor(() => pty.text().includes("Services") && file.sleepers() === 1);
    pty.type("sy");
    await pty.waitFor(() => /a +killed/.test(pty.text()) && file.sleepers() === 0);
  });

  it("says what it waits for after Ctrl-C, and kills that on a second", async () => {
    using file = procfile("quick: NAP\nstubborn: trap '' TERM HUP; NAP");
    await using pty = start(["--timeout", "600", file.path]);
    await pty.waitFor(() => pty.text().includes("Services") && file.sleepers() === 2);
    pty.type("q");
    await pty.waitFor("and quit?");
    pty.type("\x03");
    await pty.waitFor("Waiting for stubborn to stop");
    pty.type("\x03");
    assertEquals([(await pty.exited()).status, pty.damage(), file.sleepers()], [130, [], 0]);
    assertMatch(pty.text(), /had to kill stubborn$/);
  });

  it("fails only the service that cannot start, if its folder has gone", async () => {
    using file = procfile("a: NAP\nb: NAP");
    await using pty = start(file.path);
    await pty.waitFor(() => pty.text().includes("Services") && file.sleepers() === 2);
    Deno.removeSync(file.folder, { recursive: true });
    pty.type("ry");
    await pty.waitFor(/a +failed[^]*b +running/);
    await pty.waitFor(/No[^]*such[^]*cwd/);
  });

  it("fails only the services that cannot start, if descriptors run out", async () => {
    using file = procfile(Array.from({ length: 60 }, (_, i) => `s${i}: NAP`).join("\n"));
    await using pty = start(file.path, "ulimit -n 100;");
    await pty.waitFor(/s0 +running/);
    pty.type("G");
    await pty.waitFor(/Too[^]*many[^]*open[^]*files[^]*s59 +failed/);
    pty.type("qy");
    assertEquals([(await pty.exited()).status, pty.damage(), file.sleepers()], [0, [], 0]);
  });

  it("stays with a service whose highlighted process ends, and Undo brings back what Escape took", async () => {
    using file = procfile("web: exec NAP\ndb: exec cat");
    await using pty = start(file.path);
    await pty.waitFor(/\+ web/);
    pty.type(`${RIGHT}${DOWN}\t\tA`);
    await pty.waitFor("Aexec sleep");
    file.endSleepers();
    await pty.waitFor(/> +web +failed.*\n.*db +running/);
    pty.type("B");
    await pty.waitFor("ABexec sleep");
    pty.type("\x1b");
    await pty.waitFor("│ exec sleep");
    pty.type("\x1f");
    await pty.waitFor("ABexec sleep");
  });

  it("joins a line that ends in a backslash to the next", () => {
    using file = procfile("a: rake \\\n  db:migrate\nb: echo \\\\\nc: x");
    assertEquals(readProcfile(file.path).map(({ command }) => command), [
      "rake   db:migrate",
      "echo \\\\",
      "x",
    ]);
  });

  it("reads an .env as people save it, and names a line that it cannot read", () => {
    const lines = [
      "\ufeff# note",
      "export A = one two  # why",
      "B=a#b",
      `C="x\\n\\"y\\" # z" # why`,
      "D='$A\\n'",
      'E="first',
      'second"',
      "F=",
      "G= # none",
    ];
    const expected = {
      A: "one two",
      B: "a#b",
      C: 'x\n"y" # z',
      D: "$A\\n",
      E: "first\nsecond",
      F: "",
      G: "",
    };
    assertEquals(read(lines.join("\r\n")), expected);
    const utf16 = Uint16Array.from(lines.join("\n"), (character) => character.charCodeAt(0));
    assertEquals(read(new Uint8Array(utf16.buffer)), expected);
    assertThrows(() => read("A=1\nB 2"), Error, "line 2: write NAME=value");
    assertThrows(() => read("\nA='1\nB=2"), Error, "line 2: the quote is never closed");
    assertThrows(() => read('A="1"2'), Error, "line 1: there is text after");
  });

  it("reads the names and quotes that dotenv libraries take", () => {
    const cases = [
      ["a.b=1\n2FA=2\nmy-var=3", { "a.b": "1", "2FA": "2", "my-var": "3" }],
      ["A=1\nexport A\nB\nexport C # why", { A: "1" }],
      ["A: 1\nB: 'x: y'\nC:\nD=e: f", { A: "1", B: "x: y", C: "", D: "e: f" }],
      ["A='it\\'s' # it's\nB='it\\'s\ntwo'", { A: "it's", B: "it's\ntwo" }],
      ["A='C:\\temp\\'\nB='\\' # why\nC=C:\\new", { A: "C:\\temp\\", B: "\\", C: "C:\\new" }],
      ['A=`it\'s "b" # c` # why\nB=`1\n2`', { A: `it's "b" # c`, B: "1\n2" }],
    ];
    for (const [text, expected] of cases) assertEquals(read(text), expected);
    assertThrows(() => read("https://example.com"), Error, "line 1: write NAME=value");
  });

  it("expands variables outside single quotes, and runs nothing", () => {
    const values = {
      "pg://${HOST}/app": "pg://db/app",
      '"$HOST:\\$HOST\\\\$HOST"': "db:$HOST\\db",
      "`${HOST}`": "db",
      "'${HOST}'": "${HOST}",
      "./bin:$PATH": `./bin:${Deno.env.get("PATH")}`,
      "${LITERAL}": "$HOST",
      "<${NOT_SET}>": "<>",
      "pa$NOT_SET$2a$": "pa$NOT_SET$2a$",
      "${NOT_SET:-${HOST}} ${EMPTY:-a} <${EMPTY-a}> ${HOST:-a}": "db a <> db",
      "${HOST:+a} <${EMPTY:+a}> ${HOST:?why}": "a <> db",
      "$(echo a) `echo b`": "$(echo a) `echo b`",
    };
    for (const [written, expected] of Object.entries(values)) {
      assertEquals(read(`HOST=db\nEMPTY=\nLITERAL='$HOST'\nA=${written}`).A, expected);
    }
    assertThrows(() => read("\nA=${NOT_SET:?}"), Error, "line 2: NOT_SET must be set");
    assertThrows(() => read("A=${B%.c}"), Error, "line 1: write ${NAME}");
  });

  it("says when expanding needs --allow-env, before it takes the screen", async () => {
    using file = procfile("a: NAP", "PATH=./bin:$PATH");
    await using pty = start(file.path);
    assertEquals((await pty.exited()).status, 1);
    assertMatch(pty.output, /^services: .*line 1: pass --allow-env/);
  });

  it("refuses Latin-1 in a value, by name, but not in a comment", () => {
    const latin1 = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
    assertEquals(read(latin1("# café\nA=1 # café")), { A: "1" });
    assertThrows(() => read(latin1("A=1\nPASS=päss")), Error, "line 2: PASS is not UTF-8");
  });

  it("reads .env again at a restart, and leaves the service running if it cannot", async () => {
    using file = procfile("a: echo mode $MODE; NAP", "MODE=old\na.b=1");
    await using pty = start(file.path);
    await pty.waitFor(/sh may not pass on a\.b[^]*│ mode old/);
    Deno.writeTextFileSync(`${file.folder}/.env`, "MODE='new");
    pty.type("ry");
    await pty.waitFor(/Not restarted[^]*never/);
    pty.type("q");
    await pty.waitFor(() => !pty.text().includes("Not restarted"));
    assertMatch(pty.text(), /a +running/);
    Deno.writeTextFileSync(`${file.folder}/.env`, "MODE=new");
    pty.type("ry");
    await pty.waitFor("│ mode new");
  });

  it("reads a Procfile as Windows saves it", () => {
    using file = procfile("\ufeff# note\r\n\r\nweb-1 : echo a: b \r\n");
    assertEquals(readProcfile(file.path), [{ name: "web-1", command: "echo a: b" }]);
  });

  for (
    const [text, message] of [
      ["web echo", /line 1: write a name/],
      ["a: x\na: y", /line 2: there is a service named a already/],
      ["a: x\nb: y \\\n", /line 2: nothing follows/],
      ["# nothing", /names no service/],
      [Uint8Array.of(0x61, 0x3a, 0xe9), /not UTF-8/],
    ]
  ) {
    it(`says ${message}`, async () => {
      using file = procfile(text);
      await using pty = start(file.path);
      assertEquals((await pty.exited()).status, 1);
      assertMatch(pty.output, message);
    });
  }
});
