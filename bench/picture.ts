// What a contestant's output shows, so that they can be held to the same picture.
import xterm from "@xterm/headless";
import { COLS, LINES } from "./workload.ts";

/** Each cell's text and the colours of it that can be seen, a row to a line. */
export async function pictureOf(output: Uint8Array): Promise<string> {
  const emulator = new xterm.Terminal({ rows: LINES, cols: COLS, allowProposedApi: true });
  await new Promise<void>((resolve) => emulator.write(output, resolve));
  const { active } = emulator.buffer;
  const rows = Array.from({ length: LINES }, (_, y) =>
    Array.from({ length: COLS }, (_, x) => {
      const cell = active.getLine(active.baseY + y)!.getCell(x)!, text = cell.getChars().trim();
      return `${text && `${text}:${cell.getFgColor()}`}/${cell.getBgColor()}`;
    }).join(" "));
  emulator.dispose();
  return rows.join("\n");
}
