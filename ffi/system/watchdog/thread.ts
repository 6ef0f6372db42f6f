/**
 * What the watchdog does about each signal. docs/watchdog.md follows Ctrl-Z through this file.
 *
 * {@linkcode watch} is sent to the Worker as source text, so it must refer to nothing outside itself
 * but types and globals. That is why all of it is one function.
 * @module
 */

import type { bindCalls } from "./calls.ts";
import type { Message, Setup, SignalAction, TerminalSnapshot, WatchdogConfig } from "./protocol.ts";
import type { createPump } from "./pump.ts";

/**
 * Starts the watchdog, and returns the function that handles each later message. `postNotification`
 * posts a message to the program's event loop.
 */
export function watch(
  setup: Setup,
  postNotification: () => void,
  bindLibc: typeof bindCalls,
  makePump: typeof createPump,
): (message: Message) => void {
  const { shared, slots, platform } = setup;
  const { HELD, RELEASED, RECLAIMABLE } = setup.custody;
  const { TERM, TSTP, TTIN, TTOU, URG } = platform.SIGNALS;

  /**
   * How long NOFLSH stays set after the restore sequence is written. It is longer than a loaded
   * kernel takes to pass the bytes on, and than the gap between the repeats of a held key.
   */
  const NOFLSH_MS = 40;
  /** How long to wait for the program's thread to finish a change, before restoring regardless. */
  const CHANGE_TIMEOUT_MS = 2000;
  /** How long a program that is blocked, or is not being scheduled, has to notice a fatal signal. */
  const CLAIM_TIMEOUT_MS = 2000;
  const CLAIM_POLL_MS = 20;
  /** How long after the first fatal signal a further one cuts the program's clean-up short. */
  const CLEAN_UP_GRACE_MS = 1000;
  /** How long to wait for the SIGCONT listener, once the process runs again or has the terminal. */
  const SIGCONT_TIMEOUT_MS = 50;
  const SIGURG_TIMEOUT_MS = 1000;
  const FOREGROUND_POLL_MS = 100;

  const libc = bindLibc(setup);
  const pump = makePump(libc, setup, wake);
  /** A `struct sigaction` of zeros has SIG_DFL as its handler. */
  const defaultAction = new Uint8Array(platform.SIGACTION.size);

  let config: WatchdogConfig = { actions: {}, terminals: [], cpuLimitMs: 0 };
  let messagesReceived = 0;
  let lastJob: Promise<unknown> = Promise.resolve();
  const listeners = new Map<Deno.Signal, () => void>();
  /** The signals that the parent ignored. Their listeners stay, or they would kill the process. */
  const permanentListeners = new Set<Deno.Signal>();
  /** Functions to call at the next SIGURG. */
  const sigurgWaiters: (() => void)[] = [];

  /** True from a SIGTSTP until the process has stopped and been continued. */
  let stopping = false;
  let sigcontCount = 0;
  /** Whether the process was last seen in the background, and has had no SIGCONT since. */
  let expectsSigcont = false;
  let foregroundTimer: ReturnType<typeof setTimeout> | undefined;

  let endingStartedAt = 0;
  let claimTimer: ReturnType<typeof setInterval> | undefined;
  /** Fatal signals that arrived while another was ending the process, kept for `callOffEnding`. */
  const deferredSignals = new Set<number>();

  function load(slot: keyof typeof slots): number {
    return Atomics.load(shared, slots[slot]);
  }

  /** Sets a shared slot, and returns its previous value. */
  function exchange(slot: keyof typeof slots, value: number): number {
    return Atomics.exchange(shared, slots[slot], value);
  }

  /** Runs `job` once every earlier job has finished, so that two restores never interleave. */
  function enqueue(job: () => unknown): void {
    lastJob = lastJob.then(job);
  }

  function updatePump(): void {
    pump.setTerminals(config.terminals, load("custody") === HELD);
  }

  /** Notifies the program's thread, whether it is blocked in `select` or idle in its event loop. */
  function wake(): void {
    libc.transfer("write", setup.wakeFd, new Uint8Array(1));
    if (exchange("posted", 1) === 0) postNotification();
  }

  /** Polls until `condition` holds or the time is up. Listeners and messages run meanwhile. */
  async function waitUntil(condition: () => boolean, timeoutMs: number): Promise<void> {
    const deadline = performance.now() + timeoutMs;
    while (!condition() && performance.now() < deadline) {
      await new Promise((resolve) => setTimeout(resolve));
    }
  }

  /** Blocks or unblocks signals, for this thread alone. */
  function changeSignalMask(how: number, ...signals: number[]): void {
    const set = new Uint32Array(32);
    for (const signal of signals) set[0] |= 1 << (signal - 1);
    libc.pthread_sigmask(how, new Uint8Array(set.buffer), null);
  }

  /**
   * Waits until Deno has dispatched every signal that has arrived so far.
   *
   * Deno dispatches pending signals in passes over their numbers, not in order of arrival
   * (docs/deno-internals.md). So we raise SIGURG, which is harmless, and wait for its listener,
   * twice. Between the two calls of the listener, Deno has looked at every other signal.
   */
  async function flushSignals(): Promise<void> {
    for (let round = 0; round < 2; round++) {
      const { promise, resolve } = Promise.withResolvers<void>();
      // Not `setTimeout`, whose first use has Deno load Node's timers, which takes 10 ms.
      const timeout = AbortSignal.timeout(SIGURG_TIMEOUT_MS);
      timeout.onabort = () => resolve();
      sigurgWaiters.push(resolve);
      libc.int.raise(URG);
      await promise;
      timeout.onabort = null;
    }
  }

  /** Sends a terminal its restore sequence, and sets the shell's modes. */
  async function restoreTerminal(terminal: TerminalSnapshot): Promise<void> {
    const { sink, control, shellModes, restoreSequence, reports } = terminal;
    const inForeground = !libc.inBackground(control);
    if (inForeground) {
      // Restarts output that Ctrl-S has stopped. TCOON alone undoes only a TCOOFF.
      libc.int.tcflow(control, platform.TCOOFF);
      libc.int.tcflow(control, platform.TCOON);
    }
    // A second Ctrl-C or Ctrl-Z would make the kernel discard the restore sequence, unless NOFLSH
    // is set. `protectOutput` in tty.ts does the same for the program's thread.
    const setsNoflsh = inForeground && shellModes !== null && restoreSequence.length > 0;
    if (setsNoflsh) {
      const modes = libc.getModes(control);
      const [offset, bit] = platform.TERMIOS_FLAGS.NOFLSH;
      modes[offset] |= bit;
      libc.setModes(control, modes);
    }
    // If the terminal is stalled, as over a hung connection, the first attempt times out. The second
    // makes room by discarding the output that the kernel has queued.
    for (let attempt = 0; attempt < 2 && restoreSequence.length > 0; attempt++) {
      pump.discard(sink);
      if (attempt > 0 && inForeground) libc.int.tcflush(control, platform.TCOFLUSH);
      pump.write(sink, restoreSequence);
      if (await pump.drained(sink)) break;
    }
    pump.discard(sink);
    if (setsNoflsh) await waitUntil(() => false, NOFLSH_MS);
    if (shellModes === null) return;
    // If our parent process stopped before we did, the shell may have taken the terminal and set modes
    // of its own, which must stay. curses changes `c_oflag`, so that field shows whose modes are set.
    const { oflag } = platform.TERMIOS;
    const shellHasSetModes = libc.getModes(control)[oflag] === shellModes[oflag];
    if (libc.inBackground(control) && shellHasSetModes) return;
    // Mouse and focus reports that nobody has read would appear at the shell's prompt.
    if (reports && inForeground) libc.int.tcflush(control, platform.TCIFLUSH);
    libc.setModes(control, shellModes);
  }

  /**
   * Stops all drawing, restores the terminals, newest first, and writes out captured output. A
   * terminal that `suspend` has lent to a child is restored only with `includeLent`.
   */
  async function release({ includeLent }: { includeLent: boolean }): Promise<void> {
    const wasHeld = exchange("custody", RELEASED) === HELD;
    // A change may be under way, and a message with a newer restore sequence may be in transit.
    const isQuiet = () => load("busy") === 0 && messagesReceived === load("sent");
    await waitUntil(isQuiet, CHANGE_TIMEOUT_MS);
    // A change that has taken too long must now send nothing.
    exchange("busy", 0);
    for (const terminal of config.terminals.toReversed()) {
      // If custody was not `HELD`, curses' own terminals have been restored already.
      const needsRestoring = terminal.lent ? includeLent : wasHeld;
      if (needsRestoring) await restoreTerminal(terminal);
    }
    updatePump();
    await pump.drained();
  }

  /**
   * Changes custody from `RELEASED` to `RECLAIMABLE` once the process is in the foreground. It has to
   * poll, because bash sends no signal for `fg` if the job is already running, as after `bg`.
   */
  function pollForForeground(): void {
    if (foregroundTimer !== undefined) clearTimeout(foregroundTimer);
    const isLeaving = load("ending") !== 0 || load("restarting") !== 0 || stopping;
    if (load("custody") !== RELEASED || isLeaving) return;
    if (config.terminals.some(({ control }) => libc.inBackground(control))) {
      expectsSigcont = true;
      foregroundTimer = setTimeout(() => enqueue(pollForForeground), FOREGROUND_POLL_MS);
    } else if (expectsSigcont) {
      // Some shells, such as dash, do send SIGCONT, just after they hand the terminal over. If the
      // program took the terminal in between, that signal would have it restored and taken once more.
      expectsSigcont = false;
      foregroundTimer = setTimeout(() => enqueue(pollForForeground), SIGCONT_TIMEOUT_MS);
    } else {
      exchange("custody", RECLAIMABLE);
      wake();
    }
  }

  /** Ends the process as the signal does when nothing handles it. */
  function dieOf(signal: number): void {
    libc.sigaction(signal, defaultAction, null);
    libc.int.raise(signal);
    // Process 1, in a container, is not killed by its own signals.
    libc.int._exit(128 + signal);
  }

  /**
   * Whether `--watch` has called the SIGTERM listener to announce a restart, with no real signal. A
   * real one resets the handler to SIG_DFL: see `makeSigtermOneShot` in mod.ts.
   */
  function isRestart(signal: number): boolean {
    if (!setup.watching || signal !== TERM) return false;
    const action = new Uint8Array(platform.SIGACTION.size);
    libc.sigaction(TERM, null, action);
    const handler = new DataView(action.buffer).getBigUint64(0, true);
    return handler !== platform.SIG_DFL;
  }

  /**
   * Kills the process unless the program's thread claims the ending in time. A busy program is known
   * by the CPU time that it uses, since on a loaded machine even an idle one can be slow to answer.
   */
  function dieUnlessClaimed(signal: number, cpuLimitMs: number): void {
    const cpuAtStart = libc.clock();
    const startedAt = performance.now();
    claimTimer = setInterval(() => {
      // `| 0` keeps the difference right when the clock wraps round.
      const cpuMicroseconds = (libc.clock() - cpuAtStart) | 0;
      const isBusy = cpuMicroseconds > cpuLimitMs * 1000;
      const isLate = performance.now() - startedAt > CLAIM_TIMEOUT_MS;
      if (load("claimed") === 0 && (isBusy || isLate)) dieOf(signal);
    }, CLAIM_POLL_MS);
  }

  /** Restores the terminals, and wakes the program's thread to clean up and end the process. */
  function onFatalSignal(signal: number): void {
    if (isRestart(signal)) {
      enqueue(releaseForRestart);
      return;
    }
    if (load("ending") !== 0) {
      onFurtherFatalSignal(signal);
      return;
    }
    exchange("ending", signal);
    endingStartedAt = performance.now();
    // Read now: a listener of the program's that closes the screen replaces the config.
    const { cpuLimitMs } = config;
    enqueue(async () => {
      if (config.terminals.length > 0) await release({ includeLent: true });
      wake();
      dieUnlessClaimed(signal, cpuLimitMs);
    });
  }

  /** Deno ends the run half a second later. With `--watch-hmr` it fires no event then. */
  async function releaseForRestart(): Promise<void> {
    await release({ includeLent: true });
    exchange("restarting", 1);
    wake();
  }

  /** If the program's clean-up hangs, a further signal ends the process, with the first's status. */
  function onFurtherFatalSignal(signal: number): void {
    if (signal !== load("ending")) deferredSignals.add(signal);
    if (performance.now() - endingStartedAt <= CLEAN_UP_GRACE_MS) return;
    enqueue(() => {
      if (load("claimed") !== 0) dieOf(load("ending"));
    });
  }

  /** Forgets the signal that was ending the process. Any that arrived behind it now take effect. */
  function callOffEnding(): void {
    clearInterval(claimTimer);
    exchange("ending", 0);
    const signals = [...deferredSignals];
    deferredSignals.clear();
    for (const signal of signals) onFatalSignal(signal);
  }

  /** Ctrl-C under `catchInterrupt`. A second one, before the first has been thrown, is fatal. */
  function onInterrupt(signal: number): void {
    if (exchange("interrupt", 1) === 0) wake();
    else onFatalSignal(signal);
  }

  function onSigtstp(): void {
    Atomics.store(shared, slots.heardStop, 1);
    if (stopping) return;
    stopping = true;
    enqueue(restoreAndStop);
  }

  /** Restores the terminals and stops the process. It finishes after `fg` or `bg`. */
  async function restoreAndStop(): Promise<void> {
    const sigcontsBefore = sigcontCount;
    const wasContinued = () => sigcontCount > sigcontsBefore;
    await release({ includeLent: false });

    // SIGTSTP is raised while it is blocked, and only then given its default action. If a second
    // Ctrl-Z stops the process first, SIGCONT discards our pending signal, so it stops only once.
    const denoAction = new Uint8Array(platform.SIGACTION.size);
    changeSignalMask(platform.SIG_BLOCK, TSTP);
    if (!wasContinued()) libc.int.raise(TSTP);
    libc.sigaction(TSTP, defaultAction, denoAction);
    // Every thread of the process stops in this call, until SIGCONT.
    changeSignalMask(platform.SIG_UNBLOCK, TSTP);

    await waitUntil(wasContinued, SIGCONT_TIMEOUT_MS);
    // Deno may still hold a SIGTSTP from before the stop. Have it dispatched while `stopping` is
    // true, so that it is ignored.
    await flushSignals();
    libc.sigaction(TSTP, denoAction, null);
    stopping = false;
    pollForForeground();
    wake();
  }

  function onSigcont(): void {
    sigcontCount++;
    expectsSigcont = false;
    if (stopping) return;
    // The stop was not ours. SIGSTOP cannot be caught, so the shell got the terminal unrestored, and
    // has changed it since. Restore it now, so that the program takes it afresh and repaints.
    enqueue(async () => {
      await release({ includeLent: false });
      pollForForeground();
      wake();
    });
  }

  /** SIGURG is raised by `flushSignals`, and by a thread that has crashed (see exit_chain.ts). */
  function onSigurg(): void {
    for (const resolve of sigurgWaiters.splice(0)) resolve();
    for (const [signal, flagAddress] of setup.crashes) {
      const flag = new Deno.UnsafePointerView(Deno.UnsafePointer.create(flagAddress)!);
      if (flag.getInt32() === 0) continue;
      enqueue(async () => {
        await release({ includeLent: true });
        dieOf(signal);
      });
    }
  }

  const ACTIONS: Record<SignalAction, (signal: number) => void> = {
    end: onFatalSignal,
    interrupt: onInterrupt,
    report() {
      exchange("reported", 1);
      wake();
    },
    stop: onSigtstp,
    continue: onSigcont,
    wake,
    ignore() {},
  };

  /** Adds and removes listeners to match the config. */
  function updateListeners(): void {
    for (const name of Object.keys(config.actions) as Deno.Signal[]) {
      if (listeners.has(name)) continue;
      const signal = platform.SIGNALS[name.slice("SIG".length) as keyof typeof platform.SIGNALS];
      const listener = () => ACTIONS[config.actions[name] ?? "ignore"](signal);
      listeners.set(name, listener);
      Deno.addSignalListener(name, listener);
      if (config.actions[name] === "ignore") permanentListeners.add(name);
    }
    for (const [name, listener] of listeners) {
      // While the process is ending, a signal with no listener would kill it during its clean-up.
      if (name in config.actions || load("ending") !== 0) continue;
      if (permanentListeners.has(name) || platform.LISTENERS_MUST_STAY) continue;
      Deno.removeSignalListener(name, listener);
      listeners.delete(name);
    }
  }

  function acknowledge(messageNumber: number): void {
    updateListeners();
    pollForForeground();
    exchange("done", messageNumber);
    Atomics.notify(shared, slots.done);
  }

  function handleMessage(message: Message): void {
    messagesReceived++;
    const messageNumber = messagesReceived;
    if (message.config) {
      config = message.config;
      enqueue(updatePump);
    }
    if (message.callOff) enqueue(callOffEnding);
    if (message.write) {
      const { to, bytes } = message.write;
      pump.write(to, bytes);
      // The sender and the pump have each added these bytes to `unsent`, so take the sender's count
      // off. If that leaves 0, the pump has written everything already.
      const unsent = Atomics.sub(to.unsent, 0, bytes.length) - bytes.length;
      if (unsent === 0) wake();
    }
    // After a flush, the acknowledgement is queued behind any job that a flushed signal has started.
    const enqueueAcknowledgement = () => enqueue(() => acknowledge(messageNumber));
    if (message.flush) flushSignals().then(enqueueAcknowledgement);
    else enqueueAcknowledgement();
  }

  // With these blocked, using a terminal from the background does not stop the process, so this
  // thread can restore one from there.
  changeSignalMask(platform.SIG_BLOCK, TTOU, TTIN);
  Deno.addSignalListener("SIGURG", onSigurg);
  return handleMessage;
}
