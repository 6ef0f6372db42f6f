/**
 * The class that charts extend. Through this alias `deno doc --lint` accepts `./chart` alone, without its
 * exporting `Drawing` a second time.
 * @module
 */

import * as layout from "../../layout.ts";

/** @ignore */
export const Drawing: typeof layout.Drawing = layout.Drawing;
/** @ignore */
export type Drawing = layout.Drawing;
