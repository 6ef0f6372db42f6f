// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// What some tests need of the machine. Without it they skip, unless REQUIRE_ALL_TESTS is set.
import { it } from "@std/testing/bdd";
import { libraryInfo } from "../../ffi/curses/ncurses.ts";
import "./environment.ts";

/** A command's stdout, or null if it is missing or fails. */
export function outputOf(command, args, options = {}) {
  try {
    const { success, stdout } = new Deno.Command(command, { args, stderr: "null", ...options })
      .outputSync();
    return success ? new TextDecoder().decode(stdout) : null;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return null;
    throw error;
  }
}

const hasLocale = (name) =>
  outputOf("locale", ["charmap"], { env: { LC_ALL: name } })?.trim() === name.split(".")[1];

export const MUSL = `/lib/ld-musl-${Deno.build.arch}.so.1`;

/** A colour pair that is too large for a chtype, where the library has any. Apple's has none. */
export const highPair = () => libraryInfo().extendedColors ? 300 : 200;

const PROBES = {
  "Python": () => outputOf("python3", ["-c", "import curses, curses.panel"]) !== null,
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
  "sudo, as root": () => Deno.uid() === 0 && outputOf("sudo", ["-V"]) !== null,
  "dash": () => outputOf("dash", ["-c", ":"]) !== null,
  "man": () => outputOf("man", ["-w"]) !== null,
  "npm": () => outputOf("npm", ["--version"]) !== null,
  "git": () => outputOf("git", ["--version"]) !== null,
};
const known = new Map();

/** `it`, for a test that needs one of the things above. */
export function itWith(need: keyof typeof PROBES, name, fn) {
  if (!known.has(need)) known.set(need, PROBES[need]());
  if (known.get(need)) return it(name, fn);
  it(`${name} (needs ${need})`, { ignore: !Deno.env.get("REQUIRE_ALL_TESTS") }, () => {
    throw new Error(`This test needs ${need}, and REQUIRE_ALL_TESTS allows no skip`);
  });
}
