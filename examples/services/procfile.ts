// Reads a Procfile, in which each line is a name, a colon and a shell command.
import { fileReasonOf, isGranted, UserError } from "../shared/program.ts";

export interface Entry {
  name: string;
  command: string;
}

function textOf(path: string): string {
  try {
    if (!isGranted({ name: "read", path })) throw new Error("pass --allow-read");
    const bytes = Deno.readFileSync(path);
    if (bytes.includes(0)) throw new Error("it is not UTF-8; convert it with iconv");
    // A command must not run with a character that was misread.
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch (cause) {
    const reason = cause instanceof TypeError
      ? "it is not UTF-8; convert it with iconv"
      : fileReasonOf(cause);
    throw new UserError(`cannot read ${path}: ${reason}`, { cause });
  }
}

export function readProcfile(path: string): Entry[] {
  const entries: Entry[] = [];
  for (const [i, line] of textOf(path).split(/\r\n?|\n/).entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    const [, name, command] = /^\s*([\w.-]+)\s*:\s*(\S.*?)\s*$/s.exec(line) ?? [];
    if (!name) throw new UserError(`${path}, line ${i + 1}: write a name, a colon and a command`);
    if (entries.some((entry) => entry.name === name)) {
      throw new UserError(`${path}, line ${i + 1}: there is a service named ${name} already`);
    }
    entries.push({ name, command });
  }
  if (entries.length === 0) throw new UserError(`${path} names no service`);
  return entries;
}
