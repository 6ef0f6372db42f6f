// Hands the terminal to the user's editor.
import { suspend } from "../../mod.ts";
import { isGranted, reasonOf, UserError } from "../shared/program.ts";

/** The editors that are known to take `+LINE`. */
const TAKES_LINE = /^(\S*\/)?(n?vim?|nano|emacs(client)?|micro|kak|joe)(\s|$)/;

/** Resolves when the editor has ended and the screen is back. */
export async function openEditor(path: string, line: number): Promise<void> {
  if (!isGranted({ name: "run" }) || !isGranted({ name: "env", variable: "EDITOR" })) {
    throw new UserError("To edit, start the pager with --allow-run and --allow-env");
  }
  const editor = Deno.env.get("EDITOR")?.trim() || "vi";
  const file = /^[-+]/.test(path) ? `./${path}` : path;
  // A shell runs it because $EDITOR may hold options. The file's name is not part of the script.
  const command = new Deno.Command("/bin/sh", {
    args: [
      "-c",
      `exec ${editor} "$@" </dev/tty >/dev/tty`,
      "sh",
      ...TAKES_LINE.test(editor) ? [`+${line}`] : [],
      file,
    ],
  });
  const { code } = await suspend(() => command.spawn().status).catch((cause) => {
    throw new UserError(`Cannot start ${editor}: ${reasonOf(cause)}`, { cause });
  });
  if (code === 127) throw new UserError(`Cannot find ${editor}; set EDITOR to your editor`);
  if (code !== 0) throw new UserError(`The editor ended with status ${code}: ${editor}`);
}
