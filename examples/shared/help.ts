// A program's keys, in a dialog.
import { alert } from "../../src/dialog.ts";
import { BLUE } from "./colors.ts";

/** Each line of `text` has keys, two spaces or more, and what the keys do. */
export function showHelp(text: string, onResize?: () => void): Promise<void> {
  const colored = text.replace(/^.+?(?= {2})/gm, `\x1b[1;38;5;${BLUE}m$&\x1b[m`);
  return alert(colored, { title: "Help", ansi: true, onResize });
}
