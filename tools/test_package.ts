// deno task test:package [PATH...] [FLAG...]: as `deno task test`, but against dist/package/.
//
// The tests name the library by its paths in a clone. So they run in a copy of the checkout,
// dist/tested/, where each entry point only re-exports the package's. The rest of the source is not
// there, so no test can pass on that by mistake.
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { dirname, relative } from "node:path";
import { CONSTANTS, namesInternals } from "../tests/support/internals.ts";
import { builtPathOf, PACKAGE } from "./package.ts";
import { copyTo, ENTRY_POINTS, ROOT } from "./project.ts";

const COPY = `${ROOT}/dist/tested`;

/** Whether a file of tests imports the library's insides, or one of the tools that work on its source. */
function needsSource(file: string): boolean {
  const imports = Deno.readTextFileSync(`${ROOT}/${file}`).matchAll(/ from "(\.\.\/.+)";$/gm);
  return imports.some(([, path]) => namesInternals(path) || path.includes("/tools/"));
}

rmSync(COPY, { recursive: true, force: true });
copyTo(COPY, [
  "LICENSE",
  "README.md",
  "deno.json",
  "docs",
  "examples",
  "tests",
  "tools",
  CONSTANTS,
]);
for (const source of ENTRY_POINTS.values()) {
  const folder = dirname(`${COPY}/${source}`), built = `${PACKAGE}/${builtPathOf(source)}`;
  mkdirSync(folder, { recursive: true });
  Deno.writeTextFileSync(`${COPY}/${source}`, `export * from "${relative(folder, built)}";\n`);
}

const leftOut = readdirSync(`${ROOT}/tests`, { recursive: true, encoding: "utf8" })
  .map((file) => `tests/${file}`).filter((file) => file.endsWith("_test.ts") && needsSource(file));
console.log(`These need the source, and are left out:\n  ${leftOut.sort().join("\n  ")}\n`);
const { code } = await new Deno.Command(Deno.execPath(), {
  args: ["run", "-A", "tools/run_tests.ts", `--ignore=${leftOut.join()}`, ...Deno.args],
  cwd: COPY,
  env: { TESTING_PACKAGE: "1" },
}).spawn().status;
Deno.exit(code);
