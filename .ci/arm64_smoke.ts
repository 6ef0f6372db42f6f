// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A program on arm64's Deno and ncurses, under QEMU. .ci/run fetches both and says where they are.
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { Pty } from "../tests/support/pty.ts";

const { ARM64_ROOT, ARM64_DENO } = Deno.env.toObject();

it("a program on arm64 draws, follows a resize, and restores on Ctrl-C", async () => {
  await using pty = new Pty({ lines: 3, cols: 24 });
  const program = pty.script(`
    curses.wrapper((win) => {
      for (let key = "ready";; key = win.getkey()) {
        win.erase();
        win.box();
        win.addstr(1, 1, Deno.build.arch + " 漢 ", curses.style({ fg: 208 }));
        win.addstr(key);
      }
    });`);
  const deno = [ARM64_DENO, "run", "--quiet", "--no-config", "--allow-ffi", program];
  pty.spawn(["qemu-aarch64", "-L", ARM64_ROOT, ...deno]);
  await pty.waitFor(/aarch64 漢 ready.*\n└─{22}┘/);
  assertEquals(pty.cell(1, 1).getFgColor(), 208);
  pty.type("\x1bOA");
  await pty.waitFor("KEY_UP");
  pty.resize(4, 40);
  await pty.waitFor(/KEY_RESIZE.*\n.*\n└─{38}┘/);
  pty.type("\x03");
  assertEquals([(await pty.exited()).status, pty.damage()], [130, []]);
});
