// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// On a system that is short of something, curses draws or says why not, and leaves the terminal whole.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { it } from "@std/testing/bdd";
import { itWith } from "../support/needs.ts";
import { Pty, ROOT } from "../support/pty.ts";

const IMPORT = `import { alert } from "${ROOT}src/dialog.ts";
  import { refuse } from "${ROOT}tests/support/seccomp.ts";`;
const REPORT =
  `(error) => console.log(error instanceof curses.error ? "CursesError:" : "bare:", error.message)`;

/** Each shows "drawn", and waits for Enter. */
const OPENINGS = {
  wrapper: `curses.wrapper((win) => { win.addstr("drawn"); win.getch(); })`,
  openScreen: `using screen = curses.openScreen({ capture: true, enhancedKeys: true });
    screen.stdscr.addstr("drawn");
    await screen.stdscr.nextEvent()`,
  alert: `await alert("drawn")`,
};

/** Gives "drawn", or the error that was printed. */
async function outcomeOf(prelude, opening, options) {
  await using pty = new Pty({ cols: 200 }).run(
    `${IMPORT} ${prelude}; await (async () => { ${opening}; })().catch(${REPORT});`,
    options,
  );
  await pty.waitFor(() => pty.result || pty.text().includes("drawn"));
  const hasDrawn = !pty.result;
  if (hasDrawn) pty.type("\r");
  assertEquals([(await pty.exited()).status, pty.damage()], [0, []], pty.text());
  return hasDrawn && !pty.text().includes("Error") ? "drawn" : pty.text().trim();
}

const inMountNamespace = (mount) => ({
  shell: `exec unshare -rm sh -c '${mount} && exec "$@"' sh "$@"`,
});

for (const [name, opening] of Object.entries(OPENINGS)) {
  itWith("Linux", `${name} fails cleanly at each step that needs a descriptor`, async () => {
    // One process tries with no descriptor to spare, then with one, and so on until it can draw.
    await using pty = new Pty({ lines: 100, cols: 200 }).run(
      `${IMPORT}
      const held = [];
      try { for (;;) held.push(Deno.openSync("/dev/null")); } catch {}
      const messages = new Set();
      for (let done = false; !done; held.pop().close()) {
        await (async () => { ${opening}; done = true; })().catch((error) => {
          messages.add(\`\${error instanceof curses.error} \${error.message}\`);
        });
      }
      console.log([...messages].join("\\n"));`,
      { flags: ["-A"], shell: `ulimit -n 200; exec "$@"` },
    );
    await pty.waitFor("drawn");
    pty.type("\r");
    assertEquals([(await pty.exited()).status, pty.damage()], [0, []]);
    const messages = pty.text().trim().split("\n");
    assert(messages.length >= 3, pty.text());
    for (const message of messages) assertMatch(message, /^true .*Too many open files/);
  });

  itWith("Linux", `${name} says that there are too few threads`, async () => {
    const outcome = await outcomeOf(`refuse("EAGAIN", "clone", "clone3")`, opening);
    assertMatch(outcome, /^CursesError: curses needs \d+ more threads/);
  });

  it(`${name} says that the watchdog cannot start`, async () => {
    // `terminate` is slowed, so that the broken Worker still gets the messages that follow its setup.
    const breakWorkers = `const { postMessage, terminate } = Worker.prototype;
      Worker.prototype.terminate = function () {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
        terminate.call(this);
      };
      Worker.prototype.postMessage = function (message) {
        postMessage.call(this, { ...message, addresses: null });
      }`;
    await using pty = new Pty().run(
      `${IMPORT} ${breakWorkers}; await (async () => { ${opening}; })().catch(${REPORT});`,
    );
    assertEquals([(await pty.exited()).status, pty.damage()], [0, []]);
    assertMatch(pty.text(), /^CursesError: curses cannot start the Worker/);
  });
}

const NO_MEMFD = `refuse("ENOSYS", "memfd_create")`;
const withTemporary = (options) => ({
  ...inMountNamespace(`mount -t tmpfs -o ${options} none /mnt`),
  env: { TMPDIR: "/mnt" },
  flags: ["-A"],
});
const FILL_DISK = `try { Deno.writeFileSync("/mnt/filler", new Uint8Array(1e6)); } catch {}`;

itWith("mount namespaces", "with no memfd_create, it draws through a temporary file", async () => {
  assertEquals(await outcomeOf(NO_MEMFD, OPENINGS.alert, withTemporary("size=64k")), "drawn");
});

itWith("mount namespaces", "it says so if that file cannot be made, or written", async () => {
  assertMatch(
    await outcomeOf(NO_MEMFD, OPENINGS.wrapper, withTemporary("ro")),
    /^CursesError: cannot make a temporary file in \/mnt: Read-only/,
  );
  assertMatch(
    await outcomeOf(`${NO_MEMFD}; ${FILL_DISK}`, OPENINGS.alert, withTemporary("size=64k")),
    /^CursesError: cannot write to a temporary file.*No space left/,
  );
});

itWith(
  "mount namespaces",
  "it says so if the disk fills up, and a frame does not fit",
  async () => {
    const opening = `curses.wrapper((win) => {
    ${FILL_DISK}
    for (let y = 0; y < 24; y++) win.drawText(y, 0, "éà".repeat(99));
    win.refresh();
  })`;
    assertMatch(await outcomeOf(NO_MEMFD, opening, withTemporary("size=64k")), /No space left/);
  },
);

itWith("mount namespaces", "it draws though /dev/null is bound over /dev/tty", async () => {
  for (const opening of Object.values(OPENINGS)) {
    const options = inMountNamespace("mount --bind /dev/null /dev/tty");
    assertEquals(await outcomeOf("", opening, options), "drawn");
  }
});

it("with --deny-ffi for some path, the message is ours", async () => {
  const flags = ["-A", "--deny-ffi=/some/path"];
  assertMatch(
    await outcomeOf("", OPENINGS.wrapper, { flags }),
    /^CursesError: .* run with --allow-ffi/,
  );
  const asCompiled =
    `Object.defineProperty(Deno, "build", { value: { ...Deno.build, standalone: true } })`;
  assertMatch(await outcomeOf(asCompiled, OPENINGS.wrapper, { flags }), /compile with --allow-ffi/);
});
