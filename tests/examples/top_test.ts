// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The process monitor, run on a real pty with the permissions that its header gives.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { CpuMeter } from "../../examples/top/cpu.ts";
import { formatBytes, formatDuration } from "../../examples/shared/format.ts";
import { withFineTimes } from "../../examples/top/proc.ts";
import { listProcesses, parsePs, type PsRow } from "../../examples/top/ps.ts";
import { itWith } from "../support/needs.ts";
import { Pty, ROOT } from "../support/pty.ts";

const TOP = `${ROOT}examples/top.ts`;
const FLAGS = ["--allow-ffi", "--allow-run=ps"];
const TERMS = ["xterm-256color", "tmux-256color", "screen", "linux", "vt100", "xterm-direct"];
const KEY = {
  up: "\x1bOA",
  down: "\x1bOB",
  right: "\x1bOC",
  left: "\x1bOD",
  home: "\x1bOH",
  end: "\x1bOF",
  pageUp: "\x1b[5~",
  pageDown: "\x1b[6~",
  f1: "\x1bOP",
  escape: "\x1b",
};
/** On 80x24: the line of titles, and how many processes fit under it. */
const HEADER_Y = 8, ROWS = 13;

const mouse = (button: number, y: number, x: number) => `\x1b[<${button};${x + 1};${y + 1}M`;
const click = (y: number, x: number) => mouse(0, y, x) + mouse(0, y, x).replace("M", "m");

/** Unlike `Pty.runFile`, this lets Deno prompt, so that a missing permission would show. */
function startTop(env: Record<string, string | null> = {}, flags = FLAGS, shell = 'exec "$@"') {
  const argv = [Deno.execPath(), "run", "--quiet", "--no-config", ...flags, TOP];
  return new Pty().spawn(["/bin/sh", "-c", shell, "sh", ...argv], env);
}

const statusOf = async (pty: Pty) => (await pty.exited() as { status: number }).status;

async function quit(pty: Pty) {
  pty.type("q");
  assertEquals(await statusOf(pty), 0, pty.text());
  assertEquals(pty.damage(), []);
}

const pidAt = (line: string) => Number(/^.[ >]*(\d+) /.exec(line)?.[1]);
const pids = (pty: Pty) => pty.lines().slice(HEADER_Y + 1, -2).map(pidAt).filter(Boolean);
const footer = (pty: Pty) => pty.lines().at(-1)!;
const shows = (pty: Pty, expected: number[]) =>
  pty.waitFor(() => pids(pty).join() === expected.join());
const selects = (pty: Pty, pid: number) =>
  pty.waitFor(() => {
    const selected = pty.lines().filter((_, y) => y > HEADER_Y && pty.cell(y, 3)!.isInverse());
    return selected.length === 1 && pidAt(selected[0]) === pid;
  });
const range = (first: number, count: number) => Array.from({ length: count }, (_, i) => first + i);

/** Real processes, whose command lines share a tag that no other has. */
class Family {
  readonly tag = `t${crypto.randomUUID().slice(0, 8)}`;
  readonly #children = new Map<number, Deno.ChildProcess>();

  start(name: string, command = "sleep 600"): number {
    const args = ["-c", `exec -a "$0" ${command}`, `${this.tag}-${name}`];
    const child = new Deno.Command("bash", { args, stdin: "null", stdout: "null" }).spawn();
    this.#children.set(child.pid, child);
    return child.pid;
  }

  async end(pid: number) {
    const child = this.#children.get(pid)!;
    this.#children.delete(pid);
    child.kill("SIGKILL");
    await child.status;
  }

  async [Symbol.asyncDispose]() {
    for (const pid of this.#children.keys()) await this.end(pid);
  }
}

/** A `ps` that runs a shell script, in a directory of its own. */
class FakePs {
  readonly directory = Deno.makeTempDirSync();
  readonly env = { PATH: this.directory };

  constructor(script: string) {
    this.rewrite(script);
  }

  rewrite(script: string) {
    const text = `#!/bin/sh\nPATH=/usr/bin:/bin\ncd '${this.directory}'\n${script}\n`;
    Deno.writeTextFileSync(`${this.directory}/next`, text, { mode: 0o755 });
    Deno.renameSync(`${this.directory}/next`, `${this.directory}/ps`);
  }

  has(file: string) {
    return [...Deno.readDirSync(this.directory)].some(({ name }) => name === file);
  }

  async creates(file: string) {
    for (const deadline = Date.now() + 30_000; !this.has(file);) {
      assert(Date.now() < deadline, `ps never created ${file}`);
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }

  [Symbol.dispose]() {
    Deno.removeSync(this.directory, { recursive: true });
  }
}

/** PIDs 101 to 160. Memory grows with the PID, and CPU use falls. */
// Their CPU time stands still. A larger %CPU would soon be at odds with that, and the order would change.
const SIXTY = `for i in $(seq 60); do
  echo "$((100 + i)) 1 S 0.$(printf %02d $((61 - i))) 0.$((i / 10)) $((i * 1000)) 00:00:01 1-00:00:00 alice job-$i $(seq -s - 30)"
done`;

describe("top", () => {
  for (const term of TERMS) {
    itWith("the extra terminal descriptions", `works under TERM=${term}`, async () => {
      await using family = new Family();
      const [b, a] = [family.start("b"), family.start("a")];
      await using pty = startTop({ TERM: term });
      await pty.waitFor(/PID +USER +S +CPU%.*COMMAND/);
      assertMatch(pty.text(), / CPU .* Memory .*\n.*\] +\d+% of \d+ cores? .*\n. 100% /);
      assertEquals(pty.cell(HEADER_Y, 9)!.isFgDefault(), term === "vt100");

      pty.type(`/${family.tag}\rn`);
      await shows(pty, [a, b]);
      pty.type(`r${KEY.down}`);
      await shows(pty, [b, a]);
      await selects(pty, b);
      pty.type("?");
      await pty.waitFor(" Help ");
      pty.resize(30, 100);
      await pty.waitFor(() => pty.lines()[29].includes("q quit"));
      pty.type("\r");
      await quit(pty);
    });
  }

  it("keeps the selection on its process as others come and go", async () => {
    await using family = new Family();
    const [b, c] = [family.start("b"), family.start("c")];
    await using pty = startTop();
    await pty.waitFor("PID");
    pty.type(`/${family.tag}\rn`);
    await shows(pty, [b, c]);
    pty.type(KEY.down);
    await selects(pty, b);
    const a = family.start("a");
    await shows(pty, [a, b, c]);
    await selects(pty, b);
    await family.end(b);
    await shows(pty, [a, c]);
    await selects(pty, c);
    await quit(pty);
  });

  it("ranks a busy process above an idle one, and samples while the filter is open", async () => {
    await using family = new Family();
    const idle = family.start("idle");
    await using pty = startTop();
    await pty.waitFor("PID");
    pty.type(`/${family.tag}`);
    await shows(pty, [idle]);
    const busy = family.start("busy", "bash -c 'while :; do :; done'");
    await shows(pty, [busy, idle]);
    await pty.waitFor(() => Number(pty.lines()[HEADER_Y + 1].split(/ +/)[4]) > 1);
    pty.type("\r");
    await quit(pty);
  });

  it("shows odd command lines, whatever the environment", async () => {
    await using family = new Family();
    const pid = family.start("é漢\x1b[2J\nend");
    await using pty = startTop({ LD_LIBRARY_PATH: "/nowhere", PS_PERSONALITY: "bsd" });
    await pty.waitFor("PID");
    pty.type(`/${family.tag}\r`);
    await shows(pty, [pid]);
    await pty.waitFor(/-é漢.+\[2J/);
    await quit(pty);
  });

  it("scrolls with arrows, pages, Home, End and the wheel", async () => {
    using ps = new FakePs(SIXTY);
    await using pty = startTop(ps.env);
    await shows(pty, range(101, ROWS));
    for (
      const [input, first, selected] of [
        [KEY.down + KEY.down, 101, 102],
        [KEY.pageDown, 114, 115],
        [KEY.end, 148, 160],
        [KEY.up + KEY.pageUp, 135, 146],
        [KEY.home, 101, 101],
        [mouse(65, 9, 9), 104, 104],
        [mouse(64, 9, 9), 101, 104],
        [click(HEADER_Y + 9, 30), 101, 109],
      ] as const
    ) {
      pty.type(input);
      await shows(pty, range(first, ROWS));
      await selects(pty, selected);
    }
    pty.type(KEY.right);
    await pty.waitFor(/101 alice .* 0:01 …-3-4-5/);
    pty.type(KEY.left);
    await pty.waitFor(/101 alice .* 0:01 job-1 1-2-3/);
    await quit(pty);
  });

  it("sorts by a key or a click on a title, and again in reverse", async () => {
    using ps = new FakePs(SIXTY);
    await using pty = startTop(ps.env);
    await pty.waitFor("COMMAND");
    const rss = pty.lines()[HEADER_Y].indexOf("RSS");
    for (
      const [input, title, first] of [
        [click(HEADER_Y, rss), "RSS↓", 160],
        [click(HEADER_Y, rss), "RSS↑", 101],
        ["m", "MEM%↓", 160],
        ["<", "CPU%↓", 101],
        ["pp", "PID↓", 160],
        ["r", "PID↑", 101],
      ] as const
    ) {
      pty.type(input);
      await pty.waitFor(() => pty.text().includes(title) && pids(pty)[0] === first);
    }
    await quit(pty);
  });

  it("filters as you type, and Escape clears the filter", async () => {
    using ps = new FakePs(SIXTY);
    await using pty = startTop(ps.env);
    await pty.waitFor("PID");
    pty.type("/JOB-6");
    await shows(pty, [106, 160]);
    pty.type("q");
    await pty.waitFor(/No process matches[^]*JOB-6q/);
    pty.type("\x15\x1b[200~job-42\x1b[201~");
    await shows(pty, [142]);
    pty.type(`\r${KEY.escape}`);
    await shows(pty, range(101, ROWS));
    await quit(pty);
  });

  it("opens help with ? or F1, and closes it with a key or a click", async () => {
    await using pty = startTop();
    await pty.waitFor("PID");
    for (const [open, close] of [["?", "q"], ["?", null], [KEY.f1, KEY.escape]]) {
      pty.type(open);
      const y = await pty.waitFor(() =>
        pty.lines().findIndex((row) => row.includes("[ OK ]")) + 1
      ) - 1;
      pty.type(close ?? click(y, pty.lines()[y].indexOf("OK")));
      await pty.waitFor(() => !/ Help |\[ OK|PgDn/.test(pty.text()));
    }
    await quit(pty);
  });

  it("scrolls help at 50x10, over a table that has dropped columns and its summary", async () => {
    using ps = new FakePs(SIXTY);
    await using pty = startTop(ps.env);
    await pty.waitFor("PID");
    pty.resize(10, 50);
    await pty.waitFor(/^┌─ List.*\n│ +PID +CPU%↓ +MEM% +RSS COMMAND/);
    pty.type("?");
    await pty.waitFor(/ Help [^]*q +quit/);
    pty.type(KEY.end);
    await pty.waitFor(() => !/│ +q +quit/.test(pty.text()));
    pty.type("\r");
    await quit(pty);
  });

  it("holds its place while rows change, until a process is selected, and after Escape", async () => {
    using ps = new FakePs(SIXTY);
    await using pty = startTop(ps.env);
    await pty.waitFor("60 processes");
    pty.type("j");
    await selects(pty, 101);
    pty.type(KEY.escape);
    await pty.waitFor(() => !footer(pty).includes("details"));
    ps.rewrite(SIXTY.replace("61 - i", "i"));
    await shows(pty, range(148, ROWS).reverse());
    await quit(pty);
  });

  for (
    const [state, keys, expected] of [
      ["the table", "", /101 alice .* job-1 1-2-3[^]*q quit/],
      ["the filter", "/job-1 1-2-3-4", /101 alice[^]*\/ ?job-1 1-2-3-4/],
      ["help", "?", /┌─ Help [^]*sort by COMMAND +[^]*─┘/],
      ["details", "j\r", /┌─ Process 101 [^]*Command +job-1[^]*q back/],
    ] as const
  ) {
    it(`follows resizes down to 1x1 and back with ${state} open`, async () => {
      using ps = new FakePs(SIXTY);
      await using pty = startTop(ps.env);
      await pty.waitFor("PID");
      pty.type(keys);
      await pty.waitFor(expected);
      for (const [lines, cols] of [[10, 40], [2, 3], [1, 1], [40, 1], [1, 120], [24, 80]]) {
        await pty.drain();
        const seen = pty.output.length;
        pty.resize(lines, cols);
        await pty.waitFor(() => pty.output.includes("\x1b[2J", seen));
      }
      await pty.waitFor(expected);
      pty.type("\r");
      await quit(pty);
    });
  }

  it("holds the picture while it is paused", async () => {
    using ps = new FakePs(SIXTY);
    await using pty = startTop(ps.env);
    await pty.waitFor("PID");
    pty.type(" ");
    await pty.waitFor("Paused");
    ps.rewrite("[ -e once ] && touch twice; touch once; echo 7 1 S 0.0 0.0 1 0:00 0:00 bob new");
    await ps.creates("twice");
    pty.type(KEY.down);
    await selects(pty, 101);
    pty.type(" ");
    await shows(pty, [7]);
    await quit(pty);
  });

  it("reports a ps that starts to fail, and recovers with it", async () => {
    using ps = new FakePs(SIXTY);
    await using pty = startTop(ps.env);
    await pty.waitFor("PID");
    ps.rewrite("echo 'out of memory' >&2; exit 1");
    await pty.waitFor("Not up to date: ps failed: out of memory");
    assertEquals(pids(pty).length, ROWS);
    ps.rewrite(SIXTY);
    await pty.waitFor(() => footer(pty).includes("q quit"));
    await quit(pty);
  });

  it("never runs two samples at once", async () => {
    using ps = new FakePs(`mkdir lock || touch overlap; echo >>runs; sleep 1.5; rmdir lock
      echo $(wc -l <runs) 1 S 0.0 0.0 1 0:00 0:00 bob slow`);
    await using pty = startTop(ps.env);
    await pty.waitFor(() => pids(pty)[0] >= 3);
    assert(!ps.has("overlap"));
    await quit(pty);
  });

  it("takes keys and quits while ps hangs", async () => {
    using ps = new FakePs(SIXTY);
    await using pty = startTop(ps.env);
    await pty.waitFor("PID");
    ps.rewrite("touch hung; exec sleep 600");
    await ps.creates("hung");
    pty.type(KEY.end);
    await selects(pty, 160);
    await quit(pty);
  });

  it("shows the kernel's figures when it may", async () => {
    await using pty = startTop({}, [...FLAGS, "--allow-sys"]);
    await pty.waitFor(/\] [\d.]+[MG] of [\d.]+[GT] [^]* load [\d.]+ [\d.]+ [\d.]+ .*swap/);
    await quit(pty);
  });

  itWith("Linux", "shows each core where there is room, and counts a busy one", async () => {
    await using family = new Family();
    family.start("busy", "bash -c 'while :; do :; done'");
    await using pty = startTop({}, ["-A"]);
    await pty.waitFor("PID");
    pty.resize(50, 200);
    await pty.waitFor(/ Cores [^]*│ [^│]*█{3}[^│\]]*││ /);
    await quit(pty);
  });

  it("draws the history of the CPU", async () => {
    using ps = new FakePs("echo 7 1 R 99999 0.0 1 0:00 0:00 bob busy");
    await using pty = startTop(ps.env);
    await pty.waitFor(/\[█+\] 100% of.*\n│ 100% +[⢸⣿⡇]/);
    ps.rewrite("echo 8 1 S 0.0 0.0 1 0:00 0:00 bob idle");
    await pty.waitFor(/\[ +\] +0% of[^]*│ +0% +\S+⣀ ││/);
    await quit(pty);
  });

  it("shows a tree, in which the highlight stays, and what the user closes stays closed", async () => {
    const listing = (...rows) =>
      rows.map(([pid, parent]) => `echo ${pid} ${parent} S 0 0 1 0:00 0:00 bob job${pid}`).join(
        "\n",
      );
    const rows = [[0, 0], [1, 0], [2, 1], [3, 2], [4, 1], [5, 99]];
    using ps = new FakePs(listing(...rows));
    await using pty = startTop(ps.env);
    const showsTree = (...expected) =>
      pty.waitFor(() =>
        pty.lines().flatMap((line) => /^│ (.*job\d)/.exec(line)?.[1] ?? []).join() ===
          expected.join()
      );
    await pty.waitFor("job5");
    pty.type("jjj\t");
    await showsTree(
      "  - job0",
      "    - job1",
      ">     - job2",
      "          job3",
      "        job4",
      "    job5",
    );
    pty.type(KEY.left);
    ps.rewrite(listing(...rows, [6, 5]));
    await showsTree(
      "  - job0",
      "    - job1",
      ">     + job2",
      "        job4",
      "  - job5",
      "      job6",
    );
    pty.type("\t");
    await selects(pty, 2);
    await quit(pty);
  });

  it("follows one process in a layer, until it ends", async () => {
    await using family = new Family();
    const pid = family.start("a");
    await using pty = await startOn(family, pid, FLAGS);
    pty.type("\r");
    await pty.waitFor(new RegExp(`Process ${pid} [^]*sleeping[^]*Parent +${Deno.pid} [^]*-a 600`));
    Deno.kill(pid, "SIGSTOP");
    await pty.waitFor(/State +stopped/);
    await family.end(pid);
    await pty.waitFor("It has ended");
    pty.type("q");
    await pty.waitFor("No process matches");
    await quit(pty);
  });
});

/** Starts the monitor with only a family's one process in sight, and highlights that. */
async function startOn(family: Family, pid: number, flags: string[], env = {}) {
  const pty = startTop(env, flags);
  await pty.waitFor("PID");
  pty.type(`/${family.tag}\r`);
  await shows(pty, [pid]);
  pty.type(KEY.home);
  await selects(pty, pid);
  return pty;
}

describe("top's signals", () => {
  async function askToStop(pty: Pty, pid: number) {
    pty.type("x");
    await pty.waitFor(new RegExp(`Which signal for process ${pid} of [^]*-a 600`));
    pty.type(`${KEY.down.repeat(4)}\r`);
    await pty.waitFor(new RegExp(`Send SIGSTOP to process ${pid} of [^]*-a 600`));
  }
  const isStopped = async (pid: number) =>
    (await listProcesses()).find((row) => row.pid === pid).state === "T";

  it("are sent only after a yes to a question that names the process", async () => {
    await using family = new Family();
    // It uses a fraction of a second, of which /proc and ps give different counts.
    const work = `for ((i = 0; i < 20000; i++)); do :; done; exec -a "$0" sleep 600`;
    const pid = family.start("a", `bash -c '${work}'`);
    await using pty = await startOn(family, pid, ["-A"]);
    await pty.waitFor(`${family.tag}-a 600`);
    await askToStop(pty, pid);
    pty.type("n");
    await pty.waitFor(() => !pty.text().includes("SIGSTOP"));
    await askToStop(pty, pid);
    assert(!await isStopped(pid));
    pty.type("y");
    await pty.waitFor(`Sent SIGSTOP to process ${pid}`);
    await pty.waitFor(new RegExp(`${pid} \\S+ +T `));
    await quit(pty);
  });

  it("do not go to a process that has taken over the PID", async () => {
    await using family = new Family();
    const pid = family.start("a");
    const aged = (age) => `echo ${pid} 1 S 0 0 1 0:00 ${age} bob ${family.tag}-a 600`;
    using ps = new FakePs(aged("10:00"));
    await using pty = await startOn(family, pid, ["--allow-ffi", "--allow-run"], ps.env);
    await askToStop(pty, pid);
    ps.rewrite(aged("00:01"));
    pty.type("y");
    await pty.waitFor(`Process ${pid} has ended, so nothing was sent`);
    assert(!await isStopped(pid));
    await quit(pty);
  });

  it("need a permission, and say which", async () => {
    await using family = new Family();
    await using pty = await startOn(family, family.start("a"), FLAGS);
    pty.type("x");
    await pty.waitFor("To send signals, pass --allow-run");
    await quit(pty);
  });
});

describe("top gives one line and a failing status for", () => {
  async function refuses(started: Pty, message: RegExp) {
    await using pty = started;
    assertEquals(await statusOf(pty), 1);
    assertEquals(pty.damage(), []);
    assertEquals(pty.output.trim().split("\n").length, 1, pty.output);
    assertMatch(pty.output, message);
  }

  it("TERM=dumb", () => refuses(startTop({ TERM: "dumb" }), /top: .*"dumb".*set TERM/));
  it("an unset TERM", () => refuses(startTop({}, FLAGS, 'unset TERM; "$@"'), /top: .*TERM/));
  it("a redirected stdout", () => refuses(startTop({}, FLAGS, '"$@" >/dev/null'), /a terminal/));
  it("no --allow-run", () => refuses(startTop({}, ["--allow-ffi"]), /pass --allow-run=ps/));
  it("a missing ps", () => refuses(startTop({ PATH: "/nowhere" }), /cannot run ps.*PATH/));
  it("a ps that fails", async () => {
    using ps = new FakePs("echo 'bad option' >&2; echo usage >&2; exit 2");
    await refuses(startTop(ps.env), /top: ps failed: bad option/);
  });
  it("a ps that prints something else", async () => {
    using ps = new FakePs("echo hello");
    await refuses(startTop(ps.env), /top: ps listed no process/);
  });
});

describe("top's figures", () => {
  const row = (cpuSeconds: number, more: Partial<PsRow> = {}): PsRow => ({
    ...parsePs("1 0 S 2.5 0.0 0 0:00 10-00:00:00 root daemon", 0)[0],
    cpuSeconds,
    ...more,
  });

  it("come from the output of Linux's and macOS's ps", () => {
    const rows = parsePs(
      [
        "                                          UUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUU",
        "     12   1 R  150  1.5  2048 1-02:03:04  3-00:00:01 systemd-timesync   a  b",
        "  345  12 Ss+   0.3  0.0    16 125:07.25       01:02 _windowserver      (x)",
      ].join("\n"),
      300_000,
    );
    assertEquals(rows.map(Object.values), [
      [12, 1, "systemd-timesync", "R", 150, 1.5, 2097152, 93784, 40799, "a  b"],
      [345, 12, "_windowserver", "S", 0.3, 0, 16384, 7507.25, 299938, "(x)"],
    ]);
  });

  /** What is shown each second or so for an old process, whose CPU time ps rounds down. */
  function shownFor(usedBy: (seconds: number) => number, samples: number): number[] {
    const meter = new CpuMeter();
    return range(0, samples).map((i) =>
      meter.measure([row(Math.floor(500 + usedBy(1.03 * i)))], 1.03 * i)[0].cpu
    );
  }

  it("settle under a steady load, though ps counts whole seconds", () => {
    for (const percent of [15, 40, 100, 250]) {
      for (const phase of [0, 0.3, 0.6, 0.9]) {
        const shown = shownFor((seconds) => phase + seconds * percent / 100, 200).slice(60);
        const error = Math.max(...shown.map((cpu) => Math.abs(cpu - percent)));
        assert(error <= percent / 25, `${percent}% is off by ${error}`);
      }
    }
  });

  it("show an old process that starts to spin, and then stops", () => {
    const shown = shownFor((seconds) => Math.max(0, Math.min(seconds - 70, 20)), 100);
    assertEquals([shown[0], shown[65], shown[92], shown[99]], [2.5, 0, 0, 0]);
    assert(shown[73] > 70 && shown[86] > 90, `${shown}`);
  });

  it("cover two seconds where the times are in hundredths", () => {
    const meter = new CpuMeter();
    const shown = [1.25, 2.25, 2.5, 2.75].map((used, at) => meter.measure([row(used)], at)[0].cpu);
    assertEquals(shown, [2.5, 100, 62.5, 25]);
  });

  itWith("Linux", "have hundredths from /proc", () => {
    const used = () => Object.values(process.cpuUsage()).reduce((a, b) => a + b) / 1e6;
    const before = used(),
      rows = withFineTimes([row(-1, { pid: Deno.pid }), row(0, { pid: 2 ** 30 })]);
    assertEquals(rows.length, 1);
    assert(rows[0].cpuSeconds > before - 0.05 && rows[0].cpuSeconds < used() + 0.05);
  });

  it("do not mix up two processes that had the same PID", () => {
    const meter = new CpuMeter();
    meter.measure([row(0)], 0);
    const reborn = row(2, { startedAt: 8, averageCpu: 99 });
    assertEquals(meter.measure([reborn], 10)[0].cpu, 99);
  });

  it("fit their columns", () => {
    const sizes = [0, 1023 * 1024, 99.99 * 2 ** 20, 1.5 * 2 ** 30];
    assertEquals(sizes.map(formatBytes), ["0K", "1.0M", "100M", "1.5G"]);
    assertEquals([7.9, 3723, 400_000].map(formatDuration), ["0:07", "1:02:03", "4d15h"]);
  });
});
