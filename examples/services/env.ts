// Reads an .env, in the forms that dotenv libraries and Docker Compose accept. Nothing in it is run.
import { UserError } from "../shared/program.ts";
import { faultAt, isBlankOrComment, isMisread, NOT_UTF8, readText } from "../shared/text_file.ts";
import { expand } from "./expansion.ts";

/** `NAME=value`, `NAME: value`, or a name alone. */
const ASSIGNMENT = /^\s*(?:export\s+)?([\w.-]+)(?:\s*(?:=|:(?!\S))(.*)|\s*|\s+#.*)$/s;
/**
 * For each quote, a value in it and what follows. In single quotes, `\'` does not close the value,
 * unless it ends the line, as in `'C:\temp\'`.
 */
const QUOTED: Record<string, RegExp> = {
  '"': /^"((?:[^"\\]|\\.)*)"(.*)$/s,
  "'": /^'((?:[^']|(?<=\\)'(?![ \t]*(?:\n|$)|[ \t]+#))*)(?:(?<!\\)'|'(?=[ \t]*$|[ \t]+#))(.*)$/s,
  "`": /^`([^`]*)`(.*)$/s,
};

function linesIfAny(path: string): string[] {
  try {
    return readText(path).split("\n");
  } catch (error) {
    // A folder of that name is a Python virtual environment.
    const { NotFound, IsADirectory } = Deno.errors, { cause } = error as UserError;
    if (cause instanceof NotFound || cause instanceof IsADirectory) return [];
    throw error;
  }
}

/** The value that starts with `rest`, without its quotes or comment. It takes any further lines it needs. */
function readValue(rest: string, nextLine: () => string | undefined) {
  let written = rest.trimStart();
  const quote = written[0], pattern = QUOTED[quote];
  if (!pattern) return { quote: "", text: rest.replace(/\s#.*/s, "").trim() };
  // A quoted value, such as a certificate, can have several lines.
  while (!pattern.test(written)) {
    const line = nextLine();
    if (line === undefined) throw new UserError("the quote is never closed");
    written += `\n${line}`;
  }
  const [, text, after] = pattern.exec(written)!;
  if (!isBlankOrComment(after)) throw new UserError("there is text after the closing quote");
  return { quote, text };
}

export function readEnv(path: string): Record<string, string> {
  const variables = new Map<string, string>(), lines = linesIfAny(path);
  for (let i = 0; i < lines.length; i++) {
    if (isBlankOrComment(lines[i])) continue;
    const first = i, [, name, rest] = ASSIGNMENT.exec(lines[i]) ?? [];
    if (!name) {
      throw faultAt(path, i, "write NAME=value, with only letters, digits, _, . and - in the name");
    }
    // A name alone keeps the value that it has.
    if (rest === undefined) continue;
    try {
      const { quote, text } = readValue(rest, () => lines[++i]);
      if (isMisread(text)) throw new UserError(`${name} ${NOT_UTF8}`);
      variables.set(
        name,
        quote === "'" ? text.replaceAll("\\'", "'") : expand(text, variables, quote === '"'),
      );
    } catch (error) {
      throw error instanceof UserError ? faultAt(path, first, error.message) : error;
    }
  }
  return Object.fromEntries(variables);
}

/** As in foreman: the first entry has the `PORT` of .env, or 5000, and each later one 100 more. */
export function withPort(variables: Record<string, string>, index: number): Record<string, string> {
  const first = variables.PORT || "5000";
  if (!/^\d{1,5}$/.test(first)) throw new UserError(`PORT in .env must be a number, not ${first}`);
  return { ...variables, PORT: `${Number(first) + 100 * index}` };
}
