/**
 * A command's process group, and how it is ended: when the command is disposed, or the program ends.
 * @module
 */

import { SIGNALS } from "../../../ffi/system/platform.ts";
import { reapGroup, signalGroup } from "../../../ffi/system/pty.ts";
import { waitFor } from "../../../ffi/system/readiness.ts";
import { repeatUntilInterrupted } from "../../../ffi/system/signals.ts";
import { addExitHook } from "../../core/display/exits.ts";
import { updatePolicy } from "../../core/display/guard.ts";

/** How long a group has to end after SIGTERM, before SIGKILL. */
const GRACE_MS = 5000;
/** How often to look whether it has. */
const POLL_MS = 10;

export class ProcessGroup {
  /** The groups that must not outlive the program. Each is in an object, so one can be there twice. */
  static readonly #guarded = new Set<{ group: ProcessGroup }>();

  /** The command's own process id too, since that is the group's leader. */
  readonly id: number;
  /** The leader's. */
  readonly status: Promise<Deno.CommandStatus>;
  readonly #readOutput: () => void;
  /** Until the leader has ended, reaping would take its status from Deno. */
  #mayReap = false;
  /** Once the group has gone, its number can be given to a stranger, so it gets no more signals. */
  #hasGone = false;
  /** When SIGKILL is due; `null` until it has had SIGTERM. */
  #deadline: number | null = null;

  /** `start` starts the leader. `readOutput` makes room in its terminal, with no event loop. */
  constructor(start: () => Deno.ChildProcess, readOutput: () => void) {
    // First, so that no signal can end the program between the two.
    const unguard = this.#guard();
    let leader: Deno.ChildProcess;
    try {
      leader = start();
    } catch (error) {
      unguard();
      throw error;
    }
    this.id = leader.pid;
    this.#readOutput = readOutput;
    this.status = leader.status.catch((error) => {
      if (!this.#mayReap) throw error;
      // The exit hook has taken the status. The event loop runs on only until `--watch` restarts.
      return new Promise<never>(() => {});
    }).finally(() => {
      this.#mayReap = true;
      unguard();
    });
  }

  /** Has the end of the program end the group too, until the result is called. */
  #guard(): () => void {
    const entry = { group: this }, removeHook = addExitHook(ProcessGroup.#endAll, updatePolicy);
    ProcessGroup.#guarded.add(entry);
    return () => {
      ProcessGroup.#guarded.delete(entry);
      removeHook();
    };
  }

  signal(signal: number): void {
    this.#hasGone ||= !signalGroup(this.id, signal);
  }

  /** Whether any process of it is left. */
  exists(): boolean {
    // A zombie counts as a process. Where this is process 1, as in a container, nobody else reaps it.
    if (this.#mayReap && !this.#hasGone) reapGroup(this.id);
    this.signal(0);
    return !this.#hasGone;
  }

  #askToEnd(): void {
    if (this.#deadline !== null) return;
    this.#deadline = performance.now() + GRACE_MS;
    this.signal(SIGNALS.TERM);
    // A stopped process acts on no other signal.
    this.signal(SIGNALS.CONT);
  }

  #isStillEnding(): boolean {
    return this.exists() && performance.now() < this.#deadline!;
  }

  #kill(): void {
    this.signal(SIGNALS.KILL);
    this.#hasGone = true;
  }

  /** Sends SIGTERM and, unless the group has gone by the end of its time, SIGKILL. */
  async end(): Promise<void> {
    if (!this.exists()) return;
    this.#askToEnd();
    const unguard = this.#guard();
    while (this.#isStillEnding()) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    this.#kill();
    unguard();
  }

  /** The exit hook. It does what {@linkcode end} does, to every group at once, and blocks meanwhile. */
  static #endAll(): void {
    const groups = [...ProcessGroup.#guarded].map(({ group }) => group);
    ProcessGroup.#guarded.clear();
    if (groups.length === 0) return;
    for (const group of groups) {
      group.#mayReap = true;
      group.#askToEnd();
    }
    repeatUntilInterrupted(() => {
      waitFor([], [], POLL_MS);
      const isAnyEnding = groups.some((group) => group.#isStillEnding());
      for (const group of groups) group.#readOutput();
      return isAnyEnding;
    });
    for (const group of groups) group.#kill();
  }
}
