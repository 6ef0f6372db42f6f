// One command of a Procfile: starting it, and stopping it with all that it has started.
import type { TextView } from "../../src/textview.ts";
import { addLaterGroups, listProcesses, type Process, signalGroup } from "./processes.ts";
import type { Entry } from "./procfile.ts";

/** How long a service has to end after SIGTERM, before SIGKILL. */
const GRACE_MS = 3000;
const POLL_MS = 50;

export class Service {
  readonly name: string;
  command: string;
  state: "running" | "stopping" | "stopped" | "done" | "failed" = "stopped";
  onChange = () => {};
  readonly #folder: string;
  /** Its own process group, and any that its children have started. */
  readonly #groups = new Set<number>();
  /** The shell that runs the command, until it is told to stop. */
  #child: Deno.ChildProcess | null = null;
  /** Stops and restarts wait for each other. */
  #lastJob = Promise.resolve();

  constructor({ name, command }: Entry, folder: string, readonly log: TextView) {
    this.name = name;
    this.command = command;
    this.#folder = folder;
  }

  /** Its processes among these. */
  membersAmong(processes: Process[]): Process[] {
    addLaterGroups(this.#groups, processes);
    return processes.filter(({ group }) => this.#groups.has(group));
  }

  /** The children of one of its processes or, with none, those of them that have no parent in it. */
  childrenOf(parent: Process | undefined, processes: Process[]): Process[] {
    const members = this.membersAmong(processes), pids = members.map(({ pid }) => pid);
    return members.filter((each) =>
      parent ? each.parent === parent.pid : !pids.includes(each.parent)
    );
  }

  /** Call it with a list that is newer than the service's start. False if none of its processes is left. */
  track(processes: Process[]): boolean {
    const living = new Set(this.membersAmong(processes).map(({ group }) => group));
    // The number of a group that has ended can be given to a stranger.
    for (const group of this.#groups) if (!living.has(group)) this.#groups.delete(group);
    return living.size > 0;
  }

  signal(signal: Deno.Signal): void {
    for (const group of this.#groups) signalGroup(group, signal);
  }

  stop(): Promise<void> {
    return this.#lastJob = this.#lastJob.then(() => this.#stop());
  }

  restart(command: string): void {
    this.command = command;
    this.#lastJob = this.stop().then(() => this.#start());
  }

  #setState(state: Service["state"], note: string): void {
    this.state = state;
    this.log.write(`\x1b[0;1m[${note}]\x1b[m\n`);
    this.onChange();
  }

  #start(): void {
    // In a session of its own, it has no terminal to write to, and one signal reaches all its children.
    const child = new Deno.Command("sh", {
      args: ["-c", this.command],
      cwd: this.#folder,
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
      detached: true,
    }).spawn();
    this.#groups.add(child.pid);
    this.#child = child;
    child.stdout.pipeTo(this.log.writable());
    child.stderr.pipeTo(this.log.writable());
    this.#setState("running", "started");
    child.status.then(({ code, signal }) => {
      if (this.#child === child) {
        this.#setState(code === 0 ? "done" : "failed", signal ?? `status ${code}`);
      }
    });
  }

  async #stop(): Promise<void> {
    if (!this.track(listProcesses())) return;
    this.#child = null;
    this.#setState("stopping", "stopping");
    for (const _ of stopSteps([this])) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    this.#setState("stopped", "stopped");
  }
}

/** Sends SIGTERM, and SIGKILL to what is left after a while. It yields whenever its caller should wait. */
function* stopSteps(services: Service[]): Generator<void> {
  const anyIsLeft = () => {
    const processes = listProcesses();
    return services.filter((service) => service.track(processes)).length > 0;
  };
  const deadline = performance.now() + GRACE_MS;
  if (!anyIsLeft()) return;
  for (const service of services) service.signal("SIGTERM");
  while (anyIsLeft() && performance.now() < deadline) yield;
  for (const service of services) service.signal("SIGKILL");
}

/** For `onExit`, which cannot await. */
export function stopAllNow(services: Service[]): void {
  const cell = new Int32Array(new SharedArrayBuffer(4));
  for (const _ of stopSteps(services)) Atomics.wait(cell, 0, 0, POLL_MS);
}
