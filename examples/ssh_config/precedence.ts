/**
 * Finds the lines that make ssh ignore a host's settings. ssh keeps the first value that applies,
 * however specific a later one is.
 * @module
 */

import { type Host, keyOf, splitWords, valueOf } from "./config.ts";
import type { Line } from "./lines.ts";
import { applies, type Connection, MAYBE, NO, YES } from "./patterns.ts";

/** The editor's keywords, in lower case. IdentityFile adds up instead, so nothing overrides it. */
const KEYS = ["hostname", "user", "port", "proxyjump", "forwardagent", "serveraliveinterval"];
/** Keywords that take the place of another. The last two are Debian's. */
const RIVALS = new Map([
  ["proxycommand", "proxyjump"],
  ["protocolkeepalives", "serveraliveinterval"],
  ["setuptimeout", "serveraliveinterval"],
]);
const ANY_NAME = "";

/** A setting of a host that ssh does not take, or may not, for one of the host's names. */
export interface Override {
  /** In lower case. */
  key: string;
  name: string;
  isFirstName: boolean;
  /** `false` if it depends on something that only ssh can find out. */
  certain: boolean;
  /** What ssh takes instead; `null` if that is not known. */
  value: string | null;
  /** Such as `line 2 wins: "User root" under "Host *"`. */
  reason: string;
}

interface Claim {
  line: Line;
  certain: boolean;
}

function describe({ line, certain }: Claim): string {
  const where = `line ${line.index + 1}${line.file && ` of ${line.file}`}`;
  const what = [line, ...line.headers.slice(-1)].map((each) =>
    `"${each.keyword} ${each.argument}"`
  );
  const doubt = line.unread ? `, which was not read (${line.unread})` : "";
  return `${where} ${certain ? "wins" : "may win"}: ${what.join(" under ")}${doubt}`;
}

function keysSetBy(line: Line): string[] {
  const own = RIVALS.get(keyOf(line)) ?? keyOf(line);
  return KEYS.filter((key) => line.unread || key === own);
}

/** For each key, the lines that may set it for `name`, as far as the first that surely does. */
function claimsOn(name: string, lines: Line[]): Map<string, Claim[]> {
  const claims = new Map(KEYS.map((key) => [key, [] as Claim[]]));
  const connection: Connection = { originalhost: name, host: name };
  // A Match is judged once, by the values that have been found when it is reached.
  const verdicts = new Map<Line, number>();
  const judge = (header: Line) => {
    if (!verdicts.has(header)) verdicts.set(header, applies(header, connection));
    return verdicts.get(header)!;
  };
  for (const line of lines) {
    const verdict = Math.min(line.unread ? MAYBE : YES, ...line.headers.map(judge));
    for (const key of verdict === NO ? [] : keysSetBy(line)) {
      const earlier = claims.get(key)!;
      if (earlier.at(-1)?.certain) continue;
      const value = verdict === YES && earlier.length === 0 ? valueOf(line) : undefined;
      if (key === "user") connection.user = value;
      if (key === "hostname") connection.host = value?.replaceAll("%h", name);
      earlier.push({ line, certain: verdict === YES });
    }
  }
  return claims;
}

export class Precedence {
  readonly #lines: Line[];
  /** Indexes into the lines, by the name that they are for, so that no host has to look at all. */
  readonly #byName = new Map<string, number[]>();

  constructor(lines: Line[]) {
    this.#lines = lines;
    lines.forEach(({ headers }, index) => {
      const header = headers.at(-1);
      const isPlain = header && keyOf(header) === "host" && !/[*?!]/.test(header.argument);
      for (const name of isPlain ? new Set(splitWords(header.argument).words) : [ANY_NAME]) {
        if (!this.#byName.has(name)) this.#byName.set(name, []);
        this.#byName.get(name)!.push(index);
      }
    });
  }

  /** A pattern counts as a name: `Host web` above `Host *` is an exception, not an override. */
  overrides({ settings }: Host): Override[] {
    const names = splitWords(settings.get("host")!).words.filter((name) => !name.startsWith("!"));
    return names.flatMap((name, i) =>
      [...claimsOn(name, this.#linesFor(name))].flatMap(([key, claims]) => {
        const own = settings.get(key);
        const rival = claims.findLast(({ line }) => keyOf(line) !== key || valueOf(line) !== own);
        if (own === undefined || !rival) return [];
        const value = rival.certain && claims.length === 1 ? valueOf(rival.line) : null;
        return {
          key,
          name,
          isFirstName: i === 0,
          certain: rival.certain,
          value,
          reason: describe(rival),
        };
      })
    );
  }

  #linesFor(name: string): Line[] {
    const indexes = [ANY_NAME, name].flatMap((key) => this.#byName.get(key) ?? []);
    return indexes.sort((a, b) => a - b).map((index) => this.#lines[index]);
  }
}
