// Checks that every exported class, and every exported function that is not Python's, has an example
// in its doc comment. `deno check --doc` then type-checks those.

/** The entry points that mirror a module of Python's. */
const PYTHON_MODULES = [".", "./ascii", "./panel", "./textpad"];

/** What is added to those is in camelCase, and so has a capital letter, but for these. */
const LOWER_CASE_ADDITIONS = ["ripoffline", "style", "suspend"];

/** The part of `deno doc --json` that is needed here. */
interface DocSymbol {
  name: string;
  /** One for each overload. */
  declarations: { kind: string; jsDoc?: { doc?: string } }[];
}

function symbolsOf(root: URL, path: string): DocSymbol[] {
  const args = ["doc", "--json", path];
  const { stdout } = new Deno.Command(Deno.execPath(), { args, cwd: root }).outputSync();
  return JSON.parse(new TextDecoder().decode(stdout)).nodes[new URL(path, root).href].symbols;
}

function needsExample(entryPoint: string, { name, declarations: [{ kind }] }: DocSymbol): boolean {
  const isPythons = PYTHON_MODULES.includes(entryPoint) && !/[A-Z]/.test(name) &&
    !LOWER_CASE_ADDITIONS.includes(name);
  return kind === "class" || kind === "function" && !isPythons;
}

/** A listing that is marked `ts ignore` is not type-checked, and does not count. */
function hasExample({ declarations }: DocSymbol): boolean {
  return declarations.some(({ jsDoc }) => /^```ts$/m.test(jsDoc?.doc ?? ""));
}

/** `exports` is that of deno.json, whose paths are relative to `root`. */
export function exampleFaults(root: URL, exports: Record<string, string>): string[] {
  return Object.entries(exports).flatMap(([entryPoint, path]) =>
    symbolsOf(root, path)
      .filter((symbol) => needsExample(entryPoint, symbol) && !hasExample(symbol))
      .map(({ name }) => `${name}, from ${path}, has no example in its doc comment`)
  );
}
