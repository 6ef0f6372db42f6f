// Reads a file of settings, as any editor may have saved it.
import { fileReasonOf, isGranted, UserError } from "./program.ts";

export const NOT_UTF8 = "is not UTF-8; convert the file with iconv";

function decode(bytes: Uint8Array): string {
  // PowerShell's `>` and Notepad's "Unicode" write UTF-16, with a byte-order mark.
  const mark = bytes[0] << 8 | bytes[1];
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes("\0")) throw new Error(`it ${NOT_UTF8}`);
  return text;
}

/**
 * The text, with no byte-order mark and with `\n` for each line end. Check the parts that you use
 * with `isMisread`, so that the error can name the part, and a comment in Latin-1 does no harm.
 */
export function readText(path: string): string {
  try {
    if (!isGranted({ name: "read", path })) throw new Error("pass --allow-read");
    return decode(Deno.readFileSync(path)).replace(/\r\n?/g, "\n");
  } catch (cause) {
    throw new UserError(`cannot read ${path}: ${fileReasonOf(cause)}`, { cause });
  }
}

/** Whether text from `readText` has U+FFFD, which stands for bytes that could not be decoded. */
export const isMisread = (text: string): boolean => text.includes("\ufffd");

export const isBlankOrComment = (line: string): boolean => /^\s*(#|$)/.test(line);

/** `index` counts from 0. */
export function faultAt(path: string, index: number, advice: string): UserError {
  return new UserError(`${path}, line ${index + 1}: ${advice}`);
}
