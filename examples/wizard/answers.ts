// Reads a file of answers, in JSON. The file holds a password, so no message quotes a value.
import { UserError } from "../shared/program.ts";
import { faultAt, isMisread, NOT_UTF8, readText } from "../shared/text_file.ts";

export const PARTS = ["web", "worker", "database"] as const;

export interface Answers {
  host?: string | null;
  port?: number | null;
  tls?: boolean | null;
  certificate?: string | null;
  parts?: (typeof PARTS[number])[] | null;
  password?: string | null;
}

interface Type {
  name: string;
  /** Follows the name in a message. */
  hint: string;
  fits(value: unknown): boolean;
}

const TEXT: Type = {
  name: "text",
  hint: "in double quotes and with no control character",
  fits: (value) => typeof value === "string" && !/\p{Cc}/u.test(value),
};

/** The form checks the rest, such as the range of a port, and lets the user mend it. */
const TYPES: Record<keyof Answers, Type> = {
  host: TEXT,
  port: { name: "a number", hint: "with no quotes or fraction", fits: Number.isSafeInteger },
  tls: { name: "true, false", hint: "with no quotes", fits: (value) => typeof value === "boolean" },
  certificate: TEXT,
  parts: {
    name: "a list",
    hint: `out of ${JSON.stringify(PARTS)}`,
    fits: (value) => Array.isArray(value) && value.every((part) => PARTS.includes(part)),
  },
  password: TEXT,
};

const STRING = /"(?:[^"\\\n]|\\.)*"/g;
/** What people write outside the strings of JSON, though it is not allowed. */
const MISTAKES: [RegExp, string][] = [
  [/,\s*[}\]]/, "remove the comma after the last item"],
  [/\/[/*]|#/, "JSON has no comments"],
  [/['“”]|\b(?!(true|false|null)\b)[A-Za-z_]/, 'put names and text in plain double quotes (")'],
];

/** Stands in for the error of `JSON.parse`, which can quote the text around the fault. */
function syntaxFault(path: string, text: string, error: SyntaxError): UserError {
  const bare = text.replace(STRING, ({ length }) => '"'.repeat(length));
  const position = Number(/at position (\d+)/.exec(error.message)?.[1] ?? -1);
  const [first] = [
    ...MISTAKES.map(([pattern, advice]) => ({ at: bare.search(pattern), advice })),
    { at: position, advice: "this is not JSON; check the commas, quotes and backslashes" },
  ].filter(({ at }) => at >= 0).sort((a, b) => a.at - b.at);
  if (!first) return new UserError(`${path} is not JSON, or is cut short`);
  return faultAt(path, text.slice(0, first.at).split("\n").length - 1, first.advice);
}

function parse(path: string): object {
  const text = readText(path);
  if (text.trim() === "") throw new UserError(`${path} is empty`);
  let parsed;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    throw syntaxFault(path, text, error as SyntaxError);
  }
  if (typeof parsed === "object" && parsed !== null && !Array.isArray(parsed)) return parsed;
  throw new UserError(`${path} must hold one object, as in {"host": "example.com"}`);
}

function problemWith(key: string, value: unknown): string | null {
  const field = `field ${JSON.stringify(key)}`;
  if (!Object.hasOwn(TYPES, key)) {
    return `there is no ${field}; the fields are ${Object.keys(TYPES).join(", ")}`;
  }
  if (isMisread(JSON.stringify(value))) return `${field} ${NOT_UTF8}`;
  const { name, hint, fits } = TYPES[key as keyof Answers];
  return value === null || fits(value) ? null : `write ${name} or null for ${field}, ${hint}`;
}

export function readAnswers(path: string): Answers {
  const answers = parse(path);
  for (const [key, value] of Object.entries(answers)) {
    const problem = problemWith(key, value);
    if (problem) throw new UserError(`${path}: ${problem}`);
  }
  return answers;
}
