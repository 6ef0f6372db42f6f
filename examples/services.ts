// Runs the commands of a Procfile, and shows each one's state, processes and log.
//
//   deno run --allow-ffi --allow-read --allow-run --allow-env examples/services.ts [--timeout SECONDS] [PROCFILE]
//
// With no argument it runs ./Procfile. examples/Procfile works anywhere. services/README.md has the rules.
import { onExit, openScreen } from "../mod.ts";
import { Dashboard } from "./services/dashboard.ts";
import { readEnv, withPort } from "./services/env.ts";
import { readProcfile } from "./services/procfile.ts";
import type { Setting } from "./services/service.ts";
import { isGranted, runProgram, UserError } from "./shared/program.ts";

const USAGE = "usage: services [--timeout SECONDS] [PROCFILE]";
/** The signals that stop every service, and the status with which each then ends this program. */
const ENDINGS = { SIGHUP: 129, SIGINT: 130, SIGQUIT: 131, SIGTERM: 143 };

function readSettings(args: string[]): Setting[] {
  const words = args.flatMap((word) => /^(--timeout)=(.*)$/.exec(word)?.slice(1) ?? word);
  const flag = words.findIndex((word) => word === "--timeout" || word === "-t");
  const [, seconds = ""] = flag < 0 ? [, "5"] : words.splice(flag, 2);
  const [path = "Procfile", ...extra] = words;
  if (extra.length > 0 || path.startsWith("-") || !/^\d+(\.\d+)?$/.test(seconds)) {
    throw new UserError(USAGE);
  }
  const entries = readProcfile(path), folder = path.replace(/[^/]*$/, ".");
  const envPath = path.replace(/[^/]*$/, ".env");
  return entries.map((entry, i) => ({
    ...entry,
    folder,
    readEnv: () => withPort(readEnv(envPath), i),
    graceSeconds: Number(seconds),
  }));
}

/** Stops every service, says which it is waiting for, and then names any that it had to kill. */
async function stopAll(dashboard: Dashboard): Promise<string[]> {
  const waiting = new Set(dashboard.services);
  const report = () => {
    const names = [...waiting].map(({ name }) => name).join(", ");
    dashboard.warn(`Waiting for ${names} to stop. Ctrl-C kills.`);
  };
  const running = dashboard.services.filter(({ state }) => state !== "killed");
  report();
  await Promise.all(dashboard.services.map(async (service) => {
    await service.stop();
    if (waiting.delete(service) && waiting.size > 0) report();
  }));
  return running.filter(({ state }) => state === "killed").map(({ name }) => name);
}

await runProgram("services", async () => {
  const settings = readSettings(Deno.args);
  // A fault in .env is reported before the screen opens.
  settings[0].readEnv();
  if (!isGranted({ name: "run" })) {
    throw new UserError("pass --allow-run, with no list of programs");
  }
  if (/^2\.[0-3]\./.test(Deno.version.deno)) {
    throw new UserError("this Deno cannot stop a service with its children; use 2.4 or later");
  }

  // The first signal stops the services, with their logs still in sight. Another kills them.
  const quit = new AbortController();
  const killAll = () => dashboard.services.forEach((service) => service.kill());
  for (const [signal, status] of Object.entries(ENDINGS)) {
    Deno.addSignalListener(signal as Deno.Signal, () => {
      // A terminal that closes can send SIGHUP twice.
      if (quit.signal.aborted && signal !== "SIGHUP") return killAll();
      Deno.exitCode = status;
      quit.abort();
    });
  }
  using screen = openScreen({ mouse: true, paste: true, cursor: false, signals: false });
  const dashboard = new Dashboard(screen.stdscr, settings);
  onExit(killAll);
  for (const service of dashboard.services) service.restart(service.command);
  const timer = setInterval(() => dashboard.refreshProcesses(), 1000);

  try {
    await dashboard.run(quit.signal);
  } catch (error) {
    if (error !== quit.signal.reason) throw error;
  }
  quit.abort();
  clearInterval(timer);
  const killed = await stopAll(dashboard);
  screen.close();
  if (killed.length > 0) console.error(`services: had to kill ${killed.join(", ")}`);
});
