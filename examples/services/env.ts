// Reads an .env, in which each line is NAME=value. No variable is expanded.
import { UserError } from "../shared/program.ts";
import { faultAt, isBlankOrComment, readLines } from "./text_file.ts";

const ASSIGNMENT = /^\s*(?:export\s+)?([A-Za-z_]\w*)\s*=(.*)$/s;
/** A value in double quotes or in single ones, and what follows it. */
const QUOTED = /^(?:"((?:[^"\\]|\\.)*)"|'([^']*)')(.*)$/s;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

function linesIfAny(path: string): string[] {
  try {
    return readLines(path);
  } catch (error) {
    // A folder of that name is a Python virtual environment.
    const { NotFound, IsADirectory } = Deno.errors, { cause } = error as UserError;
    if (cause instanceof NotFound || cause instanceof IsADirectory) return [];
    throw error;
  }
}

export function readEnv(path: string): Record<string, string> {
  const variables = new Map<string, string>(), lines = linesIfAny(path);
  for (let i = 0; i < lines.length; i++) {
    if (isBlankOrComment(lines[i])) continue;
    const first = i, [, name, rest] = ASSIGNMENT.exec(lines[i]) ?? [];
    if (!name) {
      throw faultAt(path, i, "write NAME=value, with only letters, digits and _ in the name");
    }
    // Taken as it stands, this would make every command fail for a reason that is hard to see.
    if (name === "PATH" && rest.includes("$")) {
      throw faultAt(path, i, "no variable is expanded; set PATH before you start the runner");
    }
    let value = rest.trimStart();
    if (!/^["']/.test(value)) {
      variables.set(name, rest.replace(/\s#.*/s, "").trim());
      continue;
    }
    // A quoted value, such as a certificate, can have several lines.
    while (!QUOTED.test(value)) {
      if (++i === lines.length) throw faultAt(path, first, "the quote is never closed");
      value += `\n${lines[i]}`;
    }
    const [, double, single, after] = QUOTED.exec(value)!;
    if (!isBlankOrComment(after)) {
      throw faultAt(path, first, "there is text after the closing quote");
    }
    variables.set(
      name,
      single ?? double.replace(/\\([nrt"\\$])/g, (_, sign) => ESCAPES[sign] ?? sign),
    );
  }
  return Object.fromEntries(variables);
}

/** As in foreman: the first entry has the `PORT` of .env, or 5000, and each later one 100 more. */
export function withPort(variables: Record<string, string>, index: number): Record<string, string> {
  const first = variables.PORT || "5000";
  if (!/^\d{1,5}$/.test(first)) throw new UserError(`PORT in .env must be a number, not ${first}`);
  return { ...variables, PORT: `${Number(first) + 100 * index}` };
}
