import * as curses from "../mod.ts";

const key = curses.wrapper((stdscr) => {
  stdscr.box();
  stdscr.drawText(1, 2, "Hello, 世界!", { attr: curses.style({ fg: "green", bold: true }) });
  stdscr.drawText(2, 2, "Press any key.");
  return stdscr.getkey();
});

console.log(`You pressed ${JSON.stringify(key)}.`);
