/**
 * Finds a description for a terminal: its own, a relative's, or the built-in one.
 * @module
 */

import { withDescription } from "../../../ffi/curses/description.ts";
import { quote } from "../../../ffi/system/error.ts";
import { CursesError } from "../errors.ts";
import { BUILT_IN_TYPE, builtInDescription } from "./built_in.ts";
import { resolveTermName } from "./capabilities.ts";
import { relativesOf } from "./relatives.ts";

/**
 * Calls `load` with one type after another until it gives a result. `term` is `null` for the type
 * that `TERM` names, and only then may a relative stand in: a program means the type that it names.
 * `need` is what else `load` asks of a description, for the message.
 */
export function loadDescription<T>(
  name: string,
  term: string | null,
  load: (type: string) => T | null,
  need = "that curses can use",
): T {
  const wanted = resolveTermName(name, term);
  const types = [wanted, ...term === null ? relativesOf(wanted) : []];
  let result: T | null = null;
  for (const type of types) result ??= load(type);
  if (types.includes(BUILT_IN_TYPE)) {
    result ??= withDescription(builtInDescription(), () => load(BUILT_IN_TYPE));
  }
  if (result !== null) return result;
  const advice = types.includes(BUILT_IN_TYPE) ? "" : ` or set TERM=${BUILT_IN_TYPE}`;
  throw new CursesError(
    `Cannot open terminal ${quote(wanted)}: no terminfo entry ${need}; install it${advice}`,
    { functionName: name },
  );
}
