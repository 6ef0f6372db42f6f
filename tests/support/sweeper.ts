// Ends the processes that this one leaves behind, however it ends itself.
//
// A process group would not do: a program on a pty, a tmux server and a daemon each start a session
// of their own. So they are recognised by an environment variable, which they all inherit. A shell
// waits for its stdin to close, which even SIGKILL brings about, and then runs this file.

/** The start of the variable's name. The rest is a process id, so that sweepers can be nested. */
export const MARK_PREFIX = "TEST_SWEEPER_";

// In the background, so that Deno does not end it, and deaf to whatever stops the tests.
const WAIT_THEN_RUN = `trap '' HUP INT QUIT TERM; exec 3<&0; { read _ <&3; exec "$@"; } &`;

/** Kept, since a child that is garbage collected has its stdin closed. */
let shell: Deno.ChildProcess;

/**
 * Marks every process that is started from now on. When this process or test file ends, they are
 * killed and `folders` are removed. The function that is returned does that at once.
 */
export function startSweeper(...folders: string[]): () => Promise<void> {
  const mark = crypto.randomUUID();
  const sweep = [Deno.execPath(), "run", "-Aq", "--no-config", import.meta.filename!];
  const variables = Object.entries(Deno.env.toObject());
  shell = new Deno.Command("/bin/sh", {
    args: ["-c", WAIT_THEN_RUN, "sweeper", ...sweep, mark, ...folders],
    // Unmarked, so that an outer sweeper lets it finish.
    clearEnv: true,
    env: Object.fromEntries(variables.filter(([name]) => !name.startsWith(MARK_PREFIX))),
    cwd: "/",
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  Deno.env.set(MARK_PREFIX + Deno.pid, mark);
  let swept: Promise<void> | undefined;
  return () => swept ??= shell.stdin.close().then(() => shell.stdout.pipeTo(new WritableStream()));
}

/** The marked processes, and their descendants, which may have cleared their environment. */
function markedProcesses(mark: string): Set<number> {
  const withEnvironment = Deno.build.os === "darwin" ? "-AEww" : "axeww";
  const args = [withEnvironment, "-o", "pid=", "-o", "ppid=", "-o", "args="];
  // Variables such as PS_PERSONALITY would change what the options mean.
  const ps = new Deno.Command("ps", { args, clearEnv: true, env: { PATH: Deno.env.get("PATH")! } });
  const listing = new TextDecoder().decode(ps.outputSync().stdout);
  const rows = Array.from(
    listing.matchAll(/^ *(\d+) +(\d+) (.*)$/gm),
    ([, pid, parent, text]) => ({ pid: Number(pid), parent: Number(parent), text }),
  );
  const found = new Set(rows.filter(({ text }) => text.includes(`=${mark}`)).map(({ pid }) => pid));
  // This also visits what it adds.
  for (const ancestor of found) {
    for (const { pid, parent } of rows) if (parent === ancestor) found.add(pid);
  }
  return found;
}

function killMarked(mark: string): void {
  const killed = new Set<number>();
  // Until no more turn up, since a process may have forked after it was listed.
  for (let fresh; (fresh = markedProcesses(mark).difference(killed)).size > 0;) {
    for (const pid of fresh) {
      killed.add(pid);
      try {
        Deno.kill(pid, "SIGKILL");
      } catch {
        // It has ended, or has become another user's.
      }
    }
  }
}

if (import.meta.main) {
  const [mark, ...folders] = Deno.args;
  killMarked(mark);
  for (const folder of folders) Deno.removeSync(folder, { recursive: true });
}
