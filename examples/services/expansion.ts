// Expands the variables and escapes in a value of an .env.
import { isGranted, UserError } from "../shared/program.ts";

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\" };
/** An escape, `$NAME`, or `${...}`, which can hold one more level of braces. */
const SPECIAL = /\\([nrt"\\$])|\$([A-Za-z_]\w*)|\$\{((?:[^{}]|\{[^{}]*\})*)\}/g;
/** What stands in the braces: a name, and perhaps an operator such as `:-` with its word. */
const BRACED = /^([\w.]+)(?:(:?)([-+?])(.*))?$/s;
const OR_QUOTE = "or put the value in single quotes";

function inherited(name: string): string | undefined {
  if (isGranted({ name: "env", variable: name })) return Deno.env.get(name);
  throw new UserError(`pass --allow-env to expand a variable from outside the file, ${OR_QUOTE}`);
}

/** A name is looked for in `variables`, and then in the runner's own environment. */
export function expand(
  text: string,
  variables: Map<string, string>,
  isDoubleQuoted: boolean,
): string {
  const valueOf = (name: string) => variables.get(name) ?? inherited(name);

  function expandBraced(inside: string): string {
    const [, name, colon, operator, word] = BRACED.exec(inside) ?? [];
    if (!name) throw new UserError(`write \${NAME} or \${NAME:-default}, ${OR_QUOTE}`);
    const value = valueOf(name), isSet = colon ? Boolean(value) : value !== undefined;
    if (operator === "?" && !isSet) throw new UserError(`${name} must be set`);
    const takesWord = operator === (isSet ? "+" : "-");
    return takesWord ? expand(word, variables, isDoubleQuoted) : value ?? "";
  }

  return text.replace(SPECIAL, (written, escaped?: string, name?: string, inside?: string) => {
    if (escaped === "$") return "$";
    if (escaped) return isDoubleQuoted ? ESCAPES[escaped] : written;
    // With no braces and no such variable, it is more likely part of a password, as in `pa$word`.
    return name ? valueOf(name) ?? written : expandBraced(inside!);
  });
}
