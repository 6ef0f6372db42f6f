// Reads a Procfile, in which each line is a name, a colon and a shell command.
import { UserError } from "../shared/program.ts";
import { faultAt, isBlankOrComment, isMisread, NOT_UTF8, readText } from "../shared/text_file.ts";

export interface Entry {
  name: string;
  command: string;
}

/** Whether a line ends with a backslash that is not itself escaped. */
const goesOn = (line: string) => /(?<!\\)(\\\\)*\\\s*$/.test(line);

export function readProcfile(path: string): Entry[] {
  const entries: Entry[] = [], lines = readText(path).split("\n");
  for (let i = 0; i < lines.length; i++) {
    if (isBlankOrComment(lines[i])) continue;
    const first = i;
    let line = lines[i];
    while (goesOn(line)) {
      if (isBlankOrComment(lines[++i] ?? "")) throw faultAt(path, i - 1, "nothing follows the \\");
      line = line.trimEnd().slice(0, -1) + lines[i];
    }
    if (isMisread(line)) throw faultAt(path, first, `this ${NOT_UTF8}`);
    const [, name, command] = /^\s*([\w.-]+)\s*:\s*(\S.*?)\s*$/s.exec(line) ?? [];
    if (!name) throw faultAt(path, first, "write a name, a colon and a command");
    if (entries.some((entry) => entry.name === name)) {
      throw faultAt(path, first, `there is a service named ${name} already`);
    }
    entries.push({ name, command });
  }
  if (entries.length === 0) throw new UserError(`${path} names no service`);
  return entries;
}
