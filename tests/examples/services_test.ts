// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// The Procfile runner, on a real pty with real children.
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readProcfile } from "../../examples/services/procfile.ts";
import { outputOf } from "../support/needs.ts";
import { Pty, ROOT } from "../support/pty.ts";

const flags = ["--allow-ffi", "--allow-read", "--allow-run"];
const start = (path) =>
  new Pty({ cols: 100 }).runFile(`${ROOT}examples/services.ts`, {
    args: [path],
    flags,
    shell: `ulimit -c 0; exec "$@"`,
  });

/** A Procfile, in which `NAP` sleeps for a time that no other process does. */
function procfile(text) {
  const path = Deno.makeTempFileSync(),
    nap = `sleep 600.${crypto.getRandomValues(new Uint32Array(1))[0]}`;
  Deno.writeFileSync(
    path,
    typeof text === "string" ? new TextEncoder().encode(text.replaceAll("NAP", nap)) : text,
  );
  return {
    path,
    sleepers: () => Number(outputOf("pgrep", ["-cfx", nap]) ?? 0),
    [Symbol.dispose]() {
      outputOf("pkill", ["-9", "-fx", nap]);
      Deno.removeSync(path);
    },
  };
}

describe("services", () => {
  it("runs the shipped Procfile, with each service's state, processes and log", async () => {
    await using pty = start(`${ROOT}examples/Procfile`);
    await pty.waitFor(/GET \/items\/37 200[^]*\+ clock[^]*migrate +done/);
    pty.type("\x1bOB\x1bOB\x1bOC\x1bOB\x1bOC");
    await pty.waitFor(/- clock +running[^]* {5}sleep 60 +\d+/);
    await pty.waitFor("while date; do");
    pty.type("qy");
    assertEquals([(await pty.exited()).status, pty.damage()], [0, []]);
  });

  it("searches, edits a command, and restarts and stops only after asking", async () => {
    using file = procfile("a: echo needle; seq 100; NAP\nb: exit 3");
    await using pty = start(file.path);
    await pty.waitFor(/b +failed[^]* 100 /);
    pty.type("/needl\r");
    await pty.waitFor("│ needle");
    pty.type("G\t\x0b");
    pty.type("echo edited; exec cat /dev/zero >/dev/null\x07");
    await pty.waitFor("Restart a as this?");
    assertEquals(file.sleepers(), 1);
    pty.type("y");
    await pty.waitFor(/\[stopped\][^]*│ edited/);
    assertEquals(file.sleepers(), 0);
    pty.type("\tsy");
    await pty.waitFor(/a +stopped/);
  });

  const ENDINGS = {
    "q": [(pty) => pty.type("qy"), 0],
    "Ctrl-C": [(pty) => pty.type("\x03"), 130],
    "Ctrl-\\": [(pty) => pty.type("\x1c"), 131],
    "SIGTERM": [(pty) => pty.kill("SIGTERM"), 143],
    "SIGHUP": [(pty) => pty.kill("SIGHUP"), 129],
  };
  for (const [name, [end, status]] of Object.entries(ENDINGS)) {
    it(`leaves no child behind after ${name}`, async () => {
      const stubborn = name === "SIGTERM" ? "trap '' TERM; " : "";
      using file = procfile(`a: ${stubborn}NAP | NAP\nb: NAP &\nc: bash -c 'set -m; NAP; :'`);
      await using pty = start(file.path);
      await pty.waitFor(() => pty.text().includes("Services") && file.sleepers() === 4);
      end(pty);
      assertEquals([(await pty.exited()).status, pty.damage(), file.sleepers()], [status, [], 0]);
    });
  }

  it("reads a Procfile as Windows saves it", () => {
    using file = procfile("\ufeff# note\r\n\r\nweb-1 : echo a: b \r\n");
    assertEquals(readProcfile(file.path), [{ name: "web-1", command: "echo a: b" }]);
  });

  for (
    const [text, message] of [
      ["web echo", /line 1: write a name/],
      ["a: x\na: y", /line 2: there is a service named a already/],
      ["# nothing", /names no service/],
      [Uint8Array.of(0x61, 0x3a, 0xe9), /not UTF-8/],
    ]
  ) {
    it(`says ${message}`, async () => {
      using file = procfile(text);
      await using pty = start(file.path);
      assertEquals((await pty.exited()).status, 1);
      assertMatch(pty.output, message);
    });
  }
});
