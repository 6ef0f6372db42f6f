// What a full-screen program needs around its edges: a clean exit, and permissions.
import { CursesError } from "../../mod.ts";
import type { KeyBar } from "../../src/keybar.ts";

/** A failure that the user can mend, so it is shown as one line with no stack trace. */
export class UserError extends Error {}

/** Runs `main`, then exits without waiting for a read or a subprocess that is still pending. */
export async function runProgram(name: string, main: () => Promise<void>): Promise<never> {
  try {
    await main();
  } catch (error) {
    if (!(error instanceof UserError || error instanceof CursesError)) throw error;
    console.error(`${name}: ${error.message.replace(/\p{Cc}/gu, "?")}`);
    Deno.exit(1);
  }
  Deno.exit();
}

/** For a key bar's `onError`. It shows a `UserError` there, and lets any other error end the program. */
export function sayErrorsIn(bar: KeyBar): (error: unknown) => void {
  return (error) => {
    if (!(error instanceof UserError)) throw error;
    bar.say(error.message, { error: true });
  };
}

/** Asks before doing, because a permission prompt would be printed over the screen. */
export function isGranted(permission: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(permission).state === "granted";
}

/** The first line of an error's message. */
export function reasonOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split("\n")[0];
}

/** Why a file could not be opened, without the error number and the path that Deno adds. */
export function fileReasonOf(error: unknown): string {
  return reasonOf(error).replace(/ \(os error.*/, "");
}
