// One command of a Procfile: starting it, and stopping it with all that it has started.
import type { Child, TextView } from "../../src/textview.ts";
import { reasonOf } from "../shared/program.ts";
import { addLaterGroups, listProcesses, type Process, sendSignal } from "./processes.ts";
import type { Entry } from "./procfile.ts";

const POLL_MS = 100;
/**
 * Each process inherits this variable, so a daemon can be found though it has left its parent and
 * its session.
 */
const MARK = "SERVICES_MARK";
/**
 * The script of the *keeper*, the shell that leads the service's session and runs its command,
 * `$0`. When a leader ends, the system hangs up on its whole group, which would leave that no time
 * to save. So the keeper survives SIGTERM and, once it has had SIGUSR1, stays until it is killed.
 */
const KEEPER = `trap : TERM; trap 'exec sleep 9999999' USR1; /bin/sh -c "$0"; exit`;

export interface Setting extends Entry {
  folder: string;
  /** Its variables, as .env has them now. */
  readEnv(): Record<string, string>;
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
  #keeper: Child | null = null;
  #isAlive = false;
  #hasNoTimeLeft = false;
  /** Stops and restarts wait for each other. */
  #lastJob = Promise.resolve();

  constructor(setting: Setting, readonly log: TextView) {
    this.name = setting.name;
    this.command = setting.command;
    this.#setting = setting;
  }

  /** Its processes among these, but for the keeper. */
  #membersAmong(processes: Process[]): Process[] {
    addLaterGroups(this.#groups, processes);
    return processes.filter(({ pid, group }) =>
      this.#groups.has(group) && pid !== this.#keeper!.pid
    );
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
    if (this.#isAlive) living.add(this.#keeper!.pid);
    for (const group of this.#groups) if (!living.has(group)) this.#groups.delete(group);
  }

  /** Whether any process but the keeper is left; `null` if `ps` cannot say. */
  async #isAnyLeft(): Promise<boolean | null> {
    const processes = await listProcesses(true);
    if (processes === null) return null;
    for (const { command, group } of processes) {
      if (command.includes(`${MARK}=${this.#mark}`)) this.#groups.add(group);
    }
    this.track(processes);
    return this.#membersAmong(processes).length > 0;
  }

  /** False if there was no process to get it. */
  #signal(signal: Deno.Signal): boolean {
    return [...this.#groups].filter((group) => sendSignal(-group, signal)).length > 0;
  }

  /** Sends SIGKILL now, to all that is known of it. */
  kill(): void {
    this.#hasNoTimeLeft = true;
    this.#signal("SIGKILL");
  }

  stop(): Promise<void> {
    return this.#lastJob = this.#lastJob.then(() => this.#stop());
  }

  /** Throws `UserError` if .env cannot be read, and then leaves the service as it is. */
  restart(command: string): void {
    const env = this.#setting.readEnv();
    this.command = command;
    this.#lastJob = (this.#keeper ? this.stop() : this.#lastJob).then(() => this.#start(env));
  }

  #setState(state: Service["state"], note: string): void {
    this.state = state;
    this.log.write(`\x1b[1m[${note.replace(/\p{Cc}/gu, "?")}]\x1b[m\n`);
    this.onChange();
  }

  #start(env: Record<string, string>): void {
    let child: Child;
    try {
      const options = {
        args: ["-c", KEEPER, this.command],
        cwd: this.#setting.folder,
        env: { ...env, [MARK]: this.#mark },
      };
      child = this.#keeper = this.log.spawn("/bin/sh", options);
    } catch (error) {
      return this.#setState("failed", reasonOf(error));
    }
    this.#groups.add(child.pid);
    this.#isAlive = true;
    // dash, which is Debian's sh, drops a variable whose name is not an identifier.
    const odd = Object.keys(env).filter((name) => !/^[A-Za-z_]\w*$/.test(name)).join(", ");
    this.#setState("running", odd ? `started; sh may not pass on ${odd}` : "started");
    child.status.then(({ code, signal }) => {
      this.#isAlive = false;
      if (this.state !== "running") return;
      this.#setState(code === 0 ? "done" : "failed", signal ?? `status ${code}`);
    });
  }

  async #stop(): Promise<void> {
    const isAnyLeft = await this.#isAnyLeft();
    if (!isAnyLeft && !this.#isAlive) return;
    const start = performance.now(), seconds = () => (performance.now() - start) / 1000;
    const hasTime = () => !this.#hasNoTimeLeft && seconds() < this.#setting.graceSeconds;
    this.#setState("stopping", "stopping");
    // Without `ps`, a keeper that stayed could not be told from a process that is still saving.
    if (isAnyLeft && this.#isAlive) sendSignal(this.#keeper!.pid, "SIGUSR1");
    this.#signal("SIGTERM");
    this.#signal("SIGCONT");
    let isBusy = true;
    while ((isBusy = await this.#isAnyLeft() ?? this.#signal("SIGCONT")) && hasTime()) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
    this.#signal("SIGKILL");
    await this.#keeper?.status;
    if (!isBusy && !this.#hasNoTimeLeft) this.#setState("stopped", "stopped");
    else this.#setState("killed", `killed ${seconds().toFixed(0)} s after SIGTERM`);
  }
}
