// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assert } from "@std/assert";
import { textWidth } from "../../mod.ts";
import { openTestTerminal } from "../../src/testing.ts";
import "./environment.ts";

/** A test terminal with its main window at hand, and `show()` to refresh that and read the rows. */
export function screenOf(lines, cols, term = "xterm-256color") {
  const terminal = openTestTerminal({ lines, cols, term });
  const win = terminal.stdscr;
  return Object.assign(terminal, {
    win,
    show(window = win) {
      window.refresh();
      return terminal.lines();
    },
  });
}

/** A window's rows, read from its cells. */
export function rowsOf(win) {
  const [y, x] = win.getyx();
  const rows = Array.from({ length: win.getmaxyx()[0] }, (_, row) => win.instr(row, 0));
  win.move(y, x);
  return rows;
}

/** Whether a test terminal shows some text. */
export const shows = (terminal, text) => terminal.lines().join("\n").includes(text);

/** The line and column at which a test terminal shows some text. */
export function find(terminal, text) {
  const lines = terminal.lines(), y = lines.findIndex((line) => line.includes(text));
  assert(y >= 0, `no ${text} in\n${lines.join("\n")}`);
  return [y, textWidth(lines[y].slice(0, lines[y].indexOf(text)))];
}

/** The text in the cells that have an attribute or pass a test, trimmed, from each row that has any. */
export function marked(terminal, test) {
  const passes = typeof test === "string" ? (cell) => cell[test] : test;
  return terminal.cells().map((row) => row.filter(passes).map(({ text }) => text).join("").trim())
    .filter(Boolean);
}

/** The event for a key, named as by `keyChord`. */
export function keyEvent(chord) {
  const [, ctrl, alt, shift, key] = /^(Ctrl-)?(Alt-)?(Shift-)?(.+)$/s.exec(chord);
  return { type: "key", key, ctrlKey: !!ctrl, altKey: !!alt, shiftKey: !!shift };
}

/** The event for a mouse action at a line and a column. */
export const mouse = (action, [y, x], button = "left") => ({ type: "mouse", action, button, y, x });

/** A test terminal's rows, once widgets have shown their changes. */
export async function flushed(terminal) {
  await null;
  return terminal.lines();
}

/** Gives keys to a widget's `handle`, and returns the last outcome. */
export const feed = (widget, ...chords) =>
  chords.map((chord) => widget.handle(keyEvent(chord))).at(-1);

export const bytes = (text) => new TextEncoder().encode(text);

/** Runs source code, with the library as `curses`, in a process that has no terminal. */
export async function runScript(source, { env = {}, flags = ["--allow-ffi"], stdin = "" } = {}) {
  const path = await Deno.makeTempFile({ suffix: ".ts" });
  const url = (file) => new URL(`../../${file}`, import.meta.url);
  await Deno.writeTextFile(
    path,
    `import * as curses from "${url("mod.ts")}";\n${source.replaceAll("REPO/", url("").href)}`,
  );
  try {
    const child = new Deno.Command(Deno.execPath(), {
      args: ["run", "--quiet", "--no-config", "--no-prompt", ...flags, path],
      env: { TERM: "xterm-256color", NO_COLOR: "1", ...env },
      // A session of its own, for when this process leads one and so could not give up its terminal.
      detached: true,
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    const writer = child.stdin.getWriter();
    const written = writer.write(bytes(stdin)).then(() => writer.close()).catch(() => {});
    const { code, signal, stdout, stderr } = await child.output();
    await written;
    const [out, err] = [stdout, stderr].map((data) => new TextDecoder().decode(data));
    return { code, signal, out, err };
  } finally {
    await Deno.remove(path);
  }
}
