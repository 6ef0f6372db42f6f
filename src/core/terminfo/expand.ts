/**
 * The parameter language of terminfo(5). ncurses' `tparm` takes a number for a pointer when the
 * format says `%s`, and divides without looking, so either can crash it.
 * @module
 */

/** A number, or bytes as the code units of a string. */
type Value = number | string;

/** As in ncurses, a wider field is not taken seriously. */
const MAX_FIELD = 10000;

/** `%PA` to `%PZ` keep their values from one expansion to the next. */
const staticVariables = new Map<string, number>();

const TOKEN =
  /%(?:p[1-9]|[Pg][a-zA-Z]|'[^]'|\{\d+\}|(?::[-+# ]*|[# ]*)\d*(?:\.\d*)?[doxXs]|[^])|[^%]+/g;

const OPERATORS: Record<string, (a: number, b: number) => number | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": Math.imul,
  "/": (a, b) => b && a / b,
  "m": (a, b) => b && a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "=": (a, b) => a === b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "A": (a, b) => a !== 0 && b !== 0,
  "O": (a, b) => a !== 0 || b !== 0,
};

function format(token: string, value: Value): string {
  const [, flags, widthDigits, precisionDigits, kind] = /^%:?([-+# 0]*)(\d*)(?:\.(\d*))?(.)$/.exec(
    token,
  )!;
  const width = Number(widthDigits), precision = Number(precisionDigits ?? 0);
  if (width > MAX_FIELD || precision > MAX_FIELD) {
    throw new RangeError(`tparm(): the field in ${token} is wider than ${MAX_FIELD}`);
  }
  let prefix = "", body: string;
  if (typeof value === "string") {
    body = precisionDigits === undefined ? value : value.slice(0, precision);
  } else {
    body = (kind === "d" ? Math.abs(value) : value >>> 0).toString(
      kind === "d" ? 10 : kind === "o" ? 8 : 16,
    );
    if (kind === "d") {
      prefix = value < 0 ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
    } else if (flags.includes("#") && value !== 0) prefix = kind === "o" ? "0" : "0x";
    const zeros = flags.includes("0") && !flags.includes("-") && precisionDigits === undefined;
    body = body.padStart(zeros ? width - prefix.length : precision, "0");
  }
  const text = kind === "X" ? (prefix + body).toUpperCase() : prefix + body;
  return flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}

/** The index of the `%;` (or, if `orElse`, the `%e`) that ends the branch begun at `index`. */
function skipBranch(tokens: string[], index: number, orElse: boolean): number {
  for (let depth = 0; ++index < tokens.length;) {
    if (tokens[index] === "%?") depth++;
    else if (tokens[index] === "%;" && depth-- === 0) break;
    else if (tokens[index] === "%e" && depth === 0 && orElse) break;
  }
  return index;
}

/** Fills in a capability's parameters. Those that are not given are 0. */
export function expand(template: string, given: readonly Value[]): string {
  const tokens: string[] = template.match(TOKEN) ?? [];
  const parameters = Array.from({ length: 9 }, (_, i) => given[i] ?? 0);
  const variables = new Map<string, number>();
  const stack: Value[] = [];
  // A termcap-style format pushes nothing, and takes the parameters in order.
  const implicit = tokens.some((token) => /^%p\d/.test(token)) ? [] : parameters;

  const pop = (token: string, type: "number" | "string"): Value => {
    const value = stack.pop() ?? implicit.shift() ?? (type === "number" ? 0 : "");
    if (type === "number" ? typeof value === "number" : typeof value === "string") return value;
    throw new TypeError(
      `tparm(): ${token} needs a ${type}, but its parameter is a ${typeof value}`,
    );
  };
  const popNumber = (token: string) => pop(token, "number") as number;

  let output = "", incremented = false;
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i], code = token[1], operand = token[2];
    const scope = operand < "a" ? staticVariables : variables;
    if (token[0] !== "%") output += token;
    else if (code === "%") output += "%";
    else if (code === "p" && operand) stack.push(parameters[Number(operand) - 1]);
    else if (code === "P" && operand) scope.set(operand, popNumber(token));
    else if (code === "g" && operand) stack.push(scope.get(operand) ?? 0);
    else if (code === "'" && operand) stack.push(operand.charCodeAt(0));
    else if (code === "{" && operand) stack.push(Number(token.slice(2, -1)) | 0);
    else if (token.endsWith("s")) output += format(token, pop(token, "string"));
    else if (/[doxX]$/.test(token)) output += format(token, popNumber(token));
    // A NUL would end the string in C, so terminfo sends 0x80 for it.
    else if (code === "c") output += String.fromCharCode(popNumber(token) & 0xff || 0x80);
    else if (code === "l") stack.push((pop(token, "string") as string).length);
    else if (code === "!") stack.push(Number(popNumber(token) === 0));
    else if (code === "~") stack.push(~popNumber(token));
    else if (code === "t") i = popNumber(token) !== 0 ? i : skipBranch(tokens, i, true);
    else if (code === "e") i = skipBranch(tokens, i, false);
    else if (code === "i" && !incremented) {
      incremented = true;
      for (const n of [0, 1]) {
        if (typeof parameters[n] === "number") parameters[n] = parameters[n] + 1 | 0;
      }
    } else if (Object.hasOwn(OPERATORS, code)) {
      const right = popNumber(token);
      stack.push(Number(OPERATORS[code](popNumber(token), right)) | 0);
    }
  }
  return output;
}
