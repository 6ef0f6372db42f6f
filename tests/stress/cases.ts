// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Signals and errors at the worst moments. Each case throws unless the terminal comes back whole.
import { assert, assertEquals } from "@std/assert";
import { assertStopsOnce } from "../support/job_control.ts";
import { runUnderNohup } from "../support/nohup.ts";
import { processes } from "../support/processes.ts";
import { Pty, ROOT } from "../support/pty.ts";

const OPEN = `const win = curses.openScreen({ mouse: true, paste: true, cursor: false }).stdscr;
  win.addstr("ready"); win.refresh();`;
const DIALOG = `import { alert } from "${ROOT}src/dialog.ts";`;
const DRAW = `for (let i = 0;; i++) {
  win.addstr(1 + i % 20, 0, String(i).repeat(8), curses.style({ bg: i % 8 })); win.refresh(); }`;

/** For this long the watchdog keeps further keys from discarding its restore sequence: see `NOFLSH_MS`. */
const QUICK_MS = 40;

/** The moments that matter are finer than a timer's. */
function spin(ms) {
  for (const until = performance.now() + ms; performance.now() < until;);
}

/** Lets a random time pass, so that runs meet the watchdog before, while and after it starts. */
const dawdle = (random, most = 120) =>
  new Promise((resolve) => setTimeout(resolve, random() * most));

async function assertEnds(pty, ...statuses) {
  const { status } = await pty.exited();
  assert(statuses.includes(status), `status ${status}:\n${pty.text()}`);
  assertEquals(pty.damage(), []);
  const last = pty.output.lastIndexOf("\x1b[?1049l");
  assert(last < 0 || !/\d{8}/.test(pty.output.slice(last)), "drawing followed the restore");
}

/** Whether any process was started with this in its command line. */
function isRunning(text) {
  return processes().some(({ command }) => command.includes(text));
}

export const CASES = {
  async "Ctrl-C while detached children are spawned"(random) {
    await using pty = new Pty();
    const script = pty.script(`${OPEN}
      const how = { stdin: "null", stdout: "null", stderr: "null", detached: true };
      for (;;) await new Deno.Command("true", how).spawn().status;`);
    pty.runFile(script, { flags: ["--allow-ffi", "--allow-run"] });
    await pty.waitFor("ready");
    await dawdle(random, 200);
    pty.type("\x03");
    await assertEnds(pty, 130);
    for (const limit = performance.now() + 10_000; isRunning(script);) {
      assert(performance.now() < limit, "a forked child hangs");
    }
  },

  async "SIGTERM and then SIGHUP within 100 µs, during getch"(random) {
    await using pty = new Pty().run(`${OPEN} for (;;) win.getch();`);
    await pty.waitFor("ready");
    await dawdle(random);
    pty.kill("SIGTERM");
    spin(random() * 0.1);
    pty.kill("SIGHUP");
    await assertEnds(pty, 143, 129);
  },

  async "hundreds of SIGWINCH and then SIGINT, during getch"(random) {
    await using pty = new Pty().run(`${OPEN} for (;;) win.getch();`);
    await pty.waitFor("ready");
    await dawdle(random);
    for (let n = 200 + random() * 300; n > 0; n--) pty.kill("SIGWINCH"), spin(random() * 0.02);
    pty.kill("SIGINT");
    await assertEnds(pty, 130);
  },

  async "three quick Ctrl-Z"(random) {
    await using pty = new Pty().runInShell(`${OPEN} while (win.getch() !== 113);`);
    await pty.waitFor("ready");
    await dawdle(random);
    for (let n = 0; n < 3; n++) await pty.type("\x1a"), spin(random() ** 3 * 5);
    await assertStopsOnce(pty, () => pty.lines()[0] === "ready");
  },

  async "three quick Ctrl-C"(random) {
    const program = OPEN + (random() < 0.5 ? DRAW : "win.getch();");
    // A loaded machine can put this process aside between two keys. One that then comes after the
    // program's end has the kernel drop its last output (docs/limits.md), so such a run is repeated.
    while (true) {
      await using pty = new Pty().run(program);
      await pty.waitFor("ready");
      await dawdle(random);
      const start = performance.now();
      for (let n = 0; n < 3; n++) pty.typeNow("\x03"), spin(random() ** 3 * 5);
      if (performance.now() - start < QUICK_MS) return await assertEnds(pty, 130);
    }
  },

  async "Ctrl-S, a refresh, and then SIGTERM"(random) {
    await using pty = new Pty().run(
      random() < 0.5 ? OPEN + DRAW : `curses.wrapper((win) => { win.addstr("ready"); ${DRAW} });`,
    );
    await pty.waitFor("ready");
    await pty.type("\x13");
    await dawdle(random);
    pty.kill("SIGTERM");
    await assertEnds(pty, 143);
  },

  async "SIGHUP under nohup, while screens close and open"(random) {
    await using pty = await runUnderNohup(
      `for (let n = 0; n < 3; n++) curses.wrapper((win) => win.refresh());
      ${OPEN} win.getch();`,
    );
    await pty.waitFor(() => pty.output.includes("\x1b[?1049h"));
    while (!pty.result && !pty.output.includes("ready")) {
      pty.kill("SIGHUP"), await dawdle(random, 4);
    }
    pty.kill("SIGTERM");
    await assertEnds(pty, 143);
  },

  async "a signal at any moment of opening, drawing, closing and opening again"(random) {
    await using pty = new Pty().run(`console.log("starting");
      for (;;) { using screen = curses.openScreen({ paste: true }); screen.stdscr.refresh(); }`);
    await pty.waitFor(() => pty.output.includes("starting"));
    await dawdle(random, random() < 0.5 ? 60 : 300);
    pty.kill("SIGTERM");
    await assertEnds(pty, 143);
  },

  async "an error that ends the process with no event, under capture"() {
    // Deno tears the watchdog down while its `select` is still waiting for captured output.
    await using pty = new Pty().run(`
      for (const type of ["error", "unhandledrejection"]) {
        addEventListener(type, () => { throw new Error("again"); });
      }
      const win = curses.openScreen({ capture: true }).stdscr;
      win.addstr("ready");
      await win.nextEvent();
      throw new Error("first");`);
    await pty.waitFor("ready");
    pty.type("x");
    await assertEnds(pty, 1);
  },

  async "a signal while a dialog is painted ahead of the watchdog's start"(random) {
    await using pty = new Pty().run(`${DIALOG} console.log("starting"); await alert("ready");`);
    const moment = random() < 0.5 ? "starting" : "ready";
    await pty.waitFor(() => pty.output.includes(moment));
    spin(random() * 50);
    const [signal, status] = [["SIGINT", 130], ["SIGTERM", 143], ["SIGHUP", 129]][random() * 3 | 0];
    pty.kill(signal);
    await assertEnds(pty, status);
  },

  async "Ctrl-S before a dialog opens, and then SIGTERM"(random) {
    await using pty = new Pty().run(`${DIALOG} console.log("starting");
      Deno.stdin.readSync(new Uint8Array(1));
      await alert("ready ".repeat(300));`);
    await pty.waitFor("starting");
    await pty.type("\x13\n");
    await dawdle(random, 200);
    pty.kill("SIGTERM");
    await assertEnds(pty, 143);
  },

  async "Ctrl-Z as a dialog's picture appears"(random) {
    await using pty = new Pty().runInShell(`${DIALOG} await alert("ready");`);
    await pty.waitFor(() => pty.output.includes("ready"));
    spin(random() * 40);
    pty.typeNow("\x1a");
    await assertStopsOnce(pty, "ready");
  },
};

/** Numbers from 0 up to 1, the same for the same seed. */
export function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => (state = Math.imul(state, 1664525) + 1013904223 >>> 0) / 2 ** 32;
}
