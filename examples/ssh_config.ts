/**
 * Picks a host from an SSH config file, and edits it in a form.
 *
 *     deno run --allow-ffi --allow-read --allow-write examples/ssh_config.ts ~/.ssh/config
 *
 * @module
 */

import * as curses from "../mod.ts";
import { Form } from "../src/form.ts";
import { Menu } from "../src/menu.ts";
import { type Host, hostsIn, withChanges } from "./ssh_config/config.ts";
import { changesBetween, fieldsFor } from "./ssh_config/fields.ts";
import { askToSave, FileError, load, save } from "./ssh_config/file.ts";

/** A title, a line of help, and the window between them. */
class Page implements Disposable {
  readonly body = curses.newwin(1, 1, 0, 0);

  constructor(readonly stdscr: curses.Window, readonly title: string, readonly help: string) {
    this.layOut();
  }

  /** A very small terminal is all body. */
  readonly layOut = (): void => {
    const { stdscr, body } = this, [lines, width] = stdscr.getmaxyx();
    const framed = lines >= 6 && width >= 12;
    stdscr.erase();
    if (framed) {
      stdscr.drawText(0, 0, ` ${this.title}`, { attr: curses.A_REVERSE, width, ellipsis: true });
      stdscr.drawText(lines - 1, 1, this.help, { ellipsis: true });
    }
    stdscr.noutrefresh();
    body.resize(framed ? lines - 3 : lines, framed ? width - 2 : width);
    body.mvwin(framed ? 2 : 0, framed ? 1 : 0);
  };

  [Symbol.dispose](): void {
    this.body[Symbol.dispose]();
  }
}

function destination({ settings }: Host): string {
  const [user, name, port] = ["user", "hostname", "port"].map((key) => settings.get(key));
  return `${user ? `${user}@` : ""}${name ?? ""}${port ? `:${port}` : ""}`;
}

async function pick(
  stdscr: curses.Window,
  title: string,
  hosts: Host[],
  index: number,
): Promise<number | null> {
  using page = new Page(stdscr, title, "Enter: edit   Type: find   Esc: quit");
  using menu = new Menu(page.body, {
    items: hosts.map((host, value) => ({
      label: host.settings.get("host")!,
      description: destination(host),
      value,
    })),
    index: Math.min(index, hosts.length - 1),
  });
  return await menu.run({ onResize: page.layOut });
}

/** Returns whether the file was changed. */
async function edit(
  stdscr: curses.Window,
  path: string,
  text: string,
  host: Host,
): Promise<boolean> {
  const title = `Host ${host.settings.get("host")}`;
  using page = new Page(stdscr, title, "Enter: save   Tab: next field   Esc: back");
  using form = new Form(page.body, {
    fields: fieldsFor(host),
    buttons: { submit: "Save" },
    styles: { error: curses.style({ fg: "red", bold: true }) },
    validate: ({ Host }) => `${Host}`.trim() ? null : { name: "Host", message: "Host is required" },
  });
  const before = form.values;
  for (let values; (values = await form.run({ onResize: page.layOut }));) {
    const changed = withChanges(text, host, changesBetween(before, values));
    if (changed === text) break;
    try {
      save(path, text, changed);
      return true;
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      form.showError(error.message);
    }
  }
  return false;
}

function loadHosts(path: string): { text: string; hosts: Host[] } {
  const text = load(path), hosts = hostsIn(text);
  if (hosts.length === 0) throw new FileError(`${path} has no Host lines`);
  if (hosts.length > 32767) throw new FileError(`${path} has more hosts than a menu can hold`);
  return { text, hosts };
}

async function main(path: string): Promise<void> {
  let { text, hosts } = loadHosts(path), title = path, index: number | null = 0;
  // Asked now, because a prompt at the time of saving would be printed over the screen.
  askToSave(path);
  using screen = curses.openScreen({ mouse: true, paste: true });
  while ((index = await pick(screen.stdscr, title, hosts, index)) !== null) {
    title = await edit(screen.stdscr, path, text, hosts[index]) ? `Saved ${path}` : path;
    ({ text, hosts } = loadHosts(path));
  }
}

if (Deno.args.length !== 1 || Deno.args[0].startsWith("-")) {
  console.error("Usage: ssh_config.ts FILE\nEdits the hosts in an SSH config file.");
  Deno.exit(2);
}
try {
  await main(Deno.args[0]);
} catch (error) {
  if (!(error instanceof FileError || error instanceof curses.CursesError)) throw error;
  console.error(error.message.replace(/\p{Cc}/gu, "?"));
  Deno.exit(1);
}
