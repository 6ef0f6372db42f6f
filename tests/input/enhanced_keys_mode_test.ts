// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Switching enhanced keys on and off on a real pty, and Ctrl-C and Ctrl-Z while they are on.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { opening } from "../support/programs.ts";
import { Pty } from "../support/pty.ts";

const count = (text, part) => text.split(part).length - 1;

describe("enhancedKeys", () => {
  const OPEN = `${opening({ enhancedKeys: true })} show("ready");`;
  const LOOP =
    `for (let event; (event = await win.nextEvent()).key !== "q";) show(curses.keyChord(event));`;
  const isOn = ({ output }) => {
    const depth = count(output, "\x1b[>5u") - count(output, "\x1b[<u");
    assertEquals(output.lastIndexOf("\x1b[>4;2m") > output.lastIndexOf("\x1b[>4m"), depth === 1);
    return depth !== 0;
  };

  it("is on inside the alternate screen, which has flags of its own, and off before it ends", async () => {
    await using pty = new Pty().run(OPEN + LOOP);
    await pty.waitFor("ready");
    pty.type("\x1b[13;2u");
    await pty.waitFor("Shift-Enter");
    pty.type("q");
    await pty.exited();
    const places = ["?1049h", ">5u", "<u", "?1049l"].map((part) =>
      pty.output.indexOf(`\x1b[${part}`)
    );
    assert(places[0] >= 0 && `${places}` === `${places.toSorted((a, b) => a - b)}` && !isOn(pty));
  });

  const CTRL_C = {
    kitty: "99;5u",
    "kitty with Num Lock": "99;133u",
    "kitty in Cyrillic": "1089::99;5u",
    xterm: "27;5;99~",
  };
  for (const [form, sequence] of Object.entries(CTRL_C)) {
    it(`lets Ctrl-C from ${form} end a busy loop`, async () => {
      await using pty = new Pty().run(`${OPEN} for (;;);`);
      await pty.waitFor("ready");
      pty.type(`\x1b[${sequence}`);
      assertEquals([(await pty.exited()).signal, pty.damage(), isOn(pty)], [2, [], false]);
    });
  }

  it("leaves Ctrl-C a key in raw mode, and Ctrl-Shift-C in any", async () => {
    await using pty = new Pty().run(
      `${OPEN} await win.nextEvent(); curses.raw(); show("raw"); ${LOOP}`,
    );
    await pty.waitFor("ready");
    pty.type("\x1b[99;6u");
    await pty.waitFor("raw");
    pty.type("\x1b[99;5u");
    await pty.waitFor("Ctrl-c");
  });

  it("lets Ctrl-Z stop, is off meanwhile, and takes none of the shell's keys", async () => {
    await using pty = new Pty().runInShell(OPEN + LOOP);
    await pty.waitFor("ready");
    pty.type("\x1b[122;5u");
    await pty.waitFor("Stopped");
    assertEquals([pty.damage(), isOn(pty)], [[], false]);
    pty.type("bg\necho a$((1 + 1))\n");
    await pty.waitFor("a2");
    pty.type("fg\n");
    await pty.waitFor(() => pty.text() === "ready" && isOn(pty));
    pty.type("\x1b[105;5u");
    await pty.waitFor("Ctrl-i");
  });

  it("is off for a child of suspend, which gets its keys", async () => {
    await using pty = new Pty().run(
      `${OPEN} await curses.suspend(() => new Deno.Command("sh", { args: ["-c", "echo child; read line"] }).spawn().status);
      show("back"); ${LOOP}`,
      { flags: ["--allow-ffi", "--allow-run"] },
    );
    await pty.waitFor("child");
    assert(!isOn(pty));
    pty.type("\n");
    await pty.waitFor(() => pty.text() === "back" && isOn(pty));
  });

  it("passes on a large paste whole, and then a hang-up", async () => {
    await using pty = new Pty().run(`Deno.addSignalListener("SIGHUP", () => {});
      ${opening({ enhancedKeys: true, paste: true, signals: false })} show("ready");
      show((await win.nextEvent()).text === "é\\x1b[1".repeat(1e5)); Deno.exit(await win.nextEvent() ?? 3);`);
    await pty.waitFor("ready");
    pty.type(`\x1b[200~${"é\x1b[1".repeat(1e5)}\x1b[201~`);
    await pty.waitFor("true");
    await pty.hangUp();
    assertEquals((await pty.exited()).code, 3);
  });
});
