/**
 * The main entry point's types, for the signatures of the other entry points. Through these aliases
 * `deno doc --lint` accepts each of them alone, without their exporting the types a second time.
 * @module
 */

import type * as window from "./api/window.ts";
import type * as args from "./arguments.ts";
import type * as attribute from "./draw/attribute.ts";
import type * as cells from "./draw/complexchar.ts";
import type * as events from "./input/event_types.ts";

/** @ignore */
export type AbortOptions = events.AbortOptions;
/** @ignore */
export type Attribute = attribute.Attribute;
/** @ignore */
export type complexchar = cells.complexchar;
/** @ignore */
export type Flag = args.Flag;
/** @ignore */
export type MouseButton = events.MouseButton;
/** @ignore */
export type TerminalEvent = events.TerminalEvent;
/** @ignore */
export type Window = window.Window;
