// The screen: a tree of services and their processes, and the chosen one's log and command.
import { keyChord, style, type TerminalEvent, type Window } from "../../mod.ts";
import { confirm } from "../../src/dialog.ts";
import { Box, Focus, splitColumns, splitRows } from "../../src/layout.ts";
import { Table } from "../../src/table.ts";
import { TextArea } from "../../src/textarea.ts";
import { TextView } from "../../src/textview.ts";
import { GREEN, ORANGE, RED } from "../shared/colors.ts";
import { listProcesses, type Process } from "./processes.ts";
import { Service, type Setting } from "./service.ts";

const KEYS = " Tab next pane   → processes   / search   r restart   s stop   q quit";
const FAILURE = style({ fg: RED, bold: true });
const STATES = {
  running: style({ fg: GREEN }),
  stopping: style({ fg: ORANGE }),
  stopped: undefined,
  done: undefined,
  killed: FAILURE,
  failed: FAILURE,
};
const UNDO_KEYS = ["Ctrl-_", "Ctrl-/"];

/** A line of the table: a service, or one of its processes. */
interface Row {
  service: Service;
  process?: Process;
}

export class Dashboard {
  readonly services: Service[];
  readonly #table: Table<Row>;
  readonly #logBox: Box;
  readonly #footer: TextView;
  readonly #editors: Map<Service, TextArea>;
  /** The edit that Escape has taken from each editor, for Undo to bring back. */
  readonly #discarded = new Map<TextArea, string>();
  readonly #focus: Focus<Table<Row> | TextView | TextArea>;
  #processes: Process[] = [];

  constructor(stdscr: Window, settings: Setting[]) {
    const [body, footer] = splitRows(stdscr, ["fill", 1]);
    const [left, right] = splitColumns(body, ["36%", "fill"]);
    const [above, below] = splitRows(right, ["fill", { size: 6, minTotal: 12 }]);
    const commandBox = new Box(below, {
      title: "Command",
      note: "Ctrl-G run  Esc revert  Ctrl-_ undo",
    });
    this.#logBox = new Box(above);
    this.#footer = new TextView(footer, { text: KEYS, wrap: false });

    // Every service has a log and an editor of its own. They share two panes, which show those in
    // the focus.
    this.services = settings.map((setting) =>
      new Service(setting, new TextView(this.#logBox.inner, { ansi: true, follow: true }))
    );
    this.#editors = new Map(
      this.services.map((each) => [each, new TextArea(commandBox.inner, { value: each.command })]),
    );
    this.#table = new Table<Row>(new Box(left, { title: "Services" }).inner, {
      columns: [
        { title: "NAME", value: ({ service, process }) => process?.command ?? service.name },
        {
          title: "STATE",
          width: 8,
          value: ({ service, process }) => process?.pid ?? service.state,
          style: ({ service, process }) => process ? undefined : STATES[service.state],
        },
      ],
      rows: this.services.map((service) => ({ service })),
      key: ({ service, process }) => process?.pid ?? service,
      children: ({ service, process }) =>
        service.childrenOf(process, this.#processes).map((child) => ({ service, process: child })),
      hasChildren: ({ service, process }) =>
        service.childrenOf(process, this.#processes).length > 0,
      sortable: false,
      onHighlight: () => this.#showChosen(),
    });
    this.#focus = new Focus([this.#table]);
    for (const service of this.services) service.onChange = () => this.#update();
  }

  get #chosen(): Service {
    return this.#table.value!.service;
  }

  #showChosen(): void {
    const service = this.#chosen;
    this.#focus.widgets = [this.#table, service.log, this.#editors.get(service)!];
    this.#logBox.title = service.name;
    this.#logBox.note = service.log.follow ? "" : "End follows";
  }

  #update(): void {
    const table = this.#table, service = this.#chosen;
    table.rows = [...table.rows];
    // If the highlighted process has ended, the row that has taken its place may be another service's.
    if (this.#chosen !== service) table.value = { service };
  }

  async refreshProcesses(): Promise<void> {
    const processes = await listProcesses();
    if (processes === null) return;
    this.#processes = processes;
    for (const service of this.services) service.track(processes);
    this.#update();
  }

  /** Shows a message in place of the keys. */
  say(message: string): void {
    this.#footer.text = ` ${message}`;
  }

  /** Acts on an event. True if the user has chosen to quit. `signal` closes any question. */
  async handle(event: TerminalEvent, signal: AbortSignal): Promise<boolean> {
    const { status, widget } = this.#focus.handle(event);
    const service = this.#chosen, editor = this.#editors.get(service)!;
    const key = status === "ignored" ? keyChord(event) : "";
    const ask = (title: string, question: string) => confirm(question, { title, signal });
    const restart = async (command: string) => {
      const as = command === service.command ? "?" : ` as this?\n\n${command}`;
      if (await ask("Restart", `Restart ${service.name}${as}`)) service.restart(command);
    };

    if (widget === editor && status === "submitted") await restart(editor.value);
    else if (widget === editor && status === "canceled") this.#revert(editor, service.command);
    else if (widget === editor && UNDO_KEYS.includes(key)) this.#bringBack(editor);
    else if (widget === service.log && status === "canceled") service.log.search = null;
    else if (key === "r") await restart(service.command);
    else if (key === "s" && await ask("Stop", `Stop ${service.name}?`)) service.stop();
    else if (key === "q") return await ask("Quit", "Stop all services and quit?");
    else if (key === "/") {
      this.#focus.current = service.log;
      this.#focus.handle(event);
    }
    this.#showChosen();
    return false;
  }

  #revert(editor: TextArea, command: string): void {
    if (editor.value === command) return;
    this.#discarded.set(editor, editor.value);
    editor.value = command;
  }

  /** The editor leaves Undo to the program once it has nothing of its own to take back. */
  #bringBack(editor: TextArea): void {
    if (this.#discarded.has(editor)) editor.value = this.#discarded.get(editor)!;
    this.#discarded.delete(editor);
  }
}
