// Calls that must compile, and calls that must not.
import * as curses from "../../mod.ts";
import { Form } from "../../src/form.ts";
import { Menu } from "../../src/menu.ts";
import { TestTerminal } from "../../src/testing.ts";

export async function signatures(win: curses.Window, pad: curses.Pad): Promise<unknown[]> {
  const [lines, cols]: readonly [number, number] = win.getmaxyx();
  const anyWindow: curses.Window = pad, subpad: curses.Pad = pad.subpad(0, 0);
  const sum: number = curses.wrapper((_, a: number, b: number) => a + b, 1, 2);
  const picked: number[] | null = await new Menu(win, {
    items: [{ label: "a", value: 1 }],
    multiple: true,
  }).run();
  const filled: { port: number } | null = await new Form(win, {
    fields: [{ name: "port", type: "integer", required: true }],
  }).run();
  const event = await win.nextEvent(), key = event?.type === "key" ? event.key : null;
  win.addstr(0, 0, "text", curses.style({ fg: "#ff8800" }));
  win.keypad(1);

  // @ts-expect-error: a position has two numbers.
  win.addstr(0, "text");
  // @ts-expect-error: addstr takes text, not a chtype.
  win.addstr(65);
  // @ts-expect-error: a pad's refresh needs its six arguments.
  pad.refresh();
  // @ts-expect-error: a window's refresh takes none.
  win.refresh(0, 0, 0, 0, 1, 1);
  // @ts-expect-error: newwin takes two numbers or four.
  curses.newwin(1, 1, 1);
  // @ts-expect-error: a style is not a number.
  win.attrset(curses.style() | curses.A_BOLD);
  // @ts-expect-error: wrapper passes its arguments on.
  curses.wrapper((_, a: number) => a, "one");
  // @ts-expect-error: only a key event has a key.
  event?.key;
  curses.newterm(null, Deno.stderr, Deno.stdin);
  // @ts-expect-error: an open file does not reveal its descriptor.
  curses.newterm(null, Deno.openSync("/dev/tty"));
  // @ts-expect-error: windows are not made with new.
  new curses.Window();
  // @ts-expect-error: nor are pads,
  new curses.Pad();
  // @ts-expect-error: screens,
  new curses.Screen();
  // @ts-expect-error: styles,
  new curses.Style();
  // @ts-expect-error: panels
  new curses.panel.Panel();
  // @ts-expect-error: or test terminals.
  new TestTerminal();
  return [lines, cols, anyWindow, subpad, sum, picked, filled, key];
}
