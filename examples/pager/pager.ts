// The pager's own keys. Those that scroll and search are the text view's.
import {
  catchInterrupt,
  KeyboardInterrupt,
  keyChord,
  type TerminalEvent,
  type Window,
} from "../../mod.ts";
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
/                  Search for text; a capital makes case matter
n N                Go to the next or the previous match
Escape Ctrl-C      Stop searching and following
v                  Open the file in $EDITOR
R                  Read the file again
q                  Quit`;

const ESCAPE: TerminalEvent = {
  type: "key",
  key: "Escape",
  ctrlKey: false,
  altKey: false,
  shiftKey: false,
};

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

  /** False if the user has quit. */
  async function onEvent(event: TerminalEvent | null): Promise<boolean> {
    if (event === null) return false;
    const key = keyChord(event);
    if (key) message = "";
    if (view.handle(event).status === "handled") return true;
    await onKey(key);
    return key !== "q";
  }

  /** Ctrl-C does what Escape does. */
  async function interrupt(): Promise<void> {
    const isIdle = !view.follow && view.search === null;
    const wasTyping = view.handle(ESCAPE).status === "handled";
    await onKey("Escape");
    message = isIdle && !wasTyping ? "Press q to quit" : "";
  }

  // Raw mode would make a key of Ctrl-C too, but then Ctrl-Z would not stop the pager.
  catchInterrupt(true);
  document.onChange = update;
  for (let goesOn = true; goesOn;) {
    update();
    try {
      goesOn = await onEvent(await stdscr.nextEvent());
    } catch (error) {
      if (error instanceof KeyboardInterrupt) await interrupt();
      else if (error instanceof UserError) message = error.message;
      else throw error;
    }
  }
}
