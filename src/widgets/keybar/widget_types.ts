/**
 * The types of `./layout`, for a key bar's signatures, as in `core/types.ts`.
 * @module
 */

import type * as drawing from "../layout/drawing.ts";
import type * as focus from "../layout/focus.ts";
import type * as layout from "../layout/types.ts";

/** @ignore */
export type Drawing = drawing.Drawing;
/** @ignore */
export type Focus = focus.Focus;
/** @ignore */
export type Widget = layout.Widget;
