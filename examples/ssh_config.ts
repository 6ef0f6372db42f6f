/**
 * Picks a host from an SSH config file, and edits it in a form. It says when ssh will ignore a
 * setting because an earlier line wins, or will reject the file.
 *
 *     deno run --allow-ffi --allow-read --allow-write examples/ssh_config.ts ~/.ssh/config
 *
 * To follow an `Include` from a file that is not under `.ssh`, it needs `--allow-env=HOME` as well.
 * @module
 */

import { A_REVERSE, openScreen, style, type Window } from "../mod.ts";
import { alert } from "../src/dialog.ts";
import { Form } from "../src/form.ts";
import { splitColumns, splitRows } from "../src/layout.ts";
import { Menu } from "../src/menu.ts";
import { runProgram } from "./shared/program.ts";
import { type Host, hostsIn, withChanges } from "./ssh_config/config.ts";
import { changesBetween, fieldsFor, keywordOf } from "./ssh_config/fields.ts";
import { askToSave, FileError, load, save } from "./ssh_config/file.ts";
import { readLines } from "./ssh_config/lines.ts";
import { type Override, Precedence } from "./ssh_config/precedence.ts";

/** A title, a line of help, and the window between them. A very small terminal is all body. */
class Page {
  readonly body: Window;
  readonly #stdscr: Window;
  readonly #header: Window;
  readonly #footer: Window;

  constructor(stdscr: Window) {
    const rows = (size: number) => ({ size, minTotal: 6 }), margin = { size: 1, minTotal: 12 };
    const [header, middle, footer] = splitRows(stdscr, [rows(2), "fill", rows(1)]);
    [this.#stdscr, this.#header, this.#footer] = [stdscr, header, footer];
    this.body = splitColumns(middle, [margin, "fill", margin])[1];
  }

  /** Draws around the body, and gives the options that have it drawn again after a resize. */
  frame(title: string, help: string): { onResize: () => void } {
    const onResize = () => {
      const field = { width: Infinity, ellipsis: true };
      this.#stdscr.erase();
      this.#header.drawText(0, 0, ` ${title}`, { ...field, attr: A_REVERSE });
      this.#footer.drawText(0, 0, ` ${help}`, field);
      this.#stdscr.noutrefresh();
    };
    onResize();
    return { onResize };
  }
}

type JudgedHost = Host & { overrides: Override[] };

function loadConfig(path: string): { text: string; hosts: JudgedHost[]; fault: string | null } {
  const text = load(path), hosts = hostsIn(text);
  if (hosts.length === 0) throw new FileError(`${path} has no Host lines`);
  if (hosts.length > 32767) throw new FileError(`${path} has more hosts than a menu can hold`);
  const { lines, fault } = readLines(path, text), precedence = new Precedence(lines);
  const judged = hosts.map((host) => ({ ...host, overrides: precedence.overrides(host) }));
  return { text, hosts: judged, fault };
}

/** Where the host leads, by the values that ssh takes for its first name, and what ssh ignores. */
function destination({ settings, overrides }: JudgedHost): string {
  const [user, name, port] = ["user", "hostname", "port"].map((key) =>
    overrides.find((each) => each.key === key && each.isFirstName)?.value ?? settings.get(key)
  );
  const notes = overrides.filter(({ certain }) => certain)
    .map(({ key }) => `  (${keywordOf(key)} is overridden)`);
  return [user && `${user}@`, name, port && `:${port}`, ...new Set(notes)].join("");
}

async function pick(page: Page, title: string, hosts: JudgedHost[], index: number) {
  const frame = page.frame(title, "Enter: edit   Type: find   Esc: quit");
  using menu = new Menu(page.body, {
    items: hosts.map((host, value) => ({
      label: host.settings.get("host")!,
      description: destination(host),
      value,
    })),
    index: Math.min(index, hosts.length - 1),
  });
  return await menu.run(frame);
}

/** Gives the keywords whose values were changed and saved. */
async function edit(page: Page, path: string, text: string, host: JudgedHost): Promise<string[]> {
  const title = `Host ${host.settings.get("host")}`;
  const frame = page.frame(title, "Enter: save   Tab: next field   Esc: back");
  using form = new Form(page.body, {
    fields: fieldsFor(host, host.overrides),
    buttons: { submit: "Save" },
    styles: { error: style({ fg: "red", bold: true }) },
    validate: ({ Host }) => `${Host}`.trim() ? null : { name: "Host", message: "Host is required" },
  });
  const before = form.values;
  for (let values; (values = await form.run(frame));) {
    const changes = changesBetween(before, values), changed = withChanges(text, host, changes);
    if (changed === text) break;
    try {
      save(path, text, changed);
      return Object.keys(changes);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      form.showError(error.message);
    }
  }
  return [];
}

/** Tells the user of a `fault` in the file and of `overrides`, if there are any. */
async function warn(
  title: string,
  fault: string | null,
  overrides: Override[] = [],
): Promise<void> {
  const warnings = overrides.map(({ key, name, certain, reason }) =>
    `ssh ${certain ? "ignores" : "may ignore"} this ${
      keywordOf(key)
    } for ${name}, as it takes the ` +
    `first that applies, and ${reason}.`
  );
  if (fault) warnings.unshift(`ssh rejects this file: ${fault}.`);
  if (warnings.length > 0) await alert(warnings.join("\n\n"), { title });
}

if (Deno.args.length !== 1 || Deno.args[0].startsWith("-")) {
  console.error("Usage: ssh_config.ts FILE\nEdits the hosts in an SSH config file.");
  Deno.exit(2);
}
await runProgram("ssh_config", async () => {
  const [path] = Deno.args;
  let config = loadConfig(path), title = path, index: number | null = 0;
  // Asked now, because a prompt at the time of saving would be printed over the screen.
  askToSave(path);
  using screen = openScreen({ mouse: true, paste: true });
  const page = new Page(screen.stdscr);
  await warn(path, config.fault);
  while ((index = await pick(page, title, config.hosts, index)) !== null) {
    const saved = await edit(page, path, config.text, config.hosts[index]);
    config = loadConfig(path);
    title = saved.length > 0 ? `Saved ${path}` : path;
    if (saved.length === 0) continue;
    // A new name can bring any setting under an earlier line.
    const isNews = ({ key }: Override) => saved.includes("Host") || saved.includes(keywordOf(key));
    await warn("Saved, but", config.fault, config.hosts[index]?.overrides.filter(isNews));
  }
});
