/**
 * What the watchdog does about each signal. It is sent to its thread as source text.
 * @module
 */

import type { bindCalls } from "./calls.ts";
import type { Message, Setup, SignalAction, TerminalSnapshot, WatchdogConfig } from "./protocol.ts";
import type { createPump } from "./pump.ts";

/** Starts watching, and returns what takes each later message. */
export function watch(
  setup: Setup,
  notify: () => void,
  bind: typeof bindCalls,
  pumpFor: typeof createPump,
): (message: Message) => void {
  const { shared, slots, custody: { HELD, RELEASED, RECLAIMABLE }, platform: P } = setup;
  const { TERM, TSTP, TTIN, TTOU, URG } = P.SIGNALS;
  /** Longer than a loaded kernel takes to hand bytes over, and than the gap between repeats of a key. */
  const PROTECTION_MS = 40;
  /** How long an ending waits for a program that is blocked, or is not being scheduled. */
  const ANSWER_MS = 2000;
  const c = bind(P), pump = pumpFor(c, setup, wake);
  const get = (slot: keyof typeof slots) => Atomics.load(shared, slots[slot]);
  const swap = (slot: keyof typeof slots, value: number) =>
    Atomics.exchange(shared, slots[slot], value);
  const defaultAction = new Uint8Array(P.SIGACTION.size);
  const listeners = new Map<Deno.Signal, () => void>(), permanent = new Set<Deno.Signal>();
  let config: WatchdogConfig = { actions: {}, terminals: [], cpuLimitMs: 0 };
  let received = 0, continues = 0, endedAt = 0, stopping = false;
  /** Signals that came while another was ending the process, in case that is called off. */
  const overtaken = new Set<number>();
  const awaitingEcho: (() => void)[] = [];
  let deadline: ReturnType<typeof setInterval> | undefined;
  let poll: ReturnType<typeof setTimeout> | undefined, jobs: Promise<unknown> = Promise.resolve();

  /** One job at a time. */
  const enqueue = (job: () => unknown) => void (jobs = jobs.then(job));
  const serve = () => pump.serve(config.terminals, get("custody") === HELD);

  function wake(): void {
    c.transfer("write", setup.wakeFd, new Uint8Array(1));
    if (swap("posted", 1) === 0) notify();
  }

  async function until(condition: () => boolean, ms: number): Promise<void> {
    const deadline = performance.now() + ms;
    while (!condition() && performance.now() < deadline) {
      await new Promise((resolve) => setTimeout(resolve));
    }
  }

  function mask(how: number, ...signals: number[]): void {
    const set = new Uint32Array(32);
    for (const signal of signals) set[0] |= 1 << signal - 1;
    c.pthread_sigmask(how, new Uint8Array(set.buffer), null);
  }

  /**
   * Waits until every signal that has come so far has been handed on. Deno does that in passes over
   * the signals' numbers, so a whole pass lies between two echoes.
   */
  async function flush(): Promise<void> {
    for (let round = 0; round < 2; round++) {
      const { promise, resolve } = Promise.withResolvers<void>(), timer = setTimeout(resolve, 1000);
      awaitingEcho.push(resolve);
      c.int.raise(URG);
      await promise;
      clearTimeout(timer);
    }
  }

  async function giveBack(
    { sink, control, shellModes, restoreSequence, reports }: TerminalSnapshot,
  ): Promise<void> {
    const background = c.inBackground(control);
    // Undoes Ctrl-S.
    if (!background) { for (const action of [P.TCOOFF, P.TCOON]) c.int.tcflow(control, action); }
    // See `protectOutput`.
    const protects = !background && shellModes !== null && restoreSequence.length > 0;
    if (protects) {
      const modes = c.getModes(control);
      modes[P.TERMIOS.noflush] |= 0x80;
      c.setModes(control, modes);
    }
    // The first try may meet a link that has hung. The second drops what is in the way.
    for (let tries = 0; tries < 2 && restoreSequence.length > 0; tries++) {
      pump.discard(sink);
      if (tries > 0 && !background) c.int.tcflush(control, P.TCOFLUSH);
      pump.write(sink, restoreSequence);
      if (await pump.drained(sink)) break;
    }
    pump.discard(sink);
    if (protects) await until(() => false, PROTECTION_MS);
    if (shellModes === null) return;
    // A parent that was stopped first lets the shell set modes of its own, and those must stay.
    const { oflag } = P.TERMIOS, replaced = c.getModes(control)[oflag] === shellModes[oflag];
    if (c.inBackground(control) && replaced) return;
    if (reports && !background) c.int.tcflush(control, P.TCIFLUSH);
    c.setModes(control, shellModes);
  }

  /** Stops all drawing, and then gives back the terminals that `wanted` picks. */
  async function release(wanted: (snapshot: TerminalSnapshot) => boolean): Promise<void> {
    const wasHeld = swap("custody", RELEASED) === HELD;
    await until(() => get("busy") === 0 && received === get("sent"), 2000);
    for (const snapshot of config.terminals.filter(wanted).reverse()) {
      if (wasHeld || snapshot.lent) await giveBack(snapshot);
    }
    serve();
    await pump.drained();
  }

  /** A shell sends no signal when it brings a running job to the foreground, so this looks. */
  function awaitForeground(): void {
    clearTimeout(poll);
    if (get("custody") !== RELEASED || get("ending") !== 0 || stopping) return;
    if (config.terminals.some(({ control }) => c.inBackground(control))) {
      poll = setTimeout(() => enqueue(awaitForeground), 100);
    } else {
      swap("custody", RECLAIMABLE);
      wake();
    }
  }

  function die(signal: number): void {
    c.sigaction(signal, defaultAction, null);
    c.int.raise(signal);
    // Process 1, in a container, is not killed by its own signals.
    c.int._exit(128 + signal);
  }

  /** See `markTerm`. */
  function isRestart(signal: number): boolean {
    if (!setup.watching || signal !== TERM) return false;
    const action = new Uint8Array(P.SIGACTION.size);
    c.sigaction(TERM, null, action);
    return new DataView(action.buffer).getBigUint64(0, true) !== P.SIG_DFL;
  }

  function end(signal: number): void {
    if (isRestart(signal)) return;
    if (get("ending") !== 0) {
      if (signal !== get("ending")) overtaken.add(signal);
      // Asked again, of a program whose cleaning up takes too long.
      if (performance.now() - endedAt > 1000) enqueue(() => get("claimed") && die(get("ending")));
      return;
    }
    swap("ending", signal);
    endedAt = performance.now();
    // Taken now: a listener that closes the screen changes the orders.
    const { cpuLimitMs } = config;
    enqueue(async () => {
      if (config.terminals.length > 0) await release(() => true);
      wake();
      // On a loaded machine a program that is not busy can be slow to answer, so time alone won't do.
      const [used, since] = [c.clock(), performance.now()];
      deadline = setInterval(() => {
        const isBusy = (c.clock() - used | 0) > cpuLimitMs * 1000;
        if (!get("claimed") && (isBusy || performance.now() - since > ANSWER_MS)) die(signal);
      }, 20);
    });
  }

  function callOff(): void {
    clearInterval(deadline);
    swap("ending", 0);
    const later = [...overtaken];
    overtaken.clear();
    later.forEach(end);
  }

  async function stop(): Promise<void> {
    const before = continues, action = new Uint8Array(P.SIGACTION.size);
    await release(({ lent }) => !lent);
    // Raised while blocked: if another Ctrl-Z stops us first, continuing discards this one.
    mask(P.SIG_BLOCK, TSTP);
    if (continues === before) c.int.raise(TSTP);
    c.sigaction(TSTP, defaultAction, action);
    mask(P.SIG_UNBLOCK, TSTP);
    await until(() => continues > before, 50);
    // Further presses from before the stop may still be on their way, and count for nothing.
    await flush();
    c.sigaction(TSTP, action, null);
    stopping = false;
    awaitForeground();
    wake();
  }

  const ACTIONS: Record<SignalAction, (signal: number) => unknown> = {
    end,
    interrupt: (signal) => swap("interrupt", 1) === 0 ? wake() : end(signal),
    stop: () => !stopping && (stopping = true, enqueue(stop)),
    continue() {
      continues++;
      // After SIGSTOP the shell has had the terminal as it was, so start afresh.
      if (!stopping) enqueue(() => release(({ lent }) => !lent).then(awaitForeground).then(wake));
    },
    wake,
    ignore() {},
  };

  function listen(): void {
    for (const name of Object.keys(config.actions) as Deno.Signal[]) {
      if (listeners.has(name)) continue;
      const signal = P.SIGNALS[name.slice(3) as keyof typeof P.SIGNALS];
      listeners.set(name, () => ACTIONS[config.actions[name] ?? "ignore"](signal));
      Deno.addSignalListener(name, listeners.get(name)!);
      if (config.actions[name] === "ignore") permanent.add(name);
    }
    for (const [name, listener] of listeners) {
      if (name in config.actions || get("ending") !== 0) continue;
      if (permanent.has(name) || P.LISTENERS_MUST_STAY) continue;
      Deno.removeSignalListener(name, listener);
      listeners.delete(name);
    }
  }

  // Blocked, these let this thread restore a terminal from the background.
  mask(P.SIG_BLOCK, TTOU, TTIN);
  Deno.addSignalListener("SIGURG", () => {
    for (const resolve of awaitingEcho.splice(0)) resolve();
    for (const [signal, flag] of setup.crashes) {
      if (new Deno.UnsafePointerView(Deno.UnsafePointer.create(flag)!).getInt32() === 0) continue;
      enqueue(() => release(() => true).then(() => die(signal)));
    }
  });

  return (message) => {
    const number = ++received;
    const answer = () => {
      listen();
      awaitForeground();
      swap("done", number);
      Atomics.notify(shared, slots.done);
    };
    if (message.config) {
      config = message.config;
      enqueue(serve);
    }
    if (message.callOff) enqueue(callOff);
    if (message.write) {
      const { to, bytes } = message.write;
      pump.write(to, bytes);
      // The pump has counted them again.
      if (Atomics.sub(to.unsent, 0, bytes.length) === bytes.length) wake();
    }
    // A job that the flush brings about goes before the answer.
    if (message.flush) flush().then(() => enqueue(answer));
    else enqueue(answer);
  };
}
