/**
 * A config's settings in the order in which ssh meets them, with each `Include` followed.
 * @module
 */

import { reasonOf } from "../shared/program.ts";
import {
  type Directive,
  directivesIn,
  faultIn,
  keyOf,
  splitWords,
  startsBlock,
  valueOf,
} from "./config.ts";
import { load } from "./file.ts";
import { includedFiles } from "./includes.ts";
import { KEYWORDS } from "./keywords.ts";
import { matchesList } from "./patterns.ts";
import { unmetNeed } from "./values.ts";

/** ssh's own limit. */
const MAX_DEPTH = 16;

export interface Line extends Directive {
  /** Empty for the config itself. */
  file: string;
  index: number;
  /** The `Host` or `Match` lines that it is under: those around its file's `Include`, then its own. */
  headers: Line[];
  /** Why an `Include` could not be followed. It may then set anything. */
  unread?: string;
}

/** Why ssh refuses a line's keyword or value, if it does. `earlier` may have an `IgnoreUnknown`. */
function faultInSetting(line: Line, earlier: Line[]): string | null {
  const key = keyOf(line), { words } = splitWords(line.argument);
  if (KEYWORDS.has(key)) {
    const need = unmetNeed(key, words);
    return need && `line ${line.index + 1} needs ${need} after ${line.keyword}`;
  }
  const isIgnored = earlier.some((each) =>
    keyOf(each) === "ignoreunknown" && matchesList(key, valueOf(each).toLowerCase().split(","))
  );
  return isIgnored ? null : `line ${line.index + 1} has the unknown keyword ${line.keyword}`;
}

/** `fault` says why ssh rejects the whole config, if it does. */
export function readLines(path: string, text: string): { lines: Line[]; fault: string | null } {
  const lines: Line[] = [], faults: string[] = [];
  let endless = false;

  function add(file: string, text: string, outer: Line[], depth: number): void {
    const note = (fault: string | null) => {
      if (fault) faults.push(file ? `in ${file}, ${fault}` : fault);
    };
    note(faultIn(text));
    let headers = outer;
    for (const directive of directivesIn(text)) {
      const line = { ...directive, file, headers };
      if (faults.length === 0) note(faultInSetting(line, lines));
      if (startsBlock(line)) headers = [...outer, line];
      else if (keyOf(line) !== "include") lines.push(line);
      else for (const pattern of splitWords(line.argument).words) include(pattern, line, depth + 1);
    }
  }

  function include(pattern: string, line: Line, depth: number): void {
    try {
      for (const file of includedFiles(pattern, path)) {
        endless ||= depth > MAX_DEPTH;
        if (endless) faults.push(`${file} includes itself`);
        else add(file, load(file), line.headers, depth);
      }
    } catch (error) {
      lines.push({ ...line, unread: reasonOf(error) });
    }
  }

  add("", text, [], 0);
  return { lines, fault: faults[0] ?? null };
}
