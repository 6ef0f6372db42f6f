// Reads the lines of a Procfile or an .env, as any editor may have saved it.
import { fileReasonOf, isGranted, UserError } from "../shared/program.ts";

const NOT_UTF8 = "it is not UTF-8; convert it with iconv";

function decode(bytes: Uint8Array): string {
  // PowerShell's `>` and Notepad's "Unicode" write UTF-16, with a byte-order mark.
  const mark = bytes[0] << 8 | bytes[1];
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  // A command must not run with a character that was misread.
  const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  if (text.includes("\0")) throw new TypeError(NOT_UTF8);
  return text;
}

export function readLines(path: string): string[] {
  try {
    if (!isGranted({ name: "read", path })) throw new Error("pass --allow-read");
    return decode(Deno.readFileSync(path)).split(/\r\n?|\n/);
  } catch (cause) {
    const reason = cause instanceof TypeError ? NOT_UTF8 : fileReasonOf(cause);
    throw new UserError(`cannot read ${path}: ${reason}`, { cause });
  }
}

export const isBlankOrComment = (line: string): boolean => /^\s*(#|$)/.test(line);

/** `index` counts from 0. */
export function faultAt(path: string, index: number, advice: string): UserError {
  return new UserError(`${path}, line ${index + 1}: ${advice}`);
}
