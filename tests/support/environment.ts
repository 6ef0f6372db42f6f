// The tests, and the programs that they start, must not depend on the preferences of whoever runs them.
const COLOR = ["NO_COLOR", "FORCE_COLOR", "COLORTERM", "NCURSES_ASSUMED_COLORS"];
const OTHERS = ["ESCDELAY", "LC_ALL", "LC_CTYPE", "LINES", "COLUMNS", "NCURSES_NO_UTF8_ACS"];
for (const name of [...COLOR, ...OTHERS]) Deno.env.delete(name);
Deno.env.set("LANG", Deno.build.os === "darwin" ? "en_US.UTF-8" : "C.UTF-8");
// Temporary paths have to fit on a screen, and those of macOS are some 50 characters long.
if ((Deno.env.get("TMPDIR") ?? "").length > 20) Deno.env.set("TMPDIR", Deno.realPathSync("/tmp"));
