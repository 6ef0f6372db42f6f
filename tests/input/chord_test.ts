// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assertEquals, assertThrows } from "@std/assert";
import { it } from "@std/testing/bdd";
import { keyChord } from "../../mod.ts";
import { screenOf } from "../support/screen.ts";

it("keyChord names what a terminal sends", async () => {
  using t = screenOf(2, 10);
  const sent = {
    "q": "q",
    "Q": "Q",
    " ": " ",
    "漢": "漢",
    "\x0c": "Ctrl-l",
    "\x1bx": "Alt-x",
    "\r": "Enter",
    "\x1b[Z": "Shift-Tab",
    "\x1b[1;8A": "Ctrl-Alt-Shift-ArrowUp",
    "\x1b[<0;1;1M": "",
    "\x1b[200~q\x1b[201~": "",
  };
  for (const [sequence, name] of Object.entries(sent)) {
    t.type(sequence);
    assertEquals(keyChord(await t.win.nextEvent()), name);
  }
  assertEquals(keyChord(await t.win.nextEvent({ timeout: 0 })), "");
  assertThrows(() => keyChord(113), TypeError, "keyChord()");
});
