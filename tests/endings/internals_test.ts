// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// What the library assumes of Deno's internals. docs/deno-internals.md has the list.
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { opening } from "../support/programs.ts";
import { Pty } from "../support/pty.ts";

it("starting the watchdog does not let Deno's progress bar erase the terminal", async () => {
  await using pty = new Pty();
  const path = pty.script(`console.log("above\\nbelow\\x1b[2A"); curses.onExit(() => {});`);
  // With --quiet there would be no progress bar.
  await pty.spawn([Deno.execPath(), "run", "--no-config", "--allow-ffi", path]).exited();
  assertEquals(pty.text(), "above\nbelow");
});

it("a Worker's private method is there, so the slower Worker of Node is not needed", async () => {
  await using pty = new Pty().run(
    `${changingWorker((source) => (console.log("web Worker"), source))} curses.onExit(() => {});`,
  );
  assertEquals([(await pty.exited()).status, pty.text()], [0, "web Worker"]);
});

/** Source text that changes the code of the watchdog's Worker, as `change(source)` does. */
const changingWorker = (change) =>
  `globalThis.Worker = new Proxy(Worker, { construct(target, [url, options]) {
    const [start] = /^[^,]*,/.exec(url), source = decodeURIComponent(url.slice(start.length));
    return new target(start + encodeURIComponent((${change})(source)), options);
  } });`;

/** Source text that takes each internal away. */
const WITHOUT = {
  "the Worker's private method":
    `for (const symbol of Object.getOwnPropertySymbols(Worker.prototype)) {
    if (!symbol.description) delete Worker.prototype[symbol];
  }`,
  "the list of resources": `delete Deno.internal;`,
  "the late read of defaultPrevented": `const { defineProperty } = Object;
    Object.defineProperty = (target, name, how) =>
      name === "defaultPrevented" ? target : defineProperty(target, name, how);`,
  "duplicates of stdout that can be recognized": `const { fcntl } = Deno.dlopen(
      Deno.build.os === "linux" ? "libc.so.6" : "libSystem.B.dylib",
      { fcntl: { parameters: ["i32", "i32", "i32"], result: "i32" } },
    ).symbols;
    for (let fd = 3; fd < 64; fd++) fcntl(fd, 2, 0);`,
  "the progress bar's bytes": changingWorker((source) => `console.error("\\x1b[K"); ${source}`),
  "signals that come in passes": changingWorker((source) =>
    `const add = Deno.addSignalListener;
    Deno.addSignalListener = (name, listener) =>
      add(name, name === "SIGURG" ? listener : () => setTimeout(listener, 30));
    ${source}`
  ),
  "messages that wait behind signals": `MessagePort.prototype.postMessage = function () {};
    Object.defineProperty(MessagePort.prototype, "onmessage", { set: (listener) => queueMicrotask(listener) });`,
};

const ENDINGS = {
  "a normal end": [(pty) => pty.type("q"), 0],
  "a throw": [(pty) => pty.type("t"), 1],
  "SIGTERM": [(pty) => pty.kill("SIGTERM"), 143],
};

for (const [internal, hide] of Object.entries(WITHOUT)) {
  describe(`without ${internal}, the terminal is restored`, () => {
    for (const [ending, [end, status]] of Object.entries(ENDINGS)) {
      it(`after ${ending}`, async () => {
        await using pty = new Pty().run(`${hide}
          curses.onExit(() => {});
          ${opening({ capture: true })} show("ready");
          if ((await win.nextEvent()).key === "t") throw new Error("mine");`);
        await pty.waitFor("ready");
        end(pty);
        assertEquals([(await pty.exited()).status, pty.damage()], [status, []]);
      });
    }
  });
}

it("without the bundler's helper, opening a screen throws", async () => {
  const hide = changingWorker((source) =>
    source.replace("const returnsInt =", "missingHelper(); $&")
  );
  await using pty = new Pty().run(`${hide} curses.initscr();`);
  assertEquals([(await pty.exited()).status, pty.damage()], [1, []]);
  assertMatch(pty.output, /cannot start the Worker/);
});
