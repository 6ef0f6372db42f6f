import * as curses from "../../mod.ts";
import { cjk, fieldOf, log, timedBatches, work } from "./harness.mjs";

curses.wrapper((win) => {
  for (let pair = 1; pair <= 8; pair++) curses.init_pair(pair, pair % 7 + 1, 0);
  const colors = [1, 2, 3, 4, 5, 6, 7, 8].map((pair) => curses.color_pair(pair));
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const frames = (first: number, end: number) => {
    for (let n = first; n < end; n++) {
      for (let y = 0; y < 50; y++) {
        for (let column = 0; column < 8; column++) {
          win.addstr(y, column * 25, fieldOf(n, y, column), colors[column]);
        }
      }
      win.refresh();
    }
  };
  const runs: Record<string, (first: number, end: number) => void> = {
    addch(first, end) {
      for (let n = first; n < end; n++) win.addch(n % 50, n % 199, letters[n % 26]);
    },
    ascii(first, end) {
      for (let n = first; n < end; n++) win.addstr(n % 50, 0, log[n % 1000]);
    },
    cjk(first, end) {
      for (let n = first; n < end; n++) win.addstr(n % 49, 0, cjk[n % 50]);
    },
    row: frames,
    frame: frames,
    tail(first, end) {
      for (let n = first; n < end; n++) {
        win.scroll();
        win.addstr(49, 0, log[n % 1000]);
        win.refresh();
      }
    },
  };
  win.scrollok(work === "tail");
  win.idlok(work === "tail");
  for (const [first, end] of timedBatches()) runs[work](first, end);
});
