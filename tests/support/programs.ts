// Source text for the programs that tests run on a pty.

/** Opens `screen` and `win`, and defines `show(text)`, which replaces the first row and refreshes. */
export const opening = (options = {}) =>
  `const screen = curses.openScreen(${JSON.stringify(options)}), win = screen.stdscr;
  const show = (text) => { win.drawText(0, 0, String(text), { width: 80 }); win.refresh(); };`;
