// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Ways to read all the input that there is.
import * as curses from "../../mod.ts";

/** An event in short, as `"C-A-S-ArrowUp"` or `"resize"`. */
export const nameOf = (event) =>
  (event.ctrlKey ? "C-" : "") + (event.altKey ? "A-" : "") + (event.shiftKey ? "S-" : "") +
  (event.key ?? event.type);

export async function pending(win) {
  const events = [];
  for (let event; (event = await win.nextEvent({ timeout: 0 }));) events.push(event);
  return events;
}

/** For each sequence, the names of the events that it gives. */
export async function namesOf(terminal, sequences) {
  const names = {};
  for (const sequence of sequences) {
    terminal.type(sequence);
    names[sequence] = (await pending(terminal.win)).map(nameOf).join(" ");
  }
  return names;
}

/** Everything that a blocking read gives until there is no more. */
export function drain(win, read = "getch") {
  const all = [];
  win.nodelay(true);
  try {
    for (let key; (key = win[read]()) !== -1;) all.push(key);
  } catch (error) {
    if (!(error instanceof curses.error && error.message.includes("no input"))) throw error;
  }
  return all;
}
