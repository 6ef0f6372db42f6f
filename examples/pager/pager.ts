// The pager's own keys. Those that scroll and search are the text view's.
import { catchInterrupt, KeyboardInterrupt, type Window } from "../../mod.ts";
import { KeyBar } from "../../src/keybar.ts";
import { Drawing, splitRows } from "../../src/layout.ts";
import { TextView } from "../../src/textview.ts";
import { pressOf } from "../shared/keys.ts";
import { sayErrorsIn, UserError } from "../shared/program.ts";
import { Document } from "./document.ts";
import { openEditor } from "./editor.ts";
import type { Source } from "./source.ts";
import { drawStatus } from "./status.ts";

/** Resolves when the user quits. */
export async function page(stdscr: Window, source: Source, encoding: string | null): Promise<void> {
  const [body, statusLine, foot] = splitRows(stdscr, ["fill", 1, 1]);
  using view = new TextView(body, { ansi: true, wrap: false, maxLines: Infinity });
  using document = new Document(view, source, encoding);
  using status = new Drawing(statusLine, (win) => drawStatus(win, document, view));
  using bar = new KeyBar(foot, {
    keys: [
      { key: "q", label: "quit" },
      { key: "/", label: "search", run: () => view.handle(pressOf("/")) },
      { key: "F", label: "follow", run: () => view.follow = true },
      { key: "v", label: "edit", run: edit },
      { key: "R", label: "reload", run: reload },
      { key: ["Escape", "Ctrl-c"], label: "stop searching and following", hint: false, run: stop },
    ],
  });

  function update(): void {
    status.draw();
    document.readOn();
  }

  function stop(): void {
    Object.assign(view, { follow: false, search: null });
  }

  function reload(): void {
    if (document.path === null) throw new UserError("A pipe cannot be read again");
    document.reload();
  }

  async function edit(): Promise<void> {
    const { path } = document;
    if (path === null) throw new UserError("A pipe cannot be edited; save it to a file first");
    await openEditor(path, view.topLine + 1).finally(reload);
  }

  /** Ctrl-C does what Escape does. */
  function interrupt(): void {
    const isIdle = !view.follow && view.search === null;
    const wasTyping = view.handle(pressOf("Escape")).status === "handled";
    stop();
    bar.say(isIdle && !wasTyping ? "Press q to quit" : "");
  }

  // Raw mode would make a key of Ctrl-C too, but then Ctrl-Z would not stop the pager.
  catchInterrupt(true);
  document.onChange = update;
  while (true) {
    update();
    try {
      await bar.run(view, { onError: sayErrorsIn(bar), onEvent: update });
      return;
    } catch (error) {
      if (!(error instanceof KeyboardInterrupt)) throw error;
      interrupt();
    }
  }
}
