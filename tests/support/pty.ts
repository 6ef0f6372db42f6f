// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A real pseudo-terminal, whose output feeds an emulator that shares no code with the library.
import unicode11 from "@xterm/addon-unicode11";
import xterm from "@xterm/headless";
import "./environment.ts";

const MACOS = Deno.build.os === "darwin";
const O_RDWR = 2, O_NOCTTY = MACOS ? 0x20000 : 0x100, O_CLOEXEC = MACOS ? 0x1000000 : 0x80000;
const SPAWN_FLAGS = (MACOS ? 0x400 : 0x80) | 0x04 | 0x08; // SETSID, SETSIGDEF, SETSIGMASK
const POLLIN = 1;
const WAIT_LIMIT_MS = 30_000;

const fn = (parameters, result = "i32", more = {}) => ({ parameters, result, ...more });
// Apple's arm64 takes a variadic argument from the stack, past eight registers.
const VARIADIC_GAP = MACOS && Deno.build.arch === "aarch64" ? Array(6).fill(0) : [];
const { symbols: c } = Deno.dlopen(MACOS ? "libSystem.B.dylib" : "libc.so.6", {
  posix_openpt: fn(["i32"]),
  grantpt: fn(["i32"]),
  unlockpt: fn(["i32"]),
  ptsname: fn(["i32"], "pointer"),
  open: fn(["buffer", "i32"]),
  close: fn(["i32"]),
  read: fn(["i32", "buffer", "usize"], "isize"),
  write: fn(["i32", "buffer", "usize"], "isize", { nonblocking: true }),
  writeNow: fn(["i32", "buffer", "usize"], "isize", { name: "write" }),
  poll: fn(["buffer", "u32", "i32"]),
  pollAsync: fn(["buffer", "u32", "i32"], "i32", { name: "poll", nonblocking: true }),
  ioctl: fn(["i32", "usize", ...VARIADIC_GAP.map(() => "i32"), "buffer"]),
  tcgetattr: fn(["i32", "buffer"]),
  tcgetpgrp: fn(["i32"]),
  kill: fn(["i32", "i32"]),
  waitpid: fn(["i32", "buffer", "i32"], "i32", { nonblocking: true }),
  posix_spawnp: fn(["buffer", "buffer", "buffer", "buffer", "buffer", "buffer"]),
  posix_spawnattr_init: fn(["buffer"]),
  posix_spawnattr_setflags: fn(["buffer", "i16"]),
  posix_spawnattr_setsigdefault: fn(["buffer", "buffer"]),
  posix_spawn_file_actions_init: fn(["buffer"]),
  posix_spawn_file_actions_addopen: fn(["buffer", "i32", "buffer", "i32", "u32"]),
  posix_spawn_file_actions_adddup2: fn(["buffer", "i32", "i32"]),
} as Deno.ForeignLibraryInterface);

export const SIGNALS = {
  SIGHUP: 1,
  SIGINT: 2,
  SIGQUIT: 3,
  SIGABRT: 6,
  SIGKILL: 9,
  SIGTERM: 15,
  SIGSTOP: MACOS ? 17 : 19,
  SIGWINCH: 28,
};
export const ROOT = decodeURIComponent(new URL("../../", import.meta.url).pathname);

const encode = (text) => typeof text === "string" ? new TextEncoder().encode(text) : text;
const cString = (text) => encode(text + "\0");
const pollFor = (fd) => Int32Array.of(fd, POLLIN);

export class Pty {
  emulator;
  /** The device's path, for `newterm`. */
  path;
  /** Everything written to the terminal, with a code unit for each byte. */
  output = "";
  /** `{ code, signal, status }` once the program has ended; `status` is what a shell would show. */
  result = null;
  pid = 0;
  /** While true nothing is read, as when a link has hung. */
  stalled = false;
  #master;
  #slave;
  #initialModes;
  #open = true;
  #pump;
  #exit = Promise.resolve();
  #writes = Promise.resolve();
  #rendered = Promise.resolve();
  #decoder;
  #listeners = new Set();
  #temporary = [];
  #arguments;

  constructor({ lines = 24, cols = 80, encoding = "utf-8" } = {}) {
    this.#master = c.posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    c.grantpt(this.#master);
    c.unlockpt(this.#master);
    this.path = Deno.UnsafePointerView.getCString(c.ptsname(this.#master));
    // Held open, so that the terminal does not hang up between two programs.
    this.#slave = c.open(cString(this.path), O_RDWR | O_NOCTTY | O_CLOEXEC);
    this.#decoder = new TextDecoder(encoding);
    this.emulator = new xterm.Terminal({
      rows: lines,
      cols,
      allowProposedApi: true,
      logLevel: "off",
    });
    this.emulator.loadAddon(new unicode11.Unicode11Addon());
    this.emulator.unicode.activeVersion = "11";
    this.resize(lines, cols);
    this.#initialModes = this.#modes();
    this.#pump = this.#pumpOutput();
  }

  /** Starts a program as the session leader. An `env` value of null removes the variable. */
  spawn(argv, env = {}) {
    // A session's leader gets a controlling terminal by opening it. macOS runs the file actions below
    // before it starts the session, so there the terminal has to be opened once more.
    if (MACOS) argv = ["/bin/sh", "-c", 'exec <>"$0" >&0 2>&0; exec "$@"', this.path, ...argv];
    const base = { ...Deno.env.toObject(), TERM: "xterm-256color" };
    const variables = Object.entries({ ...base, ...env }).filter(([, value]) => value !== null);
    const strings = [argv, variables.map((entry) => entry.join("="))].map((list) =>
      list.map(cString)
    );
    // The vectors hold bare addresses, so the strings must stay reachable.
    this.#arguments = strings;
    const vectors = strings.map((list) =>
      BigUint64Array.from([
        ...list.map((s) => Deno.UnsafePointer.value(Deno.UnsafePointer.of(s))),
        0n,
      ])
    );
    const [actions, attributes, pid] = [
      new Uint8Array(512),
      new Uint8Array(512),
      new Int32Array(1),
    ];
    const path = cString(this.path);
    c.posix_spawn_file_actions_init(actions);
    c.posix_spawn_file_actions_addopen(actions, 0, path, O_RDWR, 0);
    for (const fd of [1, 2]) c.posix_spawn_file_actions_adddup2(actions, 0, fd);
    c.posix_spawnattr_init(attributes);
    c.posix_spawnattr_setflags(attributes, SPAWN_FLAGS);
    c.posix_spawnattr_setsigdefault(attributes, new Uint8Array(128).fill(0xff, 0, 4));
    const error = c.posix_spawnp(pid, this.#arguments[0][0], actions, attributes, ...vectors);
    if (error !== 0) throw new Error(`cannot start ${argv[0]}: errno ${error}`);
    this.pid = pid[0];
    this.#exit = this.#reap();
    return this;
  }

  /** Runs a module with only `--allow-ffi`, unless `flags` says otherwise. */
  runFile(path, { args = [], env = {}, flags = ["--allow-ffi"], shell = null } = {}) {
    const argv = [
      Deno.execPath(),
      "run",
      "--quiet",
      "--no-config",
      "--no-prompt",
      ...flags,
      path,
      ...args,
    ];
    return this.spawn(shell ? ["bash", "-c", shell, "bash", ...argv] : argv, env);
  }

  /** Runs source code with the library as `curses`. In a `shell` command, `"$@"` stands for the program. */
  run(source, options = {}) {
    return this.runFile(this.script(source), options);
  }

  /** Writes source code to a file that lasts as long as this terminal. */
  script(source) {
    const path = Deno.makeTempFileSync({ suffix: ".ts" });
    this.#temporary.push(path);
    Deno.writeTextFileSync(
      path,
      `import * as curses from "${new URL("../../mod.ts", import.meta.url)}";\n${source}`,
    );
    return path;
  }

  async #reap() {
    const word = new Int32Array(1);
    while (await c.waitpid(this.pid, word, 0) < 0);
    this.stalled = false;
    await this.drain();
    const signal = word[0] & 0x7f || null, code = signal ? null : word[0] >> 8 & 0xff;
    this.result = { code, signal, status: signal ? 128 + signal : code };
    this.#notify();
  }

  async #pumpOutput() {
    const request = pollFor(this.#master);
    while (this.#open) {
      if (await c.pollAsync(request, this.stalled ? 0 : 1, 50) > 0) await this.drain();
      else this.#notify();
    }
  }

  /** Has the emulator take in everything that has been written so far. */
  async drain() {
    const buffer = new Uint8Array(32768);
    for (let count; this.#open && !this.stalled && c.poll(pollFor(this.#master), 1, 0) > 0;) {
      if ((count = Number(c.read(this.#master, buffer, BigInt(buffer.length)))) <= 0) break;
      const bytes = buffer.subarray(0, count), text = this.#decoder.decode(bytes, { stream: true });
      this.output += String.fromCharCode(...bytes);
      this.#rendered = new Promise((resolve) => this.emulator.write(text, resolve));
    }
    await this.#rendered;
    this.#notify();
  }

  #notify() {
    for (const listener of this.#listeners) listener();
  }

  /** Types text or bytes. Resolves when the terminal has taken all of it. */
  type(input) {
    return this.#writes = this.#writes.then(async () => {
      for (let rest = encode(input); rest.length > 0 && this.#open;) {
        const count = Number(await c.write(this.#master, rest, BigInt(rest.length)));
        if (count < 0) return;
        rest = rest.subarray(count);
      }
    });
  }

  /** Types a key with no turn of the event loop, however busy that is. */
  typeNow(key) {
    const bytes = encode(key);
    c.writeNow(this.#master, bytes, BigInt(bytes.length));
  }

  /** Types a key, and blocks until output begins. Gives the milliseconds between the two. */
  timeReply(key) {
    const request = pollFor(this.#master), start = performance.now();
    this.typeNow(key);
    c.poll(request, 1, WAIT_LIMIT_MS);
    return performance.now() - start;
  }

  resize(lines, cols) {
    this.emulator.resize(cols, lines);
    c.ioctl(
      this.#master,
      MACOS ? 0x80087467n : 0x5414n,
      ...VARIADIC_GAP,
      Uint16Array.of(lines, cols, 0, 0),
    );
  }

  kill(signal: keyof typeof SIGNALS, pid = this.pid) {
    c.kill(pid, SIGNALS[signal]);
  }

  /** The process group that has the terminal: under a shell, the running job. */
  get foreground() {
    return c.tcgetpgrp(this.#master);
  }

  /** Starts an interactive shell with job control, and has it run a program. */
  runInShell(
    source,
    { shell = ["bash", "--norc", "--noediting", "-i"], flags = "--allow-ffi", line = "%" } = {},
  ) {
    this.spawn(shell, { PS1: "shell> ", ENV: null, HISTFILE: "/dev/null" });
    const command = `${Deno.execPath()} run -q --no-config --no-prompt ${flags} ${
      this.script(source)
    }`;
    this.type(`echo; ${line.replace("%", command)}\n`);
    return this;
  }

  /** Waits until the shell's prompt is the last thing on the screen. */
  prompt() {
    return this.waitFor(() => this.foreground === this.pid && this.text().endsWith("shell>"));
  }

  /** Closes the terminal under the program, as a dropped connection does. */
  async hangUp() {
    if (!this.#open) return;
    this.#open = false;
    await this.#pump;
    c.close(this.#slave);
    c.close(this.#master);
  }

  /** The visible rows, without trailing spaces. */
  lines() {
    const { active } = this.emulator.buffer;
    return Array.from(
      { length: this.emulator.rows },
      (_, y) => active.getLine(active.baseY + y).translateToString(true).trimEnd(),
    );
  }

  text() {
    return this.lines().join("\n").trimEnd();
  }

  /** The emulator's cell: see IBufferCell in @xterm/headless. */
  cell(y, x) {
    const { active } = this.emulator.buffer;
    return active.getLine(active.baseY + y).getCell(x);
  }

  cursor() {
    const { cursorY, cursorX } = this.emulator.buffer.active;
    return { y: cursorY, x: cursorX, visible: !this.emulator._core.coreService.isCursorHidden };
  }

  /** Read from the master, since macOS revokes every other descriptor when the session's leader ends. */
  #modes() {
    const termios = new Uint8Array(128);
    c.tcgetattr(this.#master, termios);
    return termios.join();
  }

  /** Whether the kernel shows what is typed: the ECHO bit of `c_lflag`. */
  get echoes() {
    return (Number(this.#modes().split(",")[MACOS ? 24 : 12]) & 0x8) !== 0;
  }

  /** The ways in which the terminal is not as a shell needs it; empty if it is restored. */
  damage() {
    const { modes, buffer } = this.emulator;
    return Object.entries({
      "tty modes": this.#modes() !== this.#initialModes,
      "alternate screen": buffer.active.type !== "normal",
      "hidden cursor": !this.cursor().visible,
      "mouse": modes.mouseTrackingMode !== "none",
      "paste": modes.bracketedPasteMode,
      "focus": modes.sendFocusMode,
      "keypad": modes.applicationCursorKeysMode || modes.applicationKeypadMode,
      "attributes": !this.emulator._core._inputHandler.getAttrData().isAttributeDefault(),
    }).filter(([, broken]) => broken).map(([name]) => name);
  }

  /** Waits until the screen shows a string or pattern, or a function returns something truthy. */
  waitFor(wanted) {
    const met = typeof wanted === "function"
      ? wanted
      : () => typeof wanted === "string" ? this.text().includes(wanted) : wanted.test(this.text());
    return new Promise((resolve, reject) => {
      const finish = (settle, value) => {
        this.#listeners.delete(look);
        clearTimeout(timer);
        settle(value);
      };
      const fail = (why) =>
        finish(
          reject,
          new Error(`${why} while waiting for ${wanted}. The screen:\n${this.text()}`),
        );
      const look = () => {
        const value = met();
        if (value) finish(resolve, value);
        else if (this.result) fail(`The program ended with status ${this.result.status}`);
      };
      const timer = setTimeout(() => fail("Timed out"), WAIT_LIMIT_MS);
      this.#listeners.add(look);
      look();
    });
  }

  /** Waits for the program to end, and gives its `result`. */
  exited() {
    return this.waitFor(() => this.result);
  }

  async [Symbol.asyncDispose]() {
    if (this.pid && !this.result) {
      for (const group of [this.foreground, this.pid]) {
        if (group > 0) c.kill(-group, SIGNALS.SIGKILL);
      }
    }
    await this.#exit;
    await this.hangUp();
    await this.#writes;
    this.emulator.dispose();
    for (const path of this.#temporary) Deno.removeSync(path);
  }
}
