/** What curses throws when a call fails. Also exported under Python's name, `error`. */
export class CursesError extends Error {
  /** Always `"CursesError"`. */
  override name = "CursesError";

  /** The name of the curses function that failed, such as `"addstr"`; `null` if there is none. */
  readonly functionName: string | null;

  /** Creates an error, as a program may when it wants to fail the way curses does. */
  constructor(message?: string, options?: { functionName?: string; cause?: unknown }) {
    super(message, options);
    this.functionName = options?.functionName ?? null;
  }
}
