/**
 * Finds the files that an `Include` line names.
 * @module
 */

import { isGranted } from "../shared/program.ts";

const WILDCARDS: Record<string, string> = { "*": ".*", "?": "." };

/** From `$HOME` if Deno may read that, and otherwise from a config that is in a `.ssh` folder. */
function homeFor(config: string): string {
  const home = isGranted({ name: "env", variable: "HOME" })
    ? Deno.env.get("HOME")
    : /^(.*)\/\.ssh\//.exec(Deno.realPathSync(config))?.[1];
  if (home === undefined) throw new Error("run with --allow-env=HOME");
  return home;
}

/** Asks first, because a permission prompt would be printed over the screen. */
function readable(path: string): string {
  if (!isGranted({ name: "read", path })) throw new Error("run with --allow-read");
  return path;
}

function ifThere<T>(look: () => T[]): T[] {
  try {
    return look();
  } catch (error) {
    const { NotFound, NotADirectory } = Deno.errors;
    if (error instanceof NotFound || error instanceof NotADirectory) return [];
    throw error;
  }
}

/** The paths in a folder that fit one part of a pattern, as glob(3) has it. */
function expand(folder: string, part: string): string[] {
  if (!/[*?[]/.test(part)) return [`${folder}/${part}`];
  const source = part.replace(
    /\[(!?)(.[^\]]*)\]|\W/g,
    (sign, not, set) =>
      set ? `[${not && "^"}${set.replace(/[\\\]^]/g, "\\$&")}]` : WILDCARDS[sign] ?? `\\${sign}`,
  );
  const fits = new RegExp(`^${part.startsWith(".") ? "" : "(?!\\.)"}${source}$`, "s");
  return ifThere(() => [...Deno.readDirSync(readable(`${folder}/`))])
    .filter(({ name }) => fits.test(name)).map(({ name }) => `${folder}/${name}`);
}

/** The files for one argument of an `Include` under `config`, in order. Throws if it cannot tell. */
export function includedFiles(pattern: string, config: string): string[] {
  if (/^~[^/]|%|\$\{/.test(pattern)) throw new Error("only ssh can expand that name");
  // A relative name does not start from the folder of the file that has it.
  const [start, rest] = pattern.startsWith("/")
    ? ["", pattern]
    : pattern.startsWith("~")
    ? [homeFor(config), pattern.slice(1)]
    : [config.startsWith("/etc/ssh/") ? "/etc/ssh" : `${homeFor(config)}/.ssh`, pattern];
  return rest.split("/").filter(Boolean)
    .reduce((folders, part) => folders.flatMap((folder) => expand(folder, part)), [start])
    .flatMap((path) => ifThere(() => Deno.statSync(readable(path)).isFile ? [path] : []))
    .sort();
}
