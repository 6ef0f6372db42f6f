// deno task check: the architecture, formatting, lint, types, documentation and the package. It
// runs no test.
import config from "../deno.json" with { type: "json" };
import { architectureFaults } from "./architecture.ts";
import { exampleFaults } from "./doc_examples.ts";
import { layerFaults } from "./layers.ts";
import { linkFaults } from "./links.ts";

const root = `${import.meta.dirname}/..`;
const entryPoints = Object.values(config.exports);

function filesIn(directory: string, extension: string): string[] {
  return [...Deno.readDirSync(`${root}/${directory}`)]
    .filter(({ name }) => name.endsWith(extension))
    .map(({ name }) => `${directory}/${name}`);
}

const programs = ["examples", "tools", "bench"].flatMap((directory) => filesIn(directory, ".ts"));

const pages = ["README.md", ...filesIn("docs", ".md")];

const checks = [
  ["fmt", "--check"],
  ["lint"],
  ["check", ...entryPoints, ...programs, "tests/types.ts"],
  // The examples in the manual, and those in doc comments.
  ["check", "--doc-only", ...pages],
  ["check", "--doc", "mod.ts", "src/", "ffi/"],
  ...entryPoints.map((entryPoint) => ["doc", "--lint", entryPoint]),
  ["task", "package"],
  ["publish", "--dry-run", "--allow-dirty", "--config", "dist/package/deno.json"],
];

const rootUrl = new URL("..", import.meta.url);
const faults = [
  ...layerFaults(rootUrl, entryPoints),
  ...architectureFaults(rootUrl),
  ...linkFaults(rootUrl, pages),
  ...exampleFaults(rootUrl, config.exports),
];
console.log(
  [`${faults.length === 0 ? "ok    " : "FAILED"} architecture, links and examples`, ...faults].join(
    "\n",
  ),
);

let failures = faults.length;
for (const args of checks) {
  const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), { args, cwd: root })
    .outputSync();
  console.log(`${success ? "ok    " : "FAILED"} deno ${args.join(" ")}`);
  if (success) continue;
  failures++;
  for (const output of [stdout, stderr]) console.error(new TextDecoder().decode(output));
}
Deno.exit(failures === 0 ? 0 : 1);
