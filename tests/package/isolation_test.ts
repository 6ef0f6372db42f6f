// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A test is cut off from whoever runs it, and leaves no process behind: tests/support/environment.ts.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { pathToFileURL } from "node:url";
import { tempFolder } from "../support/folder.ts";
import { outputOf } from "../support/needs.ts";
import { isRunning } from "../support/processes.ts";
import { Pty, ROOT } from "../support/pty.ts";

const ENVIRONMENT = `${ROOT}tests/support/environment.ts`;
const RUNNER = `"$0" run --no-config -A "${ROOT}tools/run_tests.ts" .`;
const PLAIN = `"$0" test --no-config --no-check -A`;

/** A test file whose one test runs a shell script, which must succeed. */
const testOf = (script) =>
  `import "${ENVIRONMENT}";
  Deno.test("script", async () => {
    const shell = new Deno.Command("sh", { args: ["-c", ${JSON.stringify(script)}] });
    if (!(await shell.spawn().status).success) throw new Error("The script failed");
  });`;

/** Runs a command in a folder, from a shell that stays to report how it ended. */
const start = (command, { path }, env = {}) =>
  new Pty().spawn([
    "sh",
    "-c",
    `trap : INT; cd "$1"; ${command}; echo "status $?."; read _`,
    Deno.execPath(),
    path,
  ], env);

for (const [name, command] of Object.entries({ "deno task test": RUNNER, "deno test": PLAIN })) {
  describe(`under ${name}`, () => {
    it("a test's child cannot reach the terminal", async () => {
      using folder = tempFolder({ "a_test.ts": testOf("! (: </dev/tty) && [ ! -t 0 ]") });
      await using pty = start(command, folder);
      await pty.waitFor("status");
      assert(pty.text().endsWith("status 0."), pty.text());
    });

    it("a test has none of the user's variables, dotfiles or umask", async () => {
      const test = testOf(`{ env; ls -A ~; umask; } >> seen`);
      using folder = tempFolder({ "a_test.ts": test, "b_test.ts": test, ".theirs": "" });
      const names = ["TMUX", "STY", "COLUMNS", "LC_MESSAGES", "SSH_AUTH_SOCK", "PAGER", "ANY"];
      const env = {
        ...Object.fromEntries(names.map((each) => [each, "theirs"])),
        HOME: folder.path,
      };
      await using pty = start(`umask 077; ${command}`, folder, env);
      await pty.waitFor("status 0.");
      const seen = Deno.readTextFileSync(`${folder.path}/seen`).split("\n");
      assertEquals(seen.filter((line) => /theirs|^TERM=|^00/.test(line)), ["0022", "0022"]);
    });
  });
}

describe("a file takes its children with it", () => {
  // One that ignores signals and has lost its parent, and one with no environment.
  const CHILDREN = `trap '' HUP INT TERM; exec >/dev/null 2>&1
    (sleep 999 & echo $! $HOME > started); env -i sleep 999 & echo $! >> started`;
  const HANGS = `${CHILDREN}; mv started ready; wait`;
  const interrupt = (pty) => pty.type("\x03");
  const signal = (name) => (pty) => {
    const rows = outputOf("ps", ["-A", "-o", "ppid=", "-o", "pid="]);
    pty.kill(name, Number(rows.match(new RegExp(`^ *${pty.pid} +(\\d+)`, "m"))[1]));
  };

  // The last item says whether all is over by the time that the command ends.
  const ENDINGS = {
    "when it passes": [RUNNER, HANGS.replace("wait", "kill -9 $!"), () => {}, 0, true],
    "at its time limit": [`TEST_FILE_SECONDS=5 ${RUNNER}`, HANGS, () => {}, 1, true],
    "on Ctrl-C": [RUNNER, HANGS, interrupt, 130, true],
    "when the runner gets SIGTERM": [RUNNER, HANGS, signal("SIGTERM"), 143, true],
    "when the runner gets SIGKILL": [RUNNER, HANGS, signal("SIGKILL"), 137, false],
    "on Ctrl-C, under deno test": [PLAIN, HANGS, interrupt, 130, false],
    "when deno test gets SIGKILL": [PLAIN, HANGS, signal("SIGKILL"), 137, false],
  };

  for (const [name, [command, script, stop, status, waits]] of Object.entries(ENDINGS)) {
    it(name, async () => {
      using folder = tempFolder({ "a_test.ts": testOf(script) });
      const exists = (path) => outputOf("test", ["-e", path]) !== null;
      await using pty = start(command, folder);
      await pty.waitFor(() => exists(`${folder.path}/ready`));
      const [orphan, home, bare] = Deno.readTextFileSync(`${folder.path}/ready`).split(/\s/);
      const left =
        () => [...[orphan, bare].map(Number).filter(isRunning), ...[home].filter(exists)];
      stop(pty);
      await pty.waitFor(`status ${status}.`);
      if (waits) assertEquals(left(), []);
      else await pty.waitFor(() => left().length === 0);
    });
  }
});

it("every test file imports environment.ts", () => {
  const files = outputOf("find", [`${ROOT}tests`, "-name", "*_test.ts"]).trim().split("\n");
  const reaches = (url) =>
    url.pathname.endsWith("/support/environment.ts") ||
    [...Deno.readTextFileSync(url).matchAll(/^(?:import|\} from) .*?"(\.[^"]+)";$/gm)]
      .map(([, path]) => new URL(path, url))
      .some((each) =>
        decodeURIComponent(each.pathname).startsWith(`${ROOT}tests/`) && reaches(each)
      );
  assert(files.length > 50);
  assertEquals(files.filter((file) => !reaches(pathToFileURL(file))), []);
});
