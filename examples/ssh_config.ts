/**
 * Picks a host from an SSH config file, and edits it in a form. It says when ssh will ignore a
 * setting because an earlier line wins, or will reject the file.
 *
 *     deno run --allow-ffi --allow-read --allow-write examples/ssh_config.ts ~/.ssh/config
 *
 * To follow an `Include` from a file that is not under `.ssh`, it needs `--allow-env=HOME` as well.
 * @module
 */

import { A_REVERSE, openScreen, type Window } from "../mod.ts";
import { alert } from "../src/dialog.ts";
import { Form } from "../src/form.ts";
import { KeyBar, type KeyBinding } from "../src/keybar.ts";
import { Drawing, Layer, splitColumns, splitRows } from "../src/layout.ts";
import { Menu } from "../src/menu.ts";
import { runProgram } from "./shared/program.ts";
import { type Host, hostsIn, withChanges } from "./ssh_config/config.ts";
import { changesBetween, fieldsFor, keywordOf } from "./ssh_config/fields.ts";
import { askToSave, FileError, load, save } from "./ssh_config/file.ts";
import { readLines } from "./ssh_config/lines.ts";
import { type Override, Precedence } from "./ssh_config/precedence.ts";

/** A title, a key bar, and the window between them. A very small terminal is all body. */
function pageIn(win: Window, title: string, keys: KeyBinding[]): { body: Window; bar: KeyBar } {
  const rows = (size: number) => ({ size, minTotal: 6 }), margin = { size: 1, minTotal: 12 };
  const [header, middle, footer] = splitRows(win, [rows(2), "fill", rows(1)]);
  new Drawing(header, (pane) => {
    pane.drawText(0, 0, ` ${title}`, { attr: A_REVERSE, width: Infinity, ellipsis: true });
  });
  return {
    body: splitColumns(middle, [margin, "fill", margin])[1],
    bar: new KeyBar(footer, { keys }),
  };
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

const itemsFor = (hosts: JudgedHost[]) =>
  hosts.map((host, value) => ({
    label: host.settings.get("host")!,
    description: destination(host),
    value,
  }));

/** Gives the keywords whose values were changed and saved. */
async function edit(
  stdscr: Window,
  path: string,
  text: string,
  host: JudgedHost,
): Promise<string[]> {
  using layer = new Layer(stdscr);
  const { body, bar } = pageIn(layer.window, `Host ${host.settings.get("host")}`, [
    { key: "Enter", label: "save" },
    { key: "Escape", label: "back" },
  ]);
  const form = new Form(body, {
    fields: fieldsFor(host, host.overrides),
    buttons: { submit: "Save" },
    validate: ({ Host }) => `${Host}`.trim() ? null : { name: "Host", message: "Host is required" },
  });
  const before = form.values;
  while (await bar.run(form) === "Enter") {
    const changes = changesBetween(before, form.values), changed = withChanges(text, host, changes);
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
  let config = loadConfig(path);
  // Asked now, because a prompt at the time of saving would be printed over the screen.
  askToSave(path);
  using screen = openScreen({ mouse: true, paste: true });
  const { body, bar } = pageIn(screen.stdscr, path, [
    { key: "Enter", label: "edit", run: editChosen },
    { key: "Escape", label: "quit" },
  ]);
  const menu = new Menu(body, { items: itemsFor(config.hosts) });

  async function editChosen(): Promise<void> {
    const { index } = menu,
      saved = await edit(screen.stdscr, path, config.text, config.hosts[index]);
    config = loadConfig(path);
    menu.items = itemsFor(config.hosts);
    if (saved.length === 0) return;
    bar.say(`Saved ${path}`);
    // A new name can bring any setting under an earlier line.
    const isNews = ({ key }: Override) => saved.includes("Host") || saved.includes(keywordOf(key));
    await warn("Saved, but", config.fault, config.hosts[index]?.overrides.filter(isNews));
  }

  await warn(path, config.fault);
  await bar.run(menu);
});
