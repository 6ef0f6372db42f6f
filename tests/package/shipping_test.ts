// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Each way of getting the package draws on a pty, from outside the checkout, with only --allow-ffi.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { buildPackage, builtPathOf } from "../../tools/package.ts";
import { DENO_FOR_TOOLS as TOOLS, DOWNLOAD_SETTINGS } from "../support/environment.ts";
import { itWith } from "../support/needs.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { serveRegistry } from "../support/registry.ts";

const { name: PACKAGE, exports: EXPORTS } = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));

function run(command, args, cwd, env = {}) {
  const { success, stdout, stderr } = new Deno.Command(command, {
    args,
    cwd,
    env: { NO_COLOR: "1", ...env },
  }).outputSync();
  const output = new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
  assert(success, `${command} ${args.join(" ")}: ${output}`);
  return output;
}

const deno = (args, cwd, env = {}) => run(Deno.execPath(), args, cwd, env);

/** A directory with `app.ts`, which uses every entry point under the specifier that `locate` gives. */
function project(locate) {
  const path = Deno.realPathSync(Deno.makeTempDirSync());
  const imports = Object.keys(EXPORTS).map((entry) =>
    `import * as ${entry.slice(2) || "curses"} from "${locate(entry)}";`
  );
  Deno.writeTextFileSync(
    `${path}/app.ts`,
    `${imports.join("\n")}
    using screen = curses.openScreen();
    const parts = [ascii.isalpha, panel.new_panel, textpad.Textbox, form.Form, testing.openTestTerminal, ffi.libraryInfo];
    screen.stdscr.drawText(0, 0, "漢 " + parts.filter((part) => typeof part === "function").length);
    screen.stdscr.refresh();
    using list = new menu.Menu(curses.newwin(2, 20, 1, 0), { items: ["first", "second"] });
    Deno.exitCode = await list.run() === "second" ? 0 : 3;`,
  );
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** Answers the menu of a running `app.ts`. */
async function assertAnswers(pty) {
  await pty.waitFor(/漢 6\n.*first\n.*second/);
  pty.type("\x1bOB\r");
  assertEquals([(await pty.exited()).code, pty.damage()], [0, []]);
}

async function assertDraws(
  directory,
  file,
  { executable = Deno.execPath(), flags = [], env = {} } = {},
) {
  const argv = [executable, "run", "--quiet", "--no-prompt", "--allow-ffi", ...flags, file];
  await using pty = new Pty().spawn(["sh", "-c", `cd "${directory}" && exec "$@"`, "sh", ...argv], {
    DENO_DIR: `${directory}/.cache`,
    ...env,
  });
  await assertAnswers(pty);
}

const byName = (entry) => PACKAGE + entry.slice(1);

describe("the package runs", () => {
  it("from JSR, after deno publish and deno add", async () => {
    using app = project(byName);
    Deno.mkdirSync(`${app.path}/.registry`);
    await using registry = serveRegistry(`${app.path}/.registry`);
    const env = { JSR_URL: registry.url, DENO_DIR: `${app.path}/.cache` };
    buildPackage(`${app.path}/.package`, DOWNLOAD_SETTINGS);
    await registry.publish(`${app.path}/.package`);
    await registry.deno(["add", `jsr:${PACKAGE}`], app.path, env);
    await assertDraws(app.path, "app.ts", { executable: TOOLS, env });
  });

  itWith("git", "from a git clone, through links", async () => {
    using app = project(byName);
    // A repository of the files as they are now, so that uncommitted work is tested too.
    const git = (...args) =>
      run("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], app.path);
    git("init", "--quiet", "--bare", "origin");
    git("--git-dir=origin", `--work-tree=${ROOT}`, "add", "--all");
    git("--git-dir=origin", `--work-tree=${ROOT}`, "commit", "--quiet", "-m", "snapshot");
    git("clone", "--quiet", `file://${app.path}/origin`, "curses");
    Deno.writeTextFileSync(
      `${app.path}/deno.json`,
      JSON.stringify({ links: ["./curses"], imports: { [PACKAGE]: `jsr:${PACKAGE}` } }),
    );
    await assertDraws(app.path, "app.ts", { executable: TOOLS });
  });

  it("by URL", async () => {
    await using server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      async ({ url }) =>
        new Response(await Deno.readFile(ROOT + new URL(url).pathname), {
          headers: { "content-type": "application/typescript" },
        }),
    );
    const origin = `http://127.0.0.1:${server.addr.port}/`;
    using app = project((entry) => new URL(EXPORTS[entry], origin));
    // Deno itself wants --allow-import for a host that it does not know. The library needs no more.
    await assertDraws(
      app.path,
      "app.ts",
      { flags: [`--allow-import=${new URL(origin).host}`] },
    );
  });

  it("from the tarball of deno pack, which holds no tests or benchmarks", async () => {
    using app = project(byName);
    run(TOOLS, ["pack", "--allow-dirty", "--output", `${app.path}/curses.tgz`], ROOT);
    const files = run("tar", ["tzf", "curses.tgz"], app.path).trim().split("\n");
    assertEquals(
      files.filter((file) =>
        !/^package\/(src\/|ffi\/|mod\.|package.json|README.md|LICENSE)/.test(file)
      ),
      [],
    );
    const target = `${app.path}/node_modules/${PACKAGE}`;
    Deno.mkdirSync(target, { recursive: true });
    run("tar", ["xzf", "curses.tgz", "--strip-components=1", "-C", target], app.path);
    Deno.writeTextFileSync(
      `${app.path}/package.json`,
      JSON.stringify({ type: "module", dependencies: { [PACKAGE]: "*" } }),
    );
    await assertDraws(app.path, "app.ts");
  });

  it("as one file from deno bundle", async () => {
    using app = project((entry) => ROOT + EXPORTS[entry]);
    // Deno downloads esbuild for this.
    const args = ["bundle", "--no-config", "--output", "bundle.js", "app.ts"];
    run(TOOLS, args, app.path, DOWNLOAD_SETTINGS);
    assert(!/^import /m.test(Deno.readTextFileSync(`${app.path}/bundle.js`)));
    await assertDraws(app.path, "bundle.js", { executable: TOOLS });
  });
});

it("the library is made of literal, relative imports alone, and ffi/ knows nothing of src/", () => {
  using app = project((entry) => ROOT + EXPORTS[entry]);
  const { modules } = JSON.parse(
    deno(["info", "--quiet", "--no-config", "--json", "app.ts"], app.path),
  );
  const library = modules.filter(({ specifier }) => !specifier.endsWith("/app.ts"));
  assert(library.length > 50);
  for (const { local, dependencies = [] } of library) {
    const source = Deno.readTextFileSync(local).replace(/\/\*[^]*?\*\/|\/\/.*/g, ""),
      inFfi = local.startsWith(`${ROOT}ffi/`);
    assertEquals(
      dependencies.map(({ specifier }) => specifier).filter((each) =>
        !each.startsWith(".") || inFfi && each.includes("src/")
      ),
      [],
      local,
    );
    assertEquals(
      source.match(
        inFfi
          ? /\bimport\(|new Worker(?!\(\s*`data:)|import\.meta/
          : /\bimport\((?!"\.)|new Worker|import\.meta|Deno\.dlopen/,
      ),
      null,
      local,
    );
  }
});

// npm does not carry the runtime that deno compile puts in an executable. Without it, Deno's own
// binary stands in, which is enough to embed the module graph but not to run it.
const REAL_COMPILE = Deno.env.has("REAL_COMPILE");
const COMPILE_SETTINGS = { ...DOWNLOAD_SETTINGS, ...REAL_COMPILE ? {} : { DENORT_BIN: TOOLS } };

it(`deno task compile ${REAL_COMPILE ? "builds a working monitor" : "embeds the monitor and the library"}`, async () => {
  try {
    const output = run(TOOLS, ["task", "compile"], ROOT, COMPILE_SETTINGS);
    assertMatch(output, /Embedded Files[^]*top\.ts/);
    assert(Deno.statSync(`${ROOT}dist/top`).size > 10_000_000);
    if (!REAL_COMPILE) return;
    await using pty = new Pty().spawn([`${ROOT}dist/top`]);
    await pty.waitFor("PID");
    pty.type("q");
    assertEquals([(await pty.exited()).code, pty.damage()], [0, []]);
  } finally {
    if (!REAL_COMPILE) Deno.removeSync(`${ROOT}dist/top`);
  }
});

it(`deno compile ${REAL_COMPILE ? "builds a working program from" : "embeds"} the built package`, async () => {
  using app = project((entry) => `./curses/${builtPathOf(EXPORTS[entry])}`);
  buildPackage(`${app.path}/curses`, DOWNLOAD_SETTINGS);
  const args = ["compile", "--no-config", "--allow-ffi", "--output", "app", "app.ts"];
  assertMatch(run(TOOLS, args, app.path, COMPILE_SETTINGS), /Embedded Files[^]*lib/);
  if (!REAL_COMPILE) return;
  await using pty = new Pty().spawn([`${app.path}/app`]);
  await assertAnswers(pty);
});

it("the publish job refuses a README that says the package is not on JSR yet", () => {
  using app = project(byName);
  Deno.mkdirSync(`${app.path}/docs`);
  Deno.writeTextFileSync(`${app.path}/docs/distributing.md`, "");
  const passes = ["It is not on\nJSR yet.", "deno add it"].map((text) => {
    Deno.writeTextFileSync(`${app.path}/README.md`, text);
    return new Deno.Command(`${ROOT}.ci/ready-to-publish`, { cwd: app.path }).outputSync().success;
  });
  assertEquals(passes, [false, true]);
});
