/** Spells out control characters but the newline: a message is printed, and may hold users' text. */
function visible(text: string): string {
  return text.replace(
    /[^\P{Cc}\n]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Users' text in quotes, for a message. */
export function quote(text: string): string {
  return visible(JSON.stringify(text));
}

/**
 * What curses throws when a call fails. Also exported under Python's name, `error`.
 *
 * ```ts
 * import { CursesError, wrapper } from "@deno-curses/curses";
 *
 * wrapper((stdscr) => {
 *   try {
 *     stdscr.addstr(1000, 0, "Out of sight");
 *   } catch (error) {
 *     if (!(error instanceof CursesError)) throw error;
 *     stdscr.addstr(0, 0, `${error.functionName} failed`);
 *   }
 *   stdscr.getch();
 * });
 * ```
 */
export class CursesError extends Error {
  /** Always `"CursesError"`. */
  override name = "CursesError";

  /** The name of the curses function that failed, such as `"addstr"`; `null` if there is none. */
  readonly functionName: string | null;

  /**
   * Creates an error, as a program may when it wants to fail the way curses does. Control characters
   * in the message are spelled out.
   */
  constructor(message?: string, options?: { functionName?: string; cause?: unknown }) {
    super(typeof message === "string" ? visible(message) : message, options);
    this.functionName = options?.functionName ?? null;
  }
}
