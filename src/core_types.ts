/**
 * The main entry point's types, for the signatures of the other entry points. Through these aliases
 * `deno doc --lint` accepts each of them alone, without their exporting the types a second time.
 * @module
 */

import type * as core from "../mod.ts";

/** @ignore */
export type AbortOptions = core.AbortOptions;
/** @ignore */
export type Attribute = core.Attribute;
/** @ignore */
export type Flag = core.Flag;
/** @ignore */
export type MouseButton = core.MouseButton;
/** @ignore */
export type TerminalEvent = core.TerminalEvent;
/** @ignore */
export type Window = core.Window;
