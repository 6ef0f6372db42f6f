/**
 * Reads and changes the text of an OpenSSH client configuration. Whatever is not changed stays
 * byte for byte.
 * @module
 */

import { nameOf } from "./bytes.ts";
import { unmetNeed } from "./values.ts";

/** A `Host` line and the lines up to the next `Host` or `Match`. */
export interface Host {
  /** The index of the `Host` line. */
  line: number;
  /** The first value of each keyword, which is the one that ssh uses. Keys are in lower case. */
  settings: Map<string, string>;
}

/** A line with a keyword. Its parts, joined in this order, are the line. */
export interface Directive {
  indent: string;
  keyword: string;
  separator: string;
  /** As written, with any quotes. */
  argument: string;
  /** Trailing blanks, a comment and the line's end. */
  rest: string;
}

const BOM = "\ufeff";
const START = /^([ \t]*)("\w+"|\w+)([ \t]*=[ \t]*|[ \t]+|(?=\r?\n?$))/;

/** Splits arguments as ssh does. `end` is the index after the last, so before any comment. */
export function splitWords(text: string): { words: string[]; end: number; closed: boolean } {
  const words: string[] = [];
  let end = 0, quote = "", inWord = false;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (!quote && (character === " " || character === "\t")) {
      inWord = false;
      continue;
    }
    if (!inWord && character === "#") break;
    if (!inWord) words.push("");
    inWord = true;
    const escapes = character === "\\" && (quote ? /["'\\]/ : /["'\\ ]/).test(text[i + 1] ?? "");
    if (escapes) words[words.length - 1] += text[++i];
    else if (quote ? character === quote : character === '"' || character === "'") {
      quote = quote ? "" : character;
    } else words[words.length - 1] += character;
    end = i + 1;
  }
  return { words, end, closed: quote === "" };
}

function parseLine(line: string): Directive | null {
  const start = START.exec(line);
  if (!start) return null;
  const [{ length }, indent, keyword, separator] = start, after = line.slice(length);
  const { end } = splitWords(after.replace(/\r*\n?$/, ""));
  return { indent, keyword, separator, argument: after.slice(0, end), rest: after.slice(end) };
}

export const keyOf = ({ keyword }: Directive) => keyword.replaceAll('"', "").toLowerCase();
export const startsBlock = (directive: Directive) => ["host", "match"].includes(keyOf(directive));
const endOf = (line: string) => /\r?\n$/.exec(line)?.[0] ?? "";

/** A `Host` line holds several patterns, so its value is the text as written. */
export function valueOf(directive: Directive): string {
  if (keyOf(directive) === "host") return directive.argument;
  return splitWords(directive.argument).words.join(" ");
}

/** Why a value cannot be written after a keyword; `null` if it can. */
export function problemWith(keyword: string, value: string): string | null {
  if (/[\p{Cc}\u2028\u2029]/u.test(value)) return `${keyword} cannot hold a control character`;
  if (keyword === "Host") {
    const { words, end, closed } = splitWords(value);
    const sound = closed && end === value.length && words.length > 0 && !words.includes("") &&
      !/^=|\\$/.test(value);
    return sound ? null : "Host needs patterns between spaces, with no comment or open quote";
  }
  // ssh does not take the quotes off a ProxyJump, and no host's name needs them.
  const plain = keyword !== "HostName" && keyword !== "ProxyJump" || !/[\s"'\\#]|^=/.test(value);
  if (!plain) return `${keyword} cannot hold a space, a quote, a backslash or a #`;
  const need = value && unmetNeed(keyword.toLowerCase(), [value]);
  return need ? `${keyword} needs ${need}` : null;
}

/** A value as ssh must see it. It keeps the quotes of the argument that it replaces. */
function quoted(keyword: string, value: string, replaced = ""): string {
  if (keyword === "Host" || keyword === "ProxyJump") return value;
  const quote = /^["']/.exec(replaced)?.[0] ?? (/[\s"'\\#]|^=/.test(value) ? '"' : "");
  return quote && quote + value.replaceAll("\\", "\\\\").replaceAll(quote, `\\${quote}`) + quote ||
    value;
}

function splitLines(text: string): string[] {
  return text.slice(text.startsWith(BOM) ? 1 : 0).split(/(?<=\n)/);
}

/** The lines that have a keyword, with their indexes. */
export function directivesIn(text: string): (Directive & { index: number })[] {
  return splitLines(text).flatMap((line, index) => {
    const directive = parseLine(line);
    return directive ? { ...directive, index } : [];
  });
}

/** The first line whose syntax makes ssh give up on the whole file, and why; `null` if none does. */
export function faultIn(text: string): string | null {
  for (const [index, line] of text.split("\n").entries()) {
    const fault = faultInLine(line);
    if (fault) return `line ${index + 1} ${fault}`;
  }
  return null;
}

function faultInLine(line: string): string | null {
  if (/^[ \t\r]*([#=]|[ \t\r\f]*$)/.test(line)) return null;
  const directive = parseLine(line);
  if (directive) {
    const { keyword, argument, rest } = directive;
    if (argument + rest.trim() === "") return `has no value after ${keyword}`;
    return splitWords(argument).closed ? null : "has an open quote";
  }
  // What stands in the way is often invisible, such as a no-break space from a web page.
  const [stray] = line.replace(/^[ \t]*\w*/, "");
  if (stray === BOM) return "has a byte-order mark; save the file as UTF-8 without one";
  return `has ${nameOf(stray)} where a keyword or a space belongs`;
}

/** The directives of the block that starts at a line, with their indexes. */
function blockAt(lines: string[], first: number): (Directive & { index: number })[] {
  const block = [];
  for (let index = first; index < lines.length; index++) {
    const directive = parseLine(lines[index]);
    if (directive && index > first && startsBlock(directive)) break;
    if (directive) block.push({ ...directive, index });
  }
  return block;
}

/** The `Host` blocks, in order. Included files are not read. */
export function hostsIn(text: string): Host[] {
  const lines = splitLines(text);
  return lines.flatMap((source, line) => {
    const directive = parseLine(source);
    if (!directive || keyOf(directive) !== "host") return [];
    const block = blockAt(lines, line).reverse();
    return { line, settings: new Map(block.map((each) => [keyOf(each), valueOf(each)])) };
  });
}

/** Adds a line in the style of its neighbours: last in its block, but before any `Include`. */
function addSetting(lines: string[], first: number, keyword: string, value: string): void {
  const block = blockAt(lines, first);
  const include = block.findIndex((directive) => keyOf(directive) === "include");
  const { index } = block.at(include < 0 ? -1 : include - 1)!;
  const model = block[1] ??
    lines.map(parseLine).find((directive) => directive?.indent && !startsBlock(directive));
  const setting = `${model?.indent ?? "    "}${keyword}${model?.separator || " "}`;
  const ending = endOf(lines[index]);
  if (ending === "") lines[index] += endOf(lines[0]) || "\n";
  lines.splice(index + 1, 0, setting + quoted(keyword, value) + ending);
}

/** The text with some of a host's settings changed. An empty value removes a setting. */
export function withChanges(text: string, host: Host, changes: Record<string, string>): string {
  const lines = splitLines(text);
  for (const [keyword, value] of Object.entries(changes)) {
    const problem = problemWith(keyword, value);
    if (problem) throw new RangeError(problem);
    const old = blockAt(lines, host.line).find((each) => keyOf(each) === keyword.toLowerCase());
    if (!old) {
      if (value !== "") addSetting(lines, host.line, keyword, value);
    } else if (value !== "") {
      const argument = quoted(keyword, value, old.argument);
      const rest = old.rest.startsWith("#") ? ` ${old.rest}` : old.rest;
      lines[old.index] = old.indent + old.keyword + (old.separator || " ") + argument + rest;
    } else if (old.rest.trim() === "") lines.splice(old.index, 1);
    else lines[old.index] = old.indent + old.rest.trimStart();
  }
  return (text.startsWith(BOM) ? BOM : "") + lines.join("");
}
