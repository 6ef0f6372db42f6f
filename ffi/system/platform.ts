/**
 * Every number and file name that differs between Linux and macOS.
 * @module
 */

const MACOS = Deno.build.os === "darwin";

export const SUPPORTED: boolean = MACOS || Deno.build.os === "linux";

/** Apple's arm64 convention puts variadic arguments on the stack, after eight register slots. */
export const VARARGS_ON_STACK: boolean = MACOS && Deno.build.arch === "aarch64";

export const LIBC: string = MACOS ? "/usr/lib/libSystem.B.dylib" : "libc.so.6";

/** Where libncursesw is looked for. Debian's unversioned name is a linker script, so is absent. */
export const NCURSES_CANDIDATES: readonly string[] = MACOS
  ? [
    "/opt/homebrew/opt/ncurses/lib/libncursesw.6.dylib",
    "/usr/local/opt/ncurses/lib/libncursesw.6.dylib",
    "/usr/lib/libncurses.5.4.dylib",
  ]
  : ["libncursesw.so.6", "libncurses.so.6"];

export const INSTALL_HINT: string = MACOS
  ? "brew install ncurses"
  : "apt install libncursesw6, or dnf install ncurses-libs";

export const RTLD_NOW = 2;
export const RTLD_NODELETE: number = MACOS ? 0x80 : 0x1000;

export const LC_CTYPE: number = MACOS ? 2 : 0;
export const CODESET: number = MACOS ? 0 : 14;

export const ERRNO_LOCATION: string = MACOS ? "__error" : "__errno_location";
export const EINTR = 4;
export const EAGAIN: number = MACOS ? 35 : 11;

export const O_RDONLY = 0;
export const O_WRONLY = 1;
export const O_RDWR = 2;
export const O_CREAT: number = MACOS ? 0x200 : 0x40;
export const O_TRUNC: number = MACOS ? 0x400 : 0x200;
export const O_NOCTTY: number = MACOS ? 0x20000 : 0x100;
export const O_NONBLOCK: number = MACOS ? 0x4 : 0x800;
export const O_CLOEXEC: number = MACOS ? 0x1000000 : 0x80000;
export const F_DUPFD_CLOEXEC: number = MACOS ? 67 : 1030;
export const LOCK_EX = 2;
export const TIOCGWINSZ: bigint = MACOS ? 0x40087468n : 0x5413n;

export const SIGNALS: Readonly<
  Record<"HUP" | "INT" | "QUIT" | "TRAP" | "ABRT" | "TERM" | "TSTP" | "TTOU" | "WINCH", number>
> = {
  HUP: 1,
  INT: 2,
  QUIT: 3,
  TRAP: 5,
  ABRT: 6,
  TERM: 15,
  TSTP: MACOS ? 18 : 20,
  TTOU: 22,
  WINCH: 28,
};

/** `struct sigaction`: the handler is first on both systems. */
export const SIGACTION: Readonly<{ size: number; mask: number; flags: number }> = MACOS
  ? { size: 16, mask: 8, flags: 12 }
  : { size: 152, mask: 8, flags: 136 };
export const SA_RESTART: number = MACOS ? 0x2 : 0x10000000;
export const SA_NODEFER: number = MACOS ? 0x10 : 0x40000000;
export const SA_RESETHAND: number = MACOS ? 0x4 : 0x80000000 | 0;
export const SIG_DFL = 0n;
export const SIG_IGN = 1n;

export const FULLY_BUFFERED = 0;
export const PURGE_STREAM: "fpurge" | "__fpurge" = MACOS ? "fpurge" : "__fpurge";

/** glibc's `__cxa_finalize` passes 0, which is `SIG_DFL`, as each function's second argument. */
export const FINALIZE_PASSES_ZERO: boolean = !MACOS;
