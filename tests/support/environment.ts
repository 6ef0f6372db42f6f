// The tests, and the programs that they start, must not depend on the preferences of whoever runs them.
const COLOR = ["NO_COLOR", "FORCE_COLOR", "COLORTERM", "NCURSES_ASSUMED_COLORS"];
const OTHERS = ["ESCDELAY", "LC_ALL", "LC_CTYPE", "LINES", "COLUMNS", "NCURSES_NO_UTF8_ACS"];
for (const name of [...COLOR, ...OTHERS]) Deno.env.delete(name);
Deno.env.set("LANG", Deno.build.os === "darwin" ? "en_US.UTF-8" : "C.UTF-8");
