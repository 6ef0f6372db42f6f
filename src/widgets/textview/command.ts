/**
 * Checks what `spawn` is given, and starts the command on a pseudo-terminal.
 *
 * `Deno.Command` cannot give a child a controlling terminal, so `sh` does: as the leader of a new
 * session it opens the device, and then becomes the command. Deno then checks the permission for `sh`
 * alone, so the command's is checked here.
 * @module
 */

import { quote } from "../../../ffi/system/error.ts";
import { getEnv } from "../../../ffi/system/libc.ts";
import { STARTS_SESSIONS } from "../../../ffi/system/platform.ts";
import { interpreterOf, isExecutable, type Pty, realPath } from "../../../ffi/system/pty.ts";
import { abortSignal, string, stringWithoutNul } from "../../core/arguments.ts";
import { failure } from "../../core/errors.ts";
import { list, optionalRecord, record } from "../settings.ts";
import type { SpawnOptions } from "./types.ts";

const NAME = "spawn";
const MAX_ARGUMENTS = 1_000_000;
/** `$0` is the terminal. The command and its arguments are `$@`, which the shell does not read as code. */
const SCRIPT = 'exec <>"$0" >&0 2>&0; exec "$@"';
/** The same, for a command whose stdin stays `/dev/null`. */
const SCRIPT_WITHOUT_INPUT = 'exec >"$0" 2>&1; exec "$@"';
const OPTIONS = ["args", "cwd", "env", "input", "signal"];
/** Each names a pager for some program, and outranks `PAGER`. */
const PAGERS = [
  "GIT_PAGER",
  "MANPAGER",
  "SYSTEMD_PAGER",
  "AWS_PAGER",
  "BAT_PAGER",
  "GH_PAGER",
  "PSQL_PAGER",
];
/** These describe the user's terminal, so the command must not inherit them. */
const USERS_TERMINAL = ["COLUMNS", "LINES", "GPG_TTY"];
const USUAL_PATH = "/usr/bin:/bin";

export interface Command {
  /** The path of `sh`. */
  shell: string;
  /** The command's name, and its arguments. */
  words: string[];
  cwd: string | undefined;
  env: Record<string, string>;
  input: SpawnOptions["input"];
  signal: AbortSignal | undefined;
}

function pathOf(value: unknown): string {
  if (!(value instanceof URL)) return stringWithoutNul(NAME, value);
  if (value.protocol !== "file:") throw new TypeError(`${NAME}(): a URL must be a file: one`);
  return stringWithoutNul(NAME, decodeURIComponent(value.pathname));
}

function inputOf(value: unknown): Command["input"] {
  if (value === undefined) return value;
  const input = string(NAME, value);
  if (input === "user" || input === "none") return input;
  throw new RangeError(`${NAME}(): input must be "user" or "none", not ${quote(input)}`);
}

/** Where `execvp` would find a program, in the folder `cwd`. */
function locate(name: string, searched: string, cwd = "."): string | undefined {
  const paths = name.includes("/")
    ? [name]
    : searched.split(":").map((at) => `${at || "."}/${name}`);
  return paths.map((path) => path.startsWith("/") ? path : `${cwd}/${path}`).find(isExecutable);
}

/**
 * A path that means the same file to Deno as `path` does to the system. Deno takes `..` out as text,
 * where the system first follows any link before it.
 */
function unambiguous(path: string): string {
  const [, folder, rest] = /^(.*\/\.\.)(\/.*)$/s.exec(path) ?? [];
  if (folder === undefined) return path;
  const names = folder.startsWith("/") ? [] : realPath(".")?.split("/") ?? [];
  for (const name of folder.split("/")) {
    if (name === "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  const real = realPath(folder);
  return real === realPath(`/${names.join("/")}`) ? path : real + rest;
}

/** Throws for a script whose interpreter is missing, which `sh` would report only by a status. */
function requireInterpreter(path: string, cwd: string | undefined): void {
  const name = interpreterOf(path);
  if (name === null || locate(name, ".", cwd) !== undefined) return;
  // Without the permission to read it, the program learns only what running it would tell.
  const mayRead = Deno.permissions.querySync({ name: "read", path }).state === "granted";
  const named = mayRead ? `${quote(name)} ` : "";
  throw new Deno.errors.NotFound(`${NAME}(): there is no interpreter ${named}for ${quote(path)}`);
}

const mayRun = (command: string) =>
  Deno.permissions.querySync({ name: "run", command }).state === "granted";

/** Nothing is left for Deno to ask, since its question would be printed over the screen. */
function requirePermission(missing: string[]): void {
  if (missing.length === 0) return;
  const verb = Deno.build.standalone ? "compile" : "run";
  throw new Deno.errors.NotCapable(
    `${NAME}(): ${verb} with --allow-run, or add ${missing.map(quote).join(" and ")} to its list`,
  );
}

/** Throws unless the command exists, and may be run. */
export function commandOf(command: unknown, options: unknown): Command {
  const given = optionalRecord(NAME, "the options", options, OPTIONS);
  const { args = [], cwd: folder, env: variables = {} } = given;
  const name = pathOf(command), cwd = folder === undefined ? undefined : pathOf(folder);
  const words = list(NAME, "arguments", args, 0, MAX_ARGUMENTS)
    .map((word) => stringWithoutNul(NAME, word));
  const env = Object.fromEntries(
    Object.entries(record(NAME, "an object for env", variables))
      .map((entry) => entry.map((text) => stringWithoutNul(NAME, text))),
  );
  const input = inputOf(given.input), signal = abortSignal(NAME, given.signal);
  signal?.throwIfAborted();
  if (!STARTS_SESSIONS) {
    throw failure(
      NAME,
      "it needs Deno 2.4 or later, which can give a command a session of its own",
    );
  }

  const ownPath = getEnv("PATH") ?? USUAL_PATH;
  const shell = locate("sh", `${ownPath}:${USUAL_PATH}`) ?? "/bin/sh";
  const path = locate(name, env.PATH ?? ownPath, cwd);
  const missing = mayRun(shell) ? [] : ["sh"];
  // By the path that will run, since `env` or `cwd` can lead a permitted name to another file.
  const checked = path && unambiguous(path);
  if (checked !== undefined && !mayRun(checked)) {
    missing.push(checked === locate(name, ownPath) ? name : checked);
  }
  requirePermission(missing);
  if (path === undefined) {
    const where = cwd !== undefined && name.includes("/") ? ` in ${quote(cwd)}` : "";
    throw new Deno.errors.NotFound(`${NAME}(): there is no command ${quote(name)}${where}`);
  }
  requireInterpreter(path, cwd);
  // bash's `exec` would take such a name for an option.
  return { shell, words: [name.startsWith("-") ? path : name, ...words], cwd, env, input, signal };
}

/** Starts a command on a terminal whose type is `term`. */
export function start(
  { shell, words, cwd, env, input }: Command,
  pty: Pty,
  term: string,
): Deno.ChildProcess {
  const pager = env.PAGER ?? "cat", dropped = USERS_TERMINAL.filter((name) => !(name in env));
  const pagers = Object.fromEntries(["PAGER", ...PAGERS].map((name) => [name, pager]));
  const unset = dropped.map((name) => `unset ${name}; `).join("");
  const run = (script: string, device: string) =>
    new Deno.Command(shell, {
      args: ["-c", unset + script, device, ...words],
      cwd,
      env: { TERM: term, ...pagers, ...env },
      stdin: "null",
      stdout: "null",
      stderr: "null",
      detached: true,
    }).spawn();
  if (input !== "none") return run(SCRIPT, pty.path);
  return pty.withOutputPath((device) => run(SCRIPT_WITHOUT_INPUT, device));
}
