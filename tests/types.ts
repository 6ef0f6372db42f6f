// Checked by `deno task check`, never run: every public type, written out a second time, so that
// none can change by accident. types/exact.ts says how they are compared.
import "./types/functions.ts";
import "./types/window.ts";
import "./types/values.ts";
import "./types/python.ts";
import "./types/widget.ts";
import "./types/menu.ts";
import "./types/form.ts";
import "./types/table.ts";
import "./types/text.ts";
import "./types/dialog.ts";
import "./types/chart.ts";
import "./types/keybar.ts";
import "./types/layout.ts";
import "./types/testing.ts";
import "./types/ffi.ts";
import "./types/usage.ts";
