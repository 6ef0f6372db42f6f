// Runs the commands of a Procfile, and shows each one's state, processes and log.
//
//   deno run --allow-ffi --allow-read --allow-run examples/services.ts [PROCFILE]
//
// With no argument it runs ./Procfile. examples/Procfile works anywhere.
import { keyChord, onExit, openScreen, style, type Window } from "../mod.ts";
import { confirm, progress } from "../src/dialog.ts";
import { Box, Focus, splitColumns, splitRows } from "../src/layout.ts";
import { Table } from "../src/table.ts";
import { TextArea } from "../src/textarea.ts";
import { TextView } from "../src/textview.ts";
import { listProcesses, type Process } from "./services/processes.ts";
import { type Entry, readProcfile } from "./services/procfile.ts";
import { Service, stopAllNow } from "./services/service.ts";
import { GREEN, ORANGE, RED } from "./shared/colors.ts";
import { isGranted, runProgram, UserError } from "./shared/program.ts";

const KEYS = "Tab next pane   → processes   / search   r restart   s stop   q quit";
const STATES = {
  running: style({ fg: GREEN }),
  stopping: style({ fg: ORANGE }),
  stopped: undefined,
  done: undefined,
  failed: style({ fg: RED, bold: true }),
};

/** A line of the table: a service, or one of its processes. */
interface Row {
  service: Service;
  process?: Process;
}

async function show(stdscr: Window, entries: Entry[], folder: string): Promise<void> {
  const [body, footer] = splitRows(stdscr, ["fill", 1]);
  const [left, right] = splitColumns(body, ["36%", "fill"]);
  const [above, below] = splitRows(right, ["fill", { size: 6, minTotal: 12 }]);
  const logBox = new Box(above);
  const commandBox = new Box(below, { title: "Command", note: "Ctrl-G run  Esc undo all" });
  using _keys = new TextView(footer, { text: ` ${KEYS}`, wrap: false });

  // Every service has a log and an editor of its own. They share two panes, which show those in the focus.
  const services = entries.map((entry) =>
    new Service(entry, folder, new TextView(logBox.inner, { ansi: true, follow: true }))
  );
  const editors = new Map(
    services.map((each) => [each, new TextArea(commandBox.inner, { value: each.command })]),
  );
  let processes: Process[] = [];

  using table = new Table<Row>(new Box(left, { title: "Services" }).inner, {
    columns: [
      { title: "NAME", value: ({ service, process }) => process?.command ?? service.name },
      {
        title: "STATE",
        width: 8,
        value: ({ service, process }) => process?.pid ?? service.state,
        style: ({ service, process }) => process ? undefined : STATES[service.state],
      },
    ],
    rows: services.map((service) => ({ service })),
    key: ({ service, process }) => process?.pid ?? service,
    children: ({ service, process }) =>
      service.childrenOf(process, processes).map((child) => ({ service, process: child })),
    hasChildren: ({ service, process }) => service.childrenOf(process, processes).length > 0,
    sortable: false,
    onHighlight() {
      focus.widgets = widgetsOf(chosen());
      logBox.title = chosen().name;
    },
  });

  const chosen = () => table.value!.service;
  const widgetsOf = (service: Service) => [table, service.log, editors.get(service)!];
  using focus = new Focus(widgetsOf(services[0]));

  function update(): void {
    table.rows = [...table.rows];
    logBox.note = chosen().log.follow ? "" : "End follows";
  }

  async function restart(service: Service, command: string): Promise<void> {
    const isNew = command !== service.command;
    const question = isNew
      ? `Restart ${service.name} as this?\n\n${command}`
      : `Restart ${service.name}?`;
    if (await confirm(question, { title: "Restart" })) service.restart(command);
  }

  async function stop(service: Service): Promise<void> {
    if (await confirm(`Stop ${service.name}?`, { title: "Stop" })) service.stop();
  }

  onExit(() => stopAllNow(services));
  for (const service of services) {
    service.onChange = update;
    service.restart(service.command);
  }
  const timer = setInterval(() => {
    processes = listProcesses();
    for (const service of services) service.track(processes);
    update();
  }, 1000);

  for await (const event of stdscr.events()) {
    const { status, widget } = focus.handle(event),
      service = chosen(),
      edited = editors.get(service)!;
    const key = status === "ignored" ? keyChord(event) : "";
    if (widget === edited && status === "submitted") await restart(service, edited.value);
    else if (widget === edited && status === "canceled") edited.value = service.command;
    else if (widget === service.log && status === "canceled") service.log.search = null;
    else if (key === "r") await restart(service, service.command);
    else if (key === "s") await stop(service);
    else if (key === "q" && await confirm("Stop all services and quit?", { title: "Quit" })) break;
    else if (key === "/") {
      focus.current = service.log;
      focus.handle(event);
    }
    update();
  }
  clearInterval(timer);
  for (const service of services) service.onChange = () => {};
  await progress("Stopping", () => Promise.all(services.map((each) => each.stop())));
}

await runProgram("services", async () => {
  const [path = "Procfile", ...extra] = Deno.args;
  if (extra.length > 0 || path.startsWith("-")) throw new UserError("usage: services [PROCFILE]");
  if (!isGranted({ name: "run" })) {
    throw new UserError("pass --allow-run, with no list of programs");
  }
  const entries = readProcfile(path);
  using screen = openScreen({ mouse: true, paste: true, cursor: false });
  await show(screen.stdscr, entries, path.replace(/[^/]*$/, "."));
});
