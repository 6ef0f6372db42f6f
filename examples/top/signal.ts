// Sends a process a signal, after a question that names both.
import { clipText } from "../../mod.ts";
import { choose, confirm } from "../../src/dialog.ts";
import { fileReasonOf, isGranted, UserError } from "../shared/program.ts";
import { withFineTimes } from "./proc.ts";
import { isSameProcess, listProcesses, type PsRow } from "./ps.ts";

const SIGNALS = ([
  ["SIGTERM", "Ask it to end"],
  ["SIGKILL", "End it at once"],
  ["SIGINT", "As Ctrl-C does"],
  ["SIGHUP", "Hang up; many daemons reload"],
  ["SIGSTOP", "Stop it"],
  ["SIGCONT", "Let it go on"],
] as const).map(([value, description]) => ({ label: value, value, description }));

/** Says what was done, or gives `""` if the user backed out. Rejects with a `UserError` on failure. */
export async function sendSignal(process: PsRow): Promise<string> {
  const { pid, user, command } = process;
  if (!isGranted({ name: "run" })) throw new UserError("To send signals, pass --allow-run");
  // macOS lists its kernel as process 0, which kill() would take for this program's own group.
  if (pid === 0) throw new UserError("Process 0 takes no signals");

  const shown = clipText(command, 200), title = "Signal";
  const name = `process ${pid} of ${user}?\n\n${shown}${shown === command ? "" : "..."}`;
  const signal = await choose(`Which signal for ${name}`, SIGNALS, { title });
  if (signal === null || !await confirm(`Send ${signal} to ${name}`, { title })) return "";

  // While the question was open, the process may have ended and its PID gone to another.
  const rows = withFineTimes(await listProcesses());
  if (!rows.some((row) => isSameProcess(process, row))) {
    throw new UserError(`Process ${pid} has ended, so nothing was sent`);
  }
  try {
    Deno.kill(pid, signal);
  } catch (cause) {
    throw new UserError(`Cannot signal process ${pid}: ${fileReasonOf(cause)}`, { cause });
  }
  return `Sent ${signal} to process ${pid}`;
}
