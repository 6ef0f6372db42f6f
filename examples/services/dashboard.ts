// The screen: a tree of services and their processes, and the chosen one's log and command.
import { style, type Window } from "../../mod.ts";
import { alert, confirm } from "../../src/dialog.ts";
import { KeyBar, type KeyBinding } from "../../src/keybar.ts";
import { Box, Focus, splitColumns, splitRows } from "../../src/layout.ts";
import { Table } from "../../src/table.ts";
import { TextArea } from "../../src/textarea.ts";
import { TextView } from "../../src/textview.ts";
import { GREEN, ORANGE, RED } from "../shared/colors.ts";
import { pressOf } from "../shared/keys.ts";
import { UserError } from "../shared/program.ts";
import { listProcesses, type Process } from "./processes.ts";
import { Service, type Setting } from "./service.ts";

const FAILURE = style({ fg: RED, bold: true });
const STATES = {
  running: style({ fg: GREEN }),
  stopping: style({ fg: ORANGE }),
  stopped: undefined,
  done: undefined,
  killed: FAILURE,
  failed: FAILURE,
};

/** A line of the table: a service, or one of its processes. */
interface Row {
  service: Service;
  process?: Process;
}

export class Dashboard {
  readonly services: Service[];
  readonly #table: Table<Row>;
  readonly #logBox: Box;
  readonly #bar: KeyBar;
  readonly #editors: Map<Service, TextArea>;
  /** The edit that Escape has taken from each editor, for Undo to bring back. */
  readonly #discarded = new Map<TextArea, string>();
  readonly #focus: Focus<Table<Row> | TextView | TextArea>;
  #processes: Process[] = [];

  constructor(stdscr: Window, settings: Setting[]) {
    const [body, footer] = splitRows(stdscr, ["fill", 1]);
    const [left, right] = splitColumns(body, ["36%", "fill"]);
    const [above, below] = splitRows(right, ["fill", { size: 6, minTotal: 12 }]);
    const commandBox = new Box(below, { title: "Command" });
    this.#logBox = new Box(above);
    this.#bar = new KeyBar(footer, { keys: [] });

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

  get #editor(): TextArea {
    return this.#editors.get(this.#chosen)!;
  }

  #showChosen(): void {
    const service = this.#chosen;
    this.#focus.widgets = [this.#table, service.log, this.#editor];
    this.#logBox.title = service.name;
    this.#logBox.note = service.log.follow ? "" : "not following";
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

  /** Shows a message in place of the keys, for good. */
  warn(message: string): void {
    this.#bar.say(message, { error: true });
  }

  /** Takes keys until the user has chosen to quit, or input ends. `signal` also closes any question. */
  async run(signal: AbortSignal): Promise<void> {
    const ask = (title: string, question: string) => confirm(question, { title, signal });
    this.#bar.keys = this.#keys(ask, signal);
    while (await this.#bar.run(this.#focus, { signal, onEvent: () => this.#showChosen() })) {
      if (await ask("Quit", "Stop all services and quit?")) return;
    }
  }

  #keys(
    ask: (title: string, question: string) => Promise<boolean>,
    signal: AbortSignal,
  ): KeyBinding[] {
    const focus = this.#focus, isEditing = () => focus.current === this.#editor;
    const restart = async (service: Service, command: string) => {
      const as = command === service.command ? "?" : ` as this?\n\n${command}`;
      if (!await ask("Restart", `Restart ${service.name}${as}`)) return;
      try {
        service.restart(command);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        await alert(error.message, { title: "Not restarted", signal });
      }
    };
    const stop = async (service: Service) => {
      if (await ask("Stop", `Stop ${service.name}?`)) service.stop();
    };
    const search = () => {
      focus.current = this.#chosen.log;
      focus.handle(pressOf("/"));
    };
    const whileEditing: KeyBinding[] = [
      { key: "Ctrl-g", label: "run", run: () => restart(this.#chosen, this.#editor.value) },
      {
        key: "Escape",
        label: "revert",
        run: () => this.#revert(this.#editor, this.#chosen.command),
      },
      {
        key: ["Ctrl-_", "Ctrl-/"],
        label: "undo a revert",
        hint: false,
        run: () => this.#bringBack(this.#editor),
      },
    ];
    const otherwise: KeyBinding[] = [
      { key: "q", label: "quit" },
      { key: "Tab", label: "next pane", run: () => focus.handle(pressOf("Tab")) },
      { key: "r", label: "restart", run: () => restart(this.#chosen, this.#chosen.command) },
      { key: "s", label: "stop", run: () => stop(this.#chosen) },
      { key: "/", label: "search", run: search },
      {
        key: "Escape",
        label: "clear the search",
        hint: false,
        run: () => this.#chosen.log.search = null,
      },
    ];
    return [
      ...whileEditing.map((binding) => ({ ...binding, when: isEditing })),
      ...otherwise.map((binding) => ({ ...binding, when: () => !isEditing() })),
    ];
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
