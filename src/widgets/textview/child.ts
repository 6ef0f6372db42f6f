/**
 * A command that runs on a pseudo-terminal, from its start to the end of its output.
 * @module
 */

import { quote } from "../../../ffi/system/error.ts";
import { Pty } from "../../../ffi/system/pty.ts";
import { numberOf } from "../../../ffi/system/signals.ts";
import { arity, string } from "../../core/arguments.ts";
import { withSystem } from "../../core/errors.ts";
import type { Size } from "../../core/state/screen_size.ts";
import { type Command, start } from "./command.ts";
import { ProcessGroup } from "./process_group.ts";
import { type KeyModes, Requests } from "./requests.ts";
import type { Child } from "./types.ts";
import type { TextSink } from "./writer.ts";

/** How often to look at what no event reports: the terminal's modes, and what a command has left. */
const POLL_MS = 50;
/**
 * Reading stops after this long, or this much, and lets the event loop turn. So a flood cannot hold
 * up the keys.
 */
const TURN_MS = 10, BYTES_PER_TURN = 64 * 1024;
/**
 * More than any system's terminal holds. Beyond it, the output comes from something that is still
 * running.
 */
const MAX_BUFFERED = 1024 * 1024;
/** Finds a key that edits a line, such as Backspace or an arrow: any control but Tab, Enter and Ctrl-D. */
// deno-lint-ignore no-control-regex
const EDITING_KEY = /[\0-\x03\x05-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]/; // `\p{Cc}` is slow to load.

/** For a command whose output has no room when it starts. */
const USUAL_SIZE = { lines: 24, cols: 80 };

const buffer = new Uint8Array(BYTES_PER_TURN);

/** A running command, as a view sees it when the user types. */
export interface KeyTaker {
  readonly takesAllKeys: boolean;
  readonly asksForPassword: boolean;
  readonly keyModes: KeyModes;
  write(text: string): void;
}

/** Where a command's output goes. */
export interface Output extends TextSink {
  /** Whether there is a user, who sees the output and can type. */
  readonly hasUser: boolean;
  /** Names the command that may want keys, again whenever that wish changes, and at last `null`. */
  offerKeys(command: KeyTaker | null): void;
  /** Says that the command has been sent a key that edits a line, and may echo the editing. */
  expectEditing(): void;
  /** Says that the command has been aborted or disposed. It may still print. */
  abandon(): void;
  /** The type of terminal that shows it rightly. */
  readonly term: string;
  /** Calls `resize` now, and whenever the room for the output may have changed. The result ends that. */
  followSize(resize: (size: Size) => void): () => void;
}

function signalNumber(value: unknown): number {
  const name = string("kill", value),
    number = /^SIG[A-Z\d]+$/.test(name) && numberOf(name as Deno.Signal);
  if (!number) throw new RangeError(`kill(): there is no signal ${quote(name)}`);
  return number;
}

export class RunningCommand implements Child {
  readonly pid: number;
  readonly status: Promise<Deno.CommandStatus>;
  readonly #output: Output;
  readonly #decoder = new TextDecoder();
  readonly #requests = new Requests();
  /** The replies that are due if the command, which has just asked, now begins to read them. */
  #replies = "";
  readonly #hasInput: boolean;
  readonly #keyTaker: KeyTaker;
  /** Whether it was asking for a password when the view was last told. */
  #wasAsking = false;
  /** `null` once it is closed. */
  #pty: Pty | null;
  #hasEnded = false;
  readonly #group: ProcessGroup;
  /** What has been typed, and the terminal has had no room for. */
  readonly #input: Uint8Array[] = [];
  /** Runs until nothing that the command has started is left. */
  readonly #timer: ReturnType<typeof setInterval>;
  #stopping: Promise<void> | undefined;
  readonly #signal: AbortSignal | undefined;

  constructor(command: Command, output: Output) {
    const input = command.input === "user" && !output.hasUser ? "none" : command.input;
    this.#hasInput = input !== "none";
    const pty = this.#pty = withSystem("spawn", "cannot open a pseudo-terminal", () => new Pty());
    pty.resize(USUAL_SIZE.lines, USUAL_SIZE.cols);
    let group: ProcessGroup | undefined;
    const stopFollowing = output.followSize(({ lines, cols }) => {
      // The system tells only a command that has a controlling terminal.
      if (pty.resize(lines, cols) && !this.#hasInput) group?.signal(numberOf("SIGWINCH"));
    });
    try {
      group = this.#group = new ProcessGroup(
        () => start({ ...command, input }, pty, output.term),
        () => this.#read(MAX_BUFFERED, TURN_MS),
      );
    } catch (error) {
      stopFollowing();
      pty.release();
      pty.close();
      throw error;
    }
    this.#output = output;
    this.pid = group.id;
    this.#signal = command.signal;
    this.#signal?.addEventListener("abort", this.#stop);
    this.#keyTaker = {
      takesAllKeys: input === "user",
      get asksForPassword() {
        return pty.inputMode === "password";
      },
      keyModes: this.#requests,
      write: (text) => this.write(text),
    };
    this.#offerKeys();
    // A daemon must not keep this process alive, as waiting for its output would.
    this.#timer = setInterval(() => this.#poll(), POLL_MS);
    Deno.unrefTimer(this.#timer);
    this.#readUntilEnd(pty);
    this.status = group.status.finally(() => {
      stopFollowing();
      return this.#afterEnd(pty);
    });
  }

  async #readUntilEnd(pty: Pty): Promise<void> {
    while (!this.#hasEnded) {
      // Waiting comes first, so that what the program writes just after `spawn` is above the output.
      await pty.ready(false);
      this.#read(BYTES_PER_TURN, TURN_MS);
    }
  }

  #poll(): void {
    if (this.#hasEnded) {
      this.#read(BYTES_PER_TURN, TURN_MS);
      return this.#letGoIfGone();
    }
    this.#reply();
    if (this.#keyTaker.asksForPassword === this.#wasAsking) return;
    this.#wasAsking = !this.#wasAsking;
    this.#offerKeys();
  }

  #offerKeys(): void {
    const takesKeys = this.#hasInput && !this.#hasEnded && !this.#stopping;
    this.#output.offerKeys(takesKeys ? this.#keyTaker : null);
  }

  /**
   * Passes on up to about `limit` bytes of output, for up to `ms`. It closes a terminal that
   * nothing uses.
   */
  #read(limit: number, ms = Infinity): void {
    const deadline = performance.now() + ms;
    while (limit > 0 && this.#pty) {
      const count = this.#pty.read(buffer);
      if (count === 0 && this.#hasEnded) this.#close();
      if (count <= 0) break;
      limit -= count;
      const text = this.#decoder.decode(buffer.subarray(0, count), { stream: true });
      this.#output.write(text);
      this.#answerQueries(text);
      if (performance.now() > deadline) break;
    }
  }

  #answerQueries(text: string): void {
    const { replies, endsWithQuery } = this.#requests.read(text);
    this.#replies = replies;
    this.#reply();
    // A script may ask first, and only then set the modes to read the reply. It prints nothing between.
    if (!endsWithQuery) this.#replies = "";
  }

  /**
   * A reply has no line end, so a command that reads lines is not waiting for one, and would take it for
   * part of an answer. Nor does a command get replies while it has left input unread, lest they pile up.
   */
  #reply(): void {
    if (this.#replies === "" || this.#pty?.inputMode !== "keys") return;
    if (this.#input.length === 0) this.#enqueue(this.#replies);
    this.#replies = "";
  }

  async #afterEnd(pty: Pty): Promise<void> {
    this.#hasEnded = true;
    this.#offerKeys();
    const released = pty.release();
    this.#read(MAX_BUFFERED);
    this.#endLine();
    this.#letGoIfGone();
    await released;
  }

  /** Lets go of everything, once neither the group nor the terminal is in use. */
  #letGoIfGone(): void {
    if (!this.#group.exists() && !this.#pty) this.#letGo();
  }

  #letGo(): void {
    clearInterval(this.#timer);
    this.#signal?.removeEventListener("abort", this.#stop);
  }

  #endLine(): void {
    this.#output.write(this.#decoder.decode());
    this.#output.finish();
  }

  #close(): void {
    this.#pty?.close();
    this.#pty = null;
    this.#endLine();
  }

  kill(signal: Deno.Signal = "SIGTERM"): void {
    arity("kill", arguments.length, 0, 1);
    this.#group.signal(signalNumber(signal));
  }

  write(text: string): void {
    arity("write", arguments.length, 1);
    string("write", text);
    if (!this.#hasInput || this.#hasEnded) return;
    this.#replies = "";
    if (EDITING_KEY.test(text)) this.#output.expectEditing();
    this.#enqueue(text);
  }

  #enqueue(text: string): void {
    const bytes = new TextEncoder().encode(text);
    if (!this.#hasEnded && this.#input.push(bytes) === 1) this.#type(this.#pty!);
  }

  async #type(pty: Pty): Promise<void> {
    const input = this.#input;
    while (input.length > 0 && !this.#hasEnded) {
      input[0] = input[0].subarray(pty.write(input[0]));
      if (input[0].length === 0) input.shift();
      else await pty.ready(true);
    }
    input.length = 0;
  }

  readonly #stop = (): Promise<void> => {
    if (this.#stopping) return this.#stopping;
    this.#stopping = this.#terminate();
    this.#offerKeys();
    this.#output.abandon();
    return this.#stopping;
  };

  async #terminate(): Promise<void> {
    await this.#group.end();
    await this.status;
    this.#read(MAX_BUFFERED);
    this.#close();
    this.#letGo();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#stop();
  }
}
