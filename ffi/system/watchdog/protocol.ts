/**
 * The shared memory and the messages through which the program's thread and the watchdog's thread
 * communicate. docs/watchdog.md has a table of who may change each slot, and when.
 * @module
 */

import type * as platform from "../platform.ts";

/** Indexes into the `Int32Array` that the two threads share. Every access is atomic. */
export const SLOTS = {
  /** 1 while the program's thread is changing a terminal, from `beginChange` to `endChange`. */
  busy: 0,
  /** A value of {@linkcode CUSTODY}. The program's thread starts a change only while it is `HELD`. */
  custody: 1,
  /** The number of the signal that is ending the process, or 0. */
  ending: 2,
  /** 1 once the program's thread has started to clean up after that signal, and will exit itself. */
  claimed: 3,
  /** 1 while a Ctrl-C waits to be thrown as `KeyboardInterrupt`. */
  interrupt: 4,
  /** How many messages the program's thread has sent. */
  sent: 5,
  /** The number of the last message that the watchdog has acted on; -1 if it failed to start. */
  done: 6,
  /** 1 while a notification is on its way to the program's event loop, so that none piles up. */
  posted: 7,
  /** 1 while the program's thread has yet to hear of a signal whose action is `report`. */
  reported: 8,
  /** 1 once `--watch` has announced a restart, and the terminals have been restored. */
  restarting: 9,
  /** 1 once the watchdog has heard a SIGTSTP. */
  heardStop: 10,
} as const;

/** Who may change the terminals. One value covers every terminal of the process. */
export const CUSTODY = {
  /** The program's thread may change them. */
  HELD: 0,
  /** The watchdog has restored them or is doing so, or the process is in the background. */
  RELEASED: 1,
  /** The process is in the foreground again, and the program's thread may take them back. */
  RECLAIMABLE: 2,
} as const;

/** What the watchdog does about a signal. See `ACTIONS` in thread.ts. */
export type SignalAction = "end" | "interrupt" | "report" | "stop" | "continue" | "wake" | "ignore";
export type SignalActions = Partial<Record<Deno.Signal, SignalAction>>;

/** A descriptor that the watchdog writes to. */
export interface Sink {
  fd: number;
  /** One element, in shared memory: how many bytes the watchdog has yet to write to `fd`. */
  unsent: Int32Array;
}

/** A descriptor that the watchdog reads, and the sink to which it copies what it reads. */
export interface Route {
  from: number;
  to: Sink;
}

/** All that the watchdog needs to restore one terminal without help from the program's thread. */
export interface TerminalSnapshot {
  /** The terminal's output. */
  sink: Sink;
  /** The descriptor whose modes are set. */
  control: number;
  /** The `termios` from before curses started; `null` if `control` is not a terminal. */
  shellModes: Uint8Array | null;
  /** The escape sequences that undo all that curses has sent. Empty if there is nothing to undo. */
  restoreSequence: Uint8Array;
  /** Whether mouse or focus reports are on. Unread ones must not be left for the shell. */
  reports: boolean;
  /** Whether `suspend` has lent it to a child process, which then restores it on Ctrl-Z. */
  lent: boolean;
  /**
   * Captured output, held back while curses has the terminal. The watchdog closes both descriptors
   * when the last writer has closed the pipe.
   */
  capture: Route | null;
  /** Input to relay. With `signals`, an encoded Ctrl-C, Ctrl-Z or Ctrl-\ becomes its signal. */
  relay: Route & { signals: boolean } | null;
}

export interface WatchdogConfig {
  actions: SignalActions;
  terminals: TerminalSnapshot[];
  /** The CPU time that the program may use after a fatal signal, before the watchdog kills it. */
  cpuLimitMs: number;
}

/** Every message to the watchdog after the first. It is acknowledged through the `done` slot. */
export interface Message {
  config?: WatchdogConfig;
  /** Bytes that a stalled terminal has not taken. The sender has added their count to `unsent`. */
  write?: { to: Sink; bytes: Uint8Array };
  /** Delays the acknowledgement until every signal that has arrived so far has been acted on. */
  flush?: boolean;
  /** The program handles the fatal signal itself, so the process must not die of it after all. */
  callOff?: boolean;
}

/** The first message. The watchdog's code can import nothing, so this carries its constants too. */
export interface Setup {
  shared: Int32Array;
  slots: typeof SLOTS;
  custody: typeof CUSTODY;
  platform: typeof platform;
  /** The functions of the C library that the watchdog calls, by name. */
  addresses: Record<string, bigint>;
  /** The write end of a pipe. A byte written here ends a blocking wait of the program's thread. */
  wakeFd: number;
  /** The read and write ends of a pipe with which the pump interrupts its own `select`. */
  pipe: number[];
  /** Whether Deno runs with `--watch`. */
  watching: boolean;
  /** Each signal of a crash, with the address of a word that is nonzero once it has arrived. */
  crashes: [signal: number, flag: bigint][];
}
