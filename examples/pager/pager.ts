// The pager's own keys. Those that scroll and search are the text view's.
import { keyChord, type Window } from "../../mod.ts";
import { splitRows } from "../../src/layout.ts";
import { TextView } from "../../src/textview.ts";
import { showHelp } from "../shared/help.ts";
import { UserError } from "../shared/program.ts";
import { Document } from "./document.ts";
import { openEditor } from "./editor.ts";
import type { Source } from "./source.ts";
import { drawStatus } from "./status.ts";

const HELP = `Down Up j k Enter  Scroll by a line
PgDn PgUp Space b  Scroll by a page
d u                Scroll by half a page
Home g             Go to the start
End G F            Go to the end, and follow the text as it grows
Left Right         Scroll sideways
/                  Search; a capital makes case matter
n N                Go to the next or the previous match
Escape             Stop following and highlighting
v                  Open the file in $EDITOR
R                  Read the file again
q                  Quit`;

/** Resolves when the user quits. */
export async function page(stdscr: Window, source: Source, encoding: string | null): Promise<void> {
  const [body, footer] = splitRows(stdscr, ["fill", 1]);
  using view = new TextView(body, { ansi: true, wrap: false, maxLines: Infinity });
  using document = new Document(view, source, encoding);
  /** Shown until the next key. */
  let message = "";

  function update(): void {
    drawStatus(footer, document, view, message);
    stdscr.refresh();
    document.readOn();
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

  async function onKey(key: string): Promise<void> {
    if (key === "Escape") Object.assign(view, { follow: false, search: null });
    else if (key === "v") await edit();
    else if (key === "R") reload();
    else if (key === "Ctrl-l") stdscr.clearok(true);
    else if (["h", "?", "F1"].includes(key)) await showHelp(HELP, update);
  }

  document.onChange = update;
  update();
  for await (const event of stdscr.events()) {
    const key = keyChord(event);
    if (key) message = "";
    if (view.handle(event).status !== "handled") {
      if (key === "q") break;
      await onKey(key).catch((error) => {
        if (!(error instanceof UserError)) throw error;
        message = error.message;
      });
    }
    update();
  }
}
