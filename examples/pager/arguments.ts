// The command line.
import { UserError } from "../shared/program.ts";

export const USAGE = "usage: pager [--encoding NAME] [FILE]";

export interface Arguments {
  /** `null` for stdin. */
  path: string | null;
  encoding: string | null;
  help: boolean;
}

function checkEncoding(name: string | undefined): string {
  if (!name) throw new UserError("--encoding needs a name, such as windows-1252");
  try {
    return new TextDecoder(name).encoding;
  } catch (cause) {
    throw new UserError(
      `unknown encoding "${name}"; use a web name such as windows-1252, koi8-r, shift_jis or ` +
        "utf-16le, or convert the text with iconv",
      { cause },
    );
  }
}

export function parseArguments(args: readonly string[]): Arguments {
  const rest = [...args], paths: string[] = [];
  let encoding: string | null = null, help = false;
  for (let arg; (arg = rest.shift()) !== undefined;) {
    if (arg === "--") paths.push(...rest.splice(0));
    else if (arg === "--help" || arg === "-h") help = true;
    else if (arg === "--encoding") encoding = checkEncoding(rest.shift());
    else if (arg.startsWith("--encoding=")) encoding = checkEncoding(arg.split("=")[1]);
    else if (/^-./.test(arg)) throw new UserError(`unknown option ${arg}; ${USAGE}`);
    else paths.push(arg);
  }
  if (paths.length > 1) throw new UserError(`one file at a time; ${USAGE}`);
  const [path = "-"] = paths;
  return { path: path === "-" ? null : path, encoding, help };
}
