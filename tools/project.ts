// What the tools know of this checkout, and how they run Deno in it.
import { cpSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import config from "../deno.json" with { type: "json" };

export const ROOT = resolve(import.meta.dirname!, "..");

/** Each entry point's file by its name, as in `"./menu"` and `"src/menu.ts"`. */
export const ENTRY_POINTS: Map<string, string> = new Map(
  Object.entries(config.exports).map(([name, path]) => [name, path.slice("./".length)]),
);

/** Runs `deno` and returns its stdout. If it fails, throws its stderr. */
export function deno(args: string[], options: Deno.CommandOptions): string {
  const result = new Deno.Command(Deno.execPath(), { args, ...options }).outputSync();
  const decoder = new TextDecoder();
  if (!result.success) throw new Error(`deno ${args[0]} failed:\n${decoder.decode(result.stderr)}`);
  return decoder.decode(result.stdout);
}

/** Copies files and folders of the checkout into another folder. */
export function copyTo(folder: string, paths: string[]): void {
  for (const path of paths) cpSync(`${ROOT}/${path}`, `${folder}/${path}`, { recursive: true });
}

/** A new folder, which `using` removes. */
export function temporaryFolder(): { path: string } & Disposable {
  const path = Deno.realPathSync(Deno.makeTempDirSync());
  return { path, [Symbol.dispose]: () => rmSync(path, { recursive: true }) };
}
