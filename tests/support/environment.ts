// Cuts a test file, and all that it starts, off from whoever runs it: from their terminal, their
// variables and their dotfiles. Every test file imports this, most of them through another helper.
import { resolve } from "node:path";
import { MARK_PREFIX, startSweeper } from "./sweeper.ts";

const MACOS = Deno.build.os === "darwin";
const O_RDONLY = 0, STDIN = 0, STDERR = 2, RLIMIT_CORE = 4;
const TIOCNOTTY = MACOS ? 0x20007471n : 0x5422n;
const { symbols: c } = Deno.dlopen(MACOS ? "libSystem.B.dylib" : "libc.so.6", {
  open: { parameters: ["buffer", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  dup: { parameters: ["i32"], result: "i32" },
  dup2: { parameters: ["i32", "i32"], result: "i32" },
  getsid: { parameters: ["i32"], result: "i32" },
  ioctl: { parameters: ["i32", "usize"], result: "i32" },
  setrlimit: { parameters: ["i32", "buffer"], result: "i32" },
  umask: { parameters: ["u32"], result: "u32" },
});

/** The variables that say where this machine keeps programs, libraries and their data. */
const OF_THE_MACHINE = ["PATH", "LD_LIBRARY_PATH", "LOCALE_ARCHIVE", "TERMINFO_DIRS"];

/** The variables that are there to steer the tests. Any other is removed. */
const OF_THE_TESTS = [
  "ARM64_DENO",
  "ARM64_ROOT",
  "CURSES_LIBRARY",
  "DENO_FOR_TOOLS",
  "DIFFERENTIAL_RUNS",
  "EXPECTED_NCURSES",
  "FRAME_RUNS",
  "FUZZ_TRACE",
  "PYTHON",
  "REAL_COMPILE",
  "REQUIRE_ALL_TESTS",
  "TESTING_PACKAGE",
  "TUNED_RUNS",
  "WIDGET_RUNS",
  "WIDGET_SEED",
];

const USER_ENVIRONMENT = Deno.env.toObject();

/** For a child that downloads: the user's registry, proxy and certificates. HOME is for `.npmrc`. */
export const DOWNLOAD_SETTINGS = Object.fromEntries(
  Object.entries(USER_ENVIRONMENT).filter(([name]) =>
    /^(HOME|DENO_TLS_CA_STORE)$|^NPM_|_PROXY$|_CERT/i.test(name)
  ),
);

/** `pack`, `bundle` and `links` came after the oldest Deno that the library runs on. */
export const DENO_FOR_TOOLS = USER_ENVIRONMENT.DENO_FOR_TOOLS ?? Deno.execPath();

function replaceEnvironment(variables: Record<string, string>): void {
  for (const name of Object.keys(Deno.env.toObject())) if (name) Deno.env.delete(name);
  for (const [name, value] of Object.entries(variables)) if (name) Deno.env.set(name, value);
}

/** Deno's cache, which a child could not find from another home folder. */
function denoCache(): string {
  const { DENO_DIR, XDG_CACHE_HOME, HOME } = USER_ENVIRONMENT;
  return DENO_DIR || `${XDG_CACHE_HOME || `${HOME}/${MACOS ? "Library/Caches" : ".cache"}`}/deno`;
}

function isolateVariables(HOME: string, TMPDIR: string): void {
  const kept = Object.entries(USER_ENVIRONMENT).filter(([name]) =>
    OF_THE_MACHINE.includes(name) || OF_THE_TESTS.includes(name) || name.startsWith(MARK_PREFIX)
  );
  replaceEnvironment({
    ...Object.fromEntries(kept),
    DENO_DIR: resolve(denoCache()),
    DENO_NO_UPDATE_CHECK: "1",
    GIT_CONFIG_NOSYSTEM: "1",
    HOME,
    LANG: MACOS ? "en_US.UTF-8" : "C.UTF-8",
    SHELL: "/bin/sh",
    TMPDIR,
    TZ: "UTC",
  });
  // Plain `deno test` runs the next file in this same process.
  addEventListener("unload", () => replaceEnvironment(USER_ENVIRONMENT));
}

function isolateProcess(): void {
  const withOpen = (path: string, use: (fd: number) => void) => {
    const fd = c.open(new TextEncoder().encode(`${path}\0`), O_RDONLY);
    if (fd < 0) return;
    use(fd);
    c.close(fd);
  };
  // After this neither the process nor its children can open /dev/tty. It stays in its process group,
  // so Ctrl-C still ends it. A session's leader would lose that, and has to keep its terminal.
  if (c.getsid(0) !== Deno.pid) withOpen("/dev/tty", (fd) => c.ioctl(fd, TIOCNOTTY));
  withOpen("/dev/null", (fd) => c.dup2(fd, STDIN));
  c.umask(0o022);
  // Tests end programs with SIGQUIT and SIGABRT, which must leave no core files.
  c.setrlimit(RLIMIT_CORE, new BigUint64Array(2));
}

// Temporary paths have to fit on a screen, and those of macOS are some 50 characters long.
const temporary = Deno.realPathSync("/tmp"), home = Deno.makeTempDirSync({ dir: temporary });
isolateProcess();
isolateVariables(home, temporary);

// The sweeper inherits this descriptor, so the runner, which reads stderr to its end, waits for it.
// "inherit" would not do: under `deno test` that gives a pipe of Deno's own.
const stderr = c.dup(STDERR);
startSweeper(home);
c.close(stderr);
