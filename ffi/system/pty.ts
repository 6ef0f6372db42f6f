/**
 * A pseudo-terminal for a child process, and signals to its process group.
 * @module
 */

import { address, array, int, string } from "../symbols/c_types.ts";
import { bind } from "./binding.ts";
import {
  checked,
  closeDescriptor,
  openPath,
  readSome,
  SystemError,
  writeSome,
} from "./descriptors.ts";
import { libc, libcLibrary } from "./libc.ts";
import * as P from "./platform.ts";
import { waitFor } from "./readiness.ts";
import { ReadinessWatcher } from "./readiness_watcher.ts";
import { cString, readString } from "./strings.ts";
import { getModes, hasFlag, setFlag, terminalSize } from "./tty.ts";

const c = bind(
  {
    grantpt: [[int], int],
    unlockpt: [[int], int],
    kill: [[int, int], int],
    waitpid: [[int, array, int], int],
    realpath: [[string, array], address],
    access: [[string, int], int],
  } as const,
  libcLibrary,
);

/** Whether a path is a file that can be run. */
export function isExecutable(path: string): boolean {
  const [F_OK, X_OK] = [0, 1];
  return c.access(cString(path), X_OK) === 0 && c.access(cString(`${path}/.`), F_OK) !== 0;
}

/** The absolute path with no link in it; `null` if there is no such file. */
export function realPath(path: string): string | null {
  const found = c.realpath(cString(path), null), text = readString(found);
  libc.free(found);
  return text;
}

/** The program that a script's `#!` line names; `null` if it has none, or cannot be read. */
export function interpreterOf(path: string): string | null {
  // Linux reads this much of the line.
  const start = new Uint8Array(256);
  try {
    const fd = openPath(path, "read", P.O_NONBLOCK);
    libc.read(fd, start, BigInt(start.length));
    closeDescriptor(fd);
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
  }
  return /^#![ \t]*([^ \t\n\0]+)[ \t\n\0]/.exec(new TextDecoder().decode(start))?.[1] ?? null;
}

/** Sends a signal to a process group or, with 0, just looks for it. False if it has gone. */
export function signalGroup(group: number, signal: number): boolean {
  try {
    checked(() => c.kill(-group, signal));
    return true;
  } catch (error) {
    // It may be there and belong to another user, as after `sudo`.
    return (error as SystemError).errno !== P.ESRCH;
  }
}

/** Reaps the zombies of a process group, as far as they are children of this process. */
export function reapGroup(group: number): void {
  while (c.waitpid(-group, null, P.WNOHANG) > 0) continue;
}

interface Waiter {
  fd: number;
  writes: boolean;
  resolve(): void;
}

/**
 * Waits for all the terminals in one `select`. Deno has few threads for such calls, and with a thread
 * for each terminal, a few dozen children would leave none to wait for the keyboard.
 */
class SharedWait {
  /** How many terminals use it. */
  users = 0;
  readonly #watcher = new ReadinessWatcher();
  readonly #waiters = new Set<Waiter>();
  #isLooping = false;

  /** Resolves when a descriptor is ready, or after {@linkcode wake}. */
  ready(fd: number, writes: boolean): Promise<void> {
    return new Promise((resolve) => {
      this.#waiters.add({ fd, writes, resolve });
      if (this.#isLooping) this.#watcher.cancel();
      else this.#loop();
    });
  }

  wake(fd: number): void {
    this.#resolve([fd]);
    this.#watcher.cancel();
  }

  #resolve(fds: readonly number[]): void {
    for (const waiter of this.#waiters) {
      if (fds.includes(waiter.fd) && this.#waiters.delete(waiter)) waiter.resolve();
    }
  }

  #descriptors(writes: boolean): number[] {
    return [...this.#waiters].filter((each) => each.writes === writes).map(({ fd }) => fd);
  }

  async #loop(): Promise<void> {
    this.#isLooping = true;
    while (this.#waiters.size > 0) {
      await this.#watcher.wait(this.#descriptors(false), this.#descriptors(true));
      this.#resolve(waitFor(this.#descriptors(false), this.#descriptors(true), 0));
    }
    this.#isLooping = false;
  }

  close(): Promise<void> {
    return this.#watcher.close([]);
  }
}

let sharedWait: SharedWait | null = null;

export class Pty {
  /** The device that the child opens. */
  readonly path: string;
  readonly #master: number;
  /** Held open until the child has ended. Otherwise the terminal could seem closed before it has begun. */
  readonly #slave: number;
  /** `null` once it is released. */
  #wait: SharedWait | null;

  /** Throws {@linkcode SystemError} if the system has no terminal or descriptor to spare. */
  constructor() {
    const opened = [this.#master = openPath("/dev/ptmx", "both", P.O_NONBLOCK)];
    try {
      checked(() => c.grantpt(this.#master));
      checked(() => c.unlockpt(this.#master));
      this.path = readString(libc.ptsname(this.#master))!;
      opened.push(this.#slave = openPath(this.path, "both"));
      // Otherwise Backspace would erase one byte of a character.
      setFlag(this.#slave, "IUTF8", true);
      this.#wait = sharedWait ??= new SharedWait();
      this.#wait.users++;
    } catch (error) {
      opened.forEach(closeDescriptor);
      throw error;
    }
  }

  /**
   * Calls `start` with a path that a child can open to write, without gaining a controlling terminal.
   * On macOS that names a descriptor which the child inherits, and opening it only makes a copy.
   */
  withOutputPath<T>(start: (path: string) => T): T {
    if (!P.WRITING_TAKES_CONTROL) return start(this.path);
    libc.fcntl(this.#slave, P.F_SETFD, 0);
    try {
      return start(`/dev/fd/${this.#slave}`);
    } finally {
      libc.fcntl(this.#slave, P.F_SETFD, P.FD_CLOEXEC);
    }
  }

  /** How the child reads its input: by lines, by lines with echo off, or key by key. */
  get inputMode(): "lines" | "password" | "keys" {
    const modes = getModes(this.#master);
    if (modes === null) return "lines";
    return !hasFlag(modes, "ICANON") ? "keys" : hasFlag(modes, "ECHO") ? "lines" : "password";
  }

  /** Returns whether the size has changed. If so, a child that it controls gets SIGWINCH. */
  resize(lines: number, cols: number): boolean {
    const before = terminalSize(this.#master);
    libc.ioctl(
      this.#master,
      P.TIOCSWINSZ,
      new Uint8Array(Uint16Array.of(lines, cols, 0, 0).buffer),
    );
    return terminalSize(this.#master) !== before;
  }

  /** Reads once. Returns the count, 0 if no process has the terminal any more, or -1 if nothing waits. */
  read(into: Uint8Array): number {
    try {
      return readSome(this.#master, into);
    } catch (error) {
      // Linux says so with an error, and macOS with the end of the file.
      if (error instanceof SystemError) return 0;
      throw error;
    }
  }

  /** Types as many of some bytes as there is room for, and returns the count. */
  write(bytes: Uint8Array): number {
    try {
      return writeSome(this.#master, bytes, bytes.length);
    } catch (error) {
      // macOS takes the terminal away as the child exits, before its end is reported. Nobody is left to read.
      if (error instanceof SystemError && error.errno === P.EIO) return bytes.length;
      throw error;
    }
  }

  /** Resolves when there may be output or, with `writes`, room for input; or at {@linkcode release}. */
  ready(writes: boolean): Promise<void> {
    return this.#wait!.ready(this.#master, writes);
  }

  /** Call this when the child has ended. It can still be read, but no longer waited for. */
  async release(): Promise<void> {
    const wait = this.#wait;
    if (wait === null) return;
    closeDescriptor(this.#slave);
    this.#wait = null;
    wait.wake(this.#master);
    if (--wait.users > 0) return;
    sharedWait = null;
    await wait.close();
  }

  /** Hangs up on whatever still has the terminal. Call it once, after {@linkcode release}. */
  close(): void {
    closeDescriptor(this.#master);
  }
}
