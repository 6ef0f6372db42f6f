/**
 * What the kernel knows of a terminal: its name, size, modes and foreground.
 * @module
 */

import { closeDescriptor, openPath, SystemError } from "./descriptors.ts";
import { CursesError } from "./error.ts";
import { errnoCell, libc } from "./libc.ts";
import { setHandler } from "./signals.ts";
import { readString } from "./strings.ts";
import * as P from "./platform.ts";

/** The name of the terminal behind `fd`, the same however it was opened; `null` if it is none. */
export function terminalName(fd: number): string | null {
  if (!libc.isatty(fd)) return null;
  // The controlling terminal can be opened as /dev/tty or by its own name, so it is always called by the
  // first. `tcgetpgrp` fails for any other terminal, which on macOS `tcgetsid` does not.
  return libc.tcgetpgrp(fd) >= 0 ? "/dev/tty" : readString(libc.ttyname(fd)) ?? `descriptor ${fd}`;
}

/**
 * Whether `/dev/tty` leads to a terminal. A sandbox may have bound `/dev/null` over it. Throws if the
 * process is too short of descriptors or memory to find out.
 */
export function hasControllingTerminal(): boolean {
  try {
    const fd = openPath("/dev/tty", "read");
    const isTerminal = libc.isatty(fd) === 1;
    closeDescriptor(fd);
    return isTerminal;
  } catch (error) {
    const shortages = [P.EMFILE, P.ENFILE, P.ENOMEM];
    if (error instanceof SystemError && !shortages.includes(error.errno)) return false;
    throw error;
  }
}

const winsize = new Uint16Array(4);
const winsizeBytes = new Uint8Array(winsize.buffer);

/** A terminal's size as `lines * 65536 + columns`; 0 if it has none. Allocates nothing. */
export function terminalSize(fd: number): number {
  const known = libc.ioctl(fd, P.TIOCGWINSZ, winsizeBytes) === 0 && winsize[0] > 0 &&
    winsize[1] > 0;
  return known ? Math.min(winsize[0], 0x7fff) << 16 | winsize[1] : 0;
}

/**
 * Opens the terminal behind `fd` again, with `O_NONBLOCK`. Setting that flag on a duplicate would set it
 * for the shell too. `null` if `fd` is no terminal, or the terminal belongs to another user.
 */
export function reopen(fd: number, mode: "read" | "write"): number | null {
  // The name of a pty's master side would open a new pty.
  const name = libc.ptsname(fd) === null ? terminalName(fd) : null;
  if (!name?.startsWith("/")) return null;
  try {
    const reopened = openPath(name, mode, P.O_NONBLOCK);
    // A sandbox may have bound something else over the name.
    if (terminalName(reopened) === name) return reopened;
    closeDescriptor(reopened);
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
  }
  return null;
}

/** Only a serial port has a modem's control lines. A pseudo-terminal or a console refuses the question. */
export function isSerialLine(fd: number): boolean {
  return libc.ioctl(fd, P.TIOCMGET, new Uint8Array(4)) === 0;
}

/** A terminal's `termios`; `null` if it is no terminal. */
export function getModes(fd: number): Uint8Array | null {
  const modes = new Uint8Array(P.TERMIOS.size);
  return libc.tcgetattr(fd, modes) === 0 ? modes : null;
}

export function setModes(fd: number, modes: Uint8Array): void {
  libc.tcsetattr(fd, P.TCSANOW, modes);
}

export function hasFlag(modes: Uint8Array, flag: keyof typeof P.TERMIOS_FLAGS): boolean {
  const [offset, bit] = P.TERMIOS_FLAGS[flag];
  return (modes[offset] & bit) !== 0;
}

/** Sets or clears one flag of a terminal's modes. Returns whether it was set before. */
export function setFlag(fd: number, flag: keyof typeof P.TERMIOS_FLAGS, on: boolean): boolean {
  const modes = getModes(fd);
  if (modes === null) return false;
  const [offset, bit] = P.TERMIOS_FLAGS[flag];
  if (hasFlag(modes, flag) === on) return on;
  modes[offset] ^= bit;
  setModes(fd, modes);
  return !on;
}

/**
 * Sets NOFLSH, until the modes are next set. Without it, Ctrl-C and Ctrl-Z make the kernel discard the
 * output that it has queued, which may be the sequence that restores the terminal.
 */
export function protectOutput(fd: number): void {
  setFlag(fd, "NOFLSH", true);
}

/** Whether `fd` is the controlling terminal, and another job has it. */
export function inBackground(fd: number): boolean {
  const group = libc.tcgetpgrp(fd);
  return group > 0 && group !== libc.getpgrp();
}

/**
 * In the background, stops the process until it is in the foreground, as setting a mode would. True
 * if it had to.
 */
export function awaitForeground(fd: number): boolean {
  if (!inBackground(fd)) return false;
  // Inside `$(...)`, bash has SIGTTOU ignored, and then nothing would stop us. But `sudo` gives its
  // command the terminal only when that has been stopped by this signal.
  const previous = setHandler(P.SIGNALS.TTOU, P.SIG_DFL);
  const errno = errnoCell();
  const isOrphaned = libc.tcdrain(fd) < 0 && errno[0] === P.EIO;
  libc.sigaction(P.SIGNALS.TTOU, previous, null);
  if (isOrphaned) {
    throw new CursesError("curses is in the background, and no shell can give it the terminal");
  }
  return true;
}

/** Discards what has been typed and not read. */
export function flushInput(fd: number): void {
  libc.tcflush(fd, P.TCIFLUSH);
}

/** How many bytes wait to be read. */
export function pendingBytes(fd: number): number {
  const count = new Int32Array(1);
  libc.ioctl(fd, P.FIONREAD, new Uint8Array(count.buffer));
  return count[0];
}

/** Puts bytes back in a terminal's input queue. Returns those that the system does not allow. */
export function unread(fd: number, bytes: Uint8Array): Uint8Array {
  const refused = bytes.findIndex((byte) => libc.ioctl(fd, P.TIOCSTI, Uint8Array.of(byte)) < 0);
  return bytes.subarray(refused < 0 ? bytes.length : refused);
}
