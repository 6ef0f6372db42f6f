// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// What some tests need of the machine. Without it they skip, unless REQUIRE_ALL_TESTS is set.
import { it } from "@std/testing/bdd";
import { libraryInfo } from "../../ffi/mod.ts";
import "./environment.ts";

/** A command's stdout, or null if it is missing or fails. */
export function outputOf(command, args, options = {}) {
  try {
    const { success, stdout } = new Deno.Command(command, { args, stderr: "null", ...options })
      .outputSync();
    return success ? new TextDecoder().decode(stdout) : null;
  } catch (error) {
    // A missing command gives PermissionDenied if PATH has a folder that the user cannot read.
    const { NotFound, PermissionDenied } = Deno.errors;
    if (error instanceof NotFound || error instanceof PermissionDenied) return null;
    throw error;
  }
}

const hasLocale = (name) =>
  outputOf("locale", ["charmap"], { env: { LC_ALL: name } })?.trim() === name.split(".")[1];

export const PYTHON = Deno.env.get("PYTHON") ?? "python3";
export const MUSL = `/lib/ld-musl-${Deno.build.arch}.so.1`;

/** A colour pair that is too large for a chtype, where the library has any. Apple's has none. */
export const highPair = () => libraryInfo().extendedColors ? 300 : 200;

const PROBES = {
  "Python": () => outputOf(PYTHON, ["-c", "import curses, curses.panel"]) !== null,
  "a C compiler and ncurses' headers": () =>
    Deno.build.os === "linux" &&
    outputOf("gcc", ["-E", "-include", "form.h", "-xc", "/dev/null"]) !== null,
  "libncursesw5": () => outputOf("/sbin/ldconfig", ["-p"])?.includes("libncursesw.so.5"),
  "musl": () => outputOf("test", ["-e", MUSL]) !== null,
  "mount namespaces": () =>
    outputOf("unshare", ["-rm", "mount", "-t", "tmpfs", "none", "/etc"]) !== null,
  "extended colours": () => libraryInfo().extendedColors,
  "the extra terminal descriptions": () => outputOf("infocmp", ["xterm-direct"]) !== null,
  "the locale en_US.ISO-8859-1": () => hasLocale("en_US.ISO-8859-1"),
  "the locale ja_JP.EUC-JP": () => hasLocale("ja_JP.EUC-JP"),
  "Linux": () => Deno.build.os === "linux",
  "OpenSSH": () => outputOf("ssh", ["-V"]) !== null,
  "tmux": () => outputOf("tmux", ["-V"]) !== null,
  "GNU screen": () => outputOf("sh", ["-c", "command -v screen"]) !== null,
  "OpenSSL": () => outputOf("openssl", ["version"]) !== null,
  "root": () => Deno.uid() === 0,
  "sudo": () => outputOf("sudo", ["-V"]) !== null,
  "dash": () => outputOf("dash", ["-c", ":"]) !== null,
  "man": () => outputOf("man", ["-w"]) !== null,
  "npm": () => outputOf("npm", ["--version"]) !== null,
  "git": () => outputOf("git", ["--version"]) !== null,
};
type Need = keyof typeof PROBES;

/** What an ordinary user may lack however much is installed. `.ci/run` runs these tests as root. */
const PRIVILEGES: Need[] = ["root", "mount namespaces"];

const known = new Map();

function has(need: Need) {
  if (!known.has(need)) known.set(need, PROBES[need]());
  return known.get(need);
}

/** `it`, for a test that needs one of the things above, or several: `["root", "sudo"]`. */
export function itWith(needs: Need | Need[], name, fn) {
  const all = [needs].flat(), missing = all.filter((need) => !has(need));
  if (all.some((need) => PRIVILEGES.includes(need))) name += " [privileged]";
  if (missing.length === 0) return it(name, fn);
  const isLeftToRoot = !has("root") && missing.some((need) => PRIVILEGES.includes(need));
  const ignore = isLeftToRoot || !Deno.env.get("REQUIRE_ALL_TESTS");
  it(`${name} (needs ${missing.join(" and ")})`, { ignore }, () => {
    throw new Error(
      `This test needs ${missing.join(" and ")}, and REQUIRE_ALL_TESTS allows no skip`,
    );
  });
}
