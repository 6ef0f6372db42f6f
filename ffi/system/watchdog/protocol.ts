/**
 * What the program's thread and the watchdog's say to each other.
 * @module
 */

import type * as platform from "../platform.ts";

/** Indexes in the memory that they share. */
export const SLOTS = {
  /** 1 while the program's thread is changing a terminal. */
  busy: 0,
  /** `HELD`, `RELEASED` or `RECLAIMABLE`. Unless it is `HELD`, that thread starts no change. */
  custody: 1,
  /** The signal that is ending the process, or 0. */
  ending: 2,
  /** 1 once the program's thread has taken over ending it. */
  claimed: 3,
  /** 1 while a Ctrl-C waits to be thrown. */
  interrupt: 4,
  /** How many messages the program's thread has sent, and the last acted on: -1 if none can be. */
  sent: 5,
  done: 6,
  /** 1 while a wake-up message is on its way to the program's event loop. */
  posted: 7,
} as const;

/** Curses has the terminals; the watchdog has given them back; curses may take them again. */
export const CUSTODY = { HELD: 0, RELEASED: 1, RECLAIMABLE: 2 } as const;

export type SignalAction = "end" | "interrupt" | "stop" | "continue" | "wake" | "ignore";
export type SignalActions = Partial<Record<Deno.Signal, SignalAction>>;

/** A descriptor to write to. `unsent[0]`, in shared memory, counts the bytes that wait for it. */
export interface Sink {
  fd: number;
  unsent: Int32Array;
}

/** Bytes that go from one descriptor to another. */
export interface Route {
  from: number;
  to: Sink;
}

/** A terminal that the watchdog may have to give back. */
export interface TerminalSnapshot {
  sink: Sink;
  /** The descriptor whose modes are set, and the `termios` to give it; `null` if it has none. */
  control: number;
  shellModes: Uint8Array | null;
  /** What undoes all that curses has sent. */
  restoreSequence: Uint8Array;
  /** Whether mouse or focus reports may be waiting to be read. */
  reports: boolean;
  /** Whether a child has it for now, and will see to it on Ctrl-Z. */
  lent: boolean;
  /** Output to hold back. The watchdog closes both descriptors when the last writer has gone. */
  capture: Route | null;
  /** Input to pass on, and whether an encoded Ctrl-C in it is to become a signal. */
  relay: Route & { signals: boolean } | null;
}

export interface WatchdogConfig {
  actions: SignalActions;
  terminals: TerminalSnapshot[];
  /** How many milliseconds of CPU time the program may use before it has to notice an ending. */
  cpuLimitMs: number;
}

export interface Message {
  config?: WatchdogConfig;
  /** Bytes that the terminal has not taken. The sender has added them to `unsent`. */
  write?: { to: Sink; bytes: Uint8Array };
  /** Has the answer wait until every signal that has come so far has been acted on. */
  flush?: boolean;
  /** The program has dealt with the signal that was ending it. */
  callOff?: boolean;
}

/** The first message. The thread's code can import nothing, so this brings the facts too. */
export interface Setup {
  shared: Int32Array;
  slots: typeof SLOTS;
  custody: typeof CUSTODY;
  platform: typeof platform;
  /** Makes a blocking wait of the program's thread return. */
  wakeFd: number;
  /** Two ends of a pipe, for the watchdog's own use. */
  pipe: number[];
  /** Whether Deno runs with `--watch`. */
  watching: boolean;
  /** For each signal of a crash, the address of a word that is set when it has come. */
  crashes: [signal: number, flag: bigint][];
}
