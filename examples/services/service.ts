// One command of a Procfile: starting it, and stopping it with all that it has started.
import type { Child, TextView } from "../../src/textview.ts";
import { reasonOf } from "../shared/program.ts";
import { addLaterGroups, listProcesses, type Process, signalGroup } from "./processes.ts";
import type { Entry } from "./procfile.ts";

const POLL_MS = 100;
/** Each process inherits this variable, so a daemon can be found though it has left its parent and its session. */
const MARK = "SERVICES_MARK";

export interface Setting extends Entry {
  folder: string;
  env: Record<string, string>;
  /** How long it has to end after SIGTERM, before SIGKILL. */
  graceSeconds: number;
}

export class Service {
  readonly name: string;
  command: string;
  state: "running" | "stopping" | "stopped" | "killed" | "done" | "failed" = "stopped";
  onChange = () => {};
  readonly #setting: Setting;
  readonly #mark = crypto.randomUUID();
  /** Its own process group, and any that its children have started. */
  readonly #groups = new Set<number>();
  /** The shell that runs the command. */
  #child: Child | null = null;
  #isAlive = false;
  #hasNoTimeLeft = false;
  /** Stops and restarts wait for each other. */
  #lastJob = Promise.resolve();

  constructor(setting: Setting, readonly log: TextView) {
    this.name = setting.name;
    this.command = setting.command;
    this.#setting = setting;
  }

  /** Its processes among these. */
  #membersAmong(processes: Process[]): Process[] {
    addLaterGroups(this.#groups, processes);
    return processes.filter(({ group }) => this.#groups.has(group));
  }

  /** The children of one of its processes or, with none, those of them that have no parent in it. */
  childrenOf(parent: Process | undefined, processes: Process[]): Process[] {
    const members = this.#membersAmong(processes), pids = members.map(({ pid }) => pid);
    return members.filter((each) =>
      parent ? each.parent === parent.pid : !pids.includes(each.parent)
    );
  }

  /** Forgets the groups that have ended, whose numbers can be given to strangers. */
  track(processes: Process[]): void {
    const living = new Set(this.#membersAmong(processes).map(({ group }) => group));
    // The list may be older than the child.
    if (this.#isAlive) living.add(this.#child!.pid);
    for (const group of this.#groups) if (!living.has(group)) this.#groups.delete(group);
  }

  async #isAnyLeft(): Promise<boolean> {
    const processes = await listProcesses(true);
    if (processes === null) return this.#isAlive;
    for (const { command, group } of processes) {
      if (command.includes(`${MARK}=${this.#mark}`)) this.#groups.add(group);
    }
    this.track(processes);
    return this.#groups.size > 0;
  }

  #signal(signal: Deno.Signal): void {
    for (const group of this.#groups) signalGroup(group, signal);
  }

  /** Sends SIGKILL now, to all that is known of it. */
  kill(): void {
    this.#hasNoTimeLeft = true;
    this.#signal("SIGKILL");
  }

  stop(): Promise<void> {
    return this.#lastJob = this.#lastJob.then(() => this.#stop());
  }

  restart(command: string): void {
    this.command = command;
    this.#lastJob = (this.#child ? this.stop() : this.#lastJob).then(() => this.#start());
  }

  #setState(state: Service["state"], note: string): void {
    this.state = state;
    this.log.write(`\x1b[1m[${note.replace(/\p{Cc}/gu, "?")}]\x1b[m\n`);
    this.onChange();
  }

  #start(): void {
    const { folder, env } = this.#setting;
    let child: Child;
    try {
      const options = {
        args: ["-c", this.command],
        cwd: folder,
        env: { ...env, [MARK]: this.#mark },
      };
      child = this.#child = this.log.spawn("sh", options);
    } catch (error) {
      return this.#setState("failed", reasonOf(error));
    }
    this.#groups.add(child.pid);
    this.#isAlive = true;
    this.#setState("running", "started");
    child.status.then(({ code, signal }) => {
      this.#isAlive = false;
      if (this.state !== "running") return;
      this.#setState(code === 0 ? "done" : "failed", signal ?? `status ${code}`);
    });
  }

  async #stop(): Promise<void> {
    if (!await this.#isAnyLeft()) return;
    const start = performance.now(), seconds = () => (performance.now() - start) / 1000;
    this.#setState("stopping", "stopping");
    this.#signal("SIGTERM");
    this.#signal("SIGCONT");
    while (await this.#isAnyLeft()) {
      if (this.#hasNoTimeLeft || seconds() >= this.#setting.graceSeconds) {
        this.#signal("SIGKILL");
        await this.#child?.status;
        return this.#setState("killed", `killed ${seconds().toFixed(0)} s after SIGTERM`);
      }
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
    const state = this.#hasNoTimeLeft ? "killed" : "stopped";
    this.#setState(state, state);
  }
}
