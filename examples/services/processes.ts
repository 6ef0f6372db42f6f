// Lists and signals processes, with options of `ps` that Linux and macOS share.

export interface Process {
  pid: number;
  parent: number;
  group: number;
  command: string;
}

/**
 * Every process that has not ended, or `null` if `ps` cannot run, as when descriptors have run out. With
 * `withEnvironment`, each command is followed by its variables.
 */
export async function listProcesses(withEnvironment = false): Promise<Process[] | null> {
  const fields = ["pid=", "ppid=", "pgid=", "state=", "args="].flatMap((field) => ["-o", field]);
  try {
    // In a session of its own, so that a Ctrl-C does not end it with half of the list.
    const { success, stdout } = await new Deno.Command("ps", {
      args: [withEnvironment ? "axwwe" : "axww", ...fields],
      detached: true,
    }).output();
    if (!success) return null;
    const rows = new TextDecoder().decode(stdout).matchAll(
      /^ *(\d+) +(\d+) +(\d+) +[^Z ]\S* +(.*)$/gm,
    );
    return Array.from(rows, ([, pid, parent, group, command]) => ({
      pid: Number(pid),
      parent: Number(parent),
      group: Number(group),
      command,
    }));
  } catch {
    return null;
  }
}

/** Adds to some process groups each one that a member's child has started, and so on. */
export function addLaterGroups(groups: Set<number>, processes: Process[]): void {
  // A loop over a Set also visits what is added meanwhile.
  for (const group of groups) {
    const members = processes.filter((each) => each.group === group).map(({ pid }) => pid);
    for (const child of processes) if (members.includes(child.parent)) groups.add(child.group);
  }
}

/** Signals a process or, with a negative id, a group. False if that has ended, or is another user's. */
export function sendSignal(id: number, signal: Deno.Signal): boolean {
  try {
    Deno.kill(id, signal);
    return true;
  } catch {
    return false;
  }
}
