/**
 * Every number and file name that differs between Linux and macOS.
 * @module
 */

const MACOS = Deno.build.os === "darwin";

export const SUPPORTED: boolean = MACOS || Deno.build.os === "linux";

/** Apple's arm64 convention puts variadic arguments on the stack, after eight register slots. */
export const VARARGS_ON_STACK: boolean = MACOS && Deno.build.arch === "aarch64";

export const LIBC: string = MACOS ? "/usr/lib/libSystem.B.dylib" : "libc.so.6";

export const RTLD_NOW = 2;
export const RTLD_NODELETE: number = MACOS ? 0x80 : 0x1000;

export const LC_CTYPE: number = MACOS ? 2 : 0;
export const CODESET: number = MACOS ? 0 : 14;

export const ERRNO_LOCATION: string = MACOS ? "__error" : "__errno_location";
export const ESRCH = 3;
export const EINTR = 4;
export const EIO = 5;
export const ENOMEM = 12;
export const ENFILE = 23;
export const EMFILE = 24;
export const EAGAIN: number = MACOS ? 35 : 11;

export const O_RDONLY = 0;
export const O_WRONLY = 1;
export const O_RDWR = 2;
export const O_CREAT: number = MACOS ? 0x200 : 0x40;
export const O_TRUNC: number = MACOS ? 0x400 : 0x200;
export const O_APPEND: number = MACOS ? 0x8 : 0x400;
export const O_NOCTTY: number = MACOS ? 0x20000 : 0x100;
export const O_NONBLOCK: number = MACOS ? 0x4 : 0x800;
export const O_CLOEXEC: number = MACOS ? 0x1000000 : 0x80000;
export const F_DUPFD_CLOEXEC: number = MACOS ? 67 : 1030;
export const F_GETFD = 1;
export const F_SETFD = 2;
export const FD_CLOEXEC = 1;
export const F_GETFL = 3;
export const F_SETFL = 4;
export const SEEK_SET = 0;
export const SEEK_CUR = 1;
export const POLLNVAL = 0x20;
export const TIOCGWINSZ: bigint = MACOS ? 0x40087468n : 0x5413n;
export const TIOCSWINSZ: bigint = MACOS ? 0x80087467n : 0x5414n;
export const TIOCSTI: bigint = MACOS ? 0x80017472n : 0x5412n;
export const TIOCMGET: bigint = MACOS ? 0x4004746an : 0x5415n;
export const FIONREAD: bigint = MACOS ? 0x4004667fn : 0x541bn;

/** Apple's plain `select` refuses descriptors from 1,024 up. */
export const SELECT: string = MACOS ? "select$DARWIN_EXTSN" : "select";

/** `struct termios`, and the low byte of its `c_oflag`. */
export const TERMIOS: Readonly<{ size: number; oflag: number }> = MACOS
  ? { size: 72, oflag: 8 }
  : { size: 60, oflag: 4 };
/** Flags in a `struct termios`, each as the offset of its byte and its bit in that byte. */
export const TERMIOS_FLAGS: Readonly<
  Record<"ICRNL" | "IUTF8" | "ECHO" | "ICANON" | "IEXTEN" | "NOFLSH", readonly [number, number]>
> = {
  ICRNL: [1, 0x01],
  IUTF8: [1, 0x40],
  ECHO: MACOS ? [24, 0x08] : [12, 0x08],
  ICANON: MACOS ? [25, 0x01] : [12, 0x02],
  IEXTEN: MACOS ? [25, 0x04] : [13, 0x80],
  NOFLSH: MACOS ? [27, 0x80] : [12, 0x80],
};
/**
 * Whether a terminal becomes the controlling one of a session's leader that opens it only to write.
 * Linux asks that it be opened to read.
 */
export const WRITING_TAKES_CONTROL: boolean = MACOS;
export const WNOHANG = 1;
export const TCSANOW = 0;
export const TCIFLUSH: number = MACOS ? 1 : 0;
export const TCOFLUSH: number = MACOS ? 2 : 1;
export const TCOOFF: number = MACOS ? 1 : 0;
export const TCOON: number = MACOS ? 2 : 1;

// deno-fmt-ignore
const LINUX_SIGNALS = [
  "HUP", "INT", "QUIT", "ILL", "TRAP", "ABRT", "BUS", "FPE", "KILL", "USR1", "SEGV", "USR2",
  "PIPE", "ALRM", "TERM", "STKFLT", "CHLD", "CONT", "STOP", "TSTP", "TTIN", "TTOU", "URG",
  "XCPU", "XFSZ", "VTALRM", "PROF", "WINCH", "IO", "PWR", "SYS",
] as const;
// deno-fmt-ignore
const MACOS_SIGNALS = [
  "HUP", "INT", "QUIT", "ILL", "TRAP", "ABRT", "EMT", "FPE", "KILL", "BUS", "SEGV", "SYS",
  "PIPE", "ALRM", "TERM", "URG", "STOP", "TSTP", "CONT", "CHLD", "TTIN", "TTOU", "IO",
  "XCPU", "XFSZ", "VTALRM", "PROF", "WINCH", "INFO", "USR1", "USR2",
] as const;
type CommonSignal = typeof LINUX_SIGNALS[number] & typeof MACOS_SIGNALS[number];

/** Each signal's number, by its name without `SIG`. */
export const SIGNALS: Readonly<Record<CommonSignal, number>> = Object.fromEntries(
  (MACOS ? MACOS_SIGNALS : LINUX_SIGNALS).map((name, index) => [name, index + 1]),
) as Record<CommonSignal, number>;

/** `struct sigaction`: the handler is first on both systems. */
export const SIGACTION: Readonly<{ size: number; mask: number; flags: number }> = MACOS
  ? { size: 16, mask: 8, flags: 12 }
  : { size: 152, mask: 8, flags: 136 };
export const SA_RESTART: number = MACOS ? 0x2 : 0x10000000;
export const SA_RESETHAND: number = MACOS ? 0x4 : 0x80000000 | 0;
export const SIG_DFL = 0n;
export const SIG_IGN = 1n;

/** The numbers of two of Linux's system calls, which glibc has had functions for only since 2.30. */
export const SYSCALLS: Readonly<{ gettid: number; tgkill: number }> = Deno.build.arch === "aarch64"
  ? { gettid: 178, tgkill: 131 }
  : { gettid: 186, tgkill: 234 };

export const FULLY_BUFFERED = 0;
export const PURGE_STREAM: "fpurge" | "__fpurge" = MACOS ? "fpurge" : "__fpurge";

/** Before glibc 2.34 `pthread_sigmask` was in another library. On Linux the two are the same. */
export const THREAD_SIGMASK: string = MACOS ? "pthread_sigmask" : "sigprocmask";
export const SIG_BLOCK: number = MACOS ? 1 : 0;
export const SIG_UNBLOCK: number = MACOS ? 2 : 1;

/**
 * Before Deno 2.4.2, a thread that has removed its last listener for a signal makes the signal kill,
 * whatever other threads listen for.
 */
export const LISTENERS_MUST_STAY: boolean = /^2\.([0-3]\.|4\.[01]\b)/.test(Deno.version.deno);

/** Before Deno 2.4, `Deno.Command` ignores `detached`, and says nothing. */
export const STARTS_SESSIONS: boolean = !/^2\.[0-3]\./.test(Deno.version.deno);
