/**
 * Every public variable of libncursesw and libtinfo, with its C type. For an array, the address of
 * the variable is the address of its first element.
 */
export const NCURSES_VARIABLES = {
  // curses_variables(3ncurses)
  COLORS: "int",
  COLOR_PAIRS: "int",
  COLS: "int",
  ESCDELAY: "int",
  LINES: "int",
  TABSIZE: "int",
  acs_map: "chtype[]",
  curscr: "WINDOW *",
  newscr: "WINDOW *",
  stdscr: "WINDOW *",
  // terminfo_variables(3ncurses)
  SP: "SCREEN *",
  boolcodes: "const char *const[]",
  boolfnames: "const char *const[]",
  boolnames: "const char *const[]",
  cur_term: "TERMINAL *",
  numcodes: "const char *const[]",
  numfnames: "const char *const[]",
  numnames: "const char *const[]",
  strcodes: "const char *const[]",
  strfnames: "const char *const[]",
  strnames: "const char *const[]",
  ttytype: "char[]",
  // termcap(3ncurses)
  BC: "char *",
  PC: "char",
  UP: "char *",
  ospeed: "short",
} as const;

/** Every public variable of libformw, with its C type. */
export const FORM_VARIABLES = {
  // form_variables(3form)
  TYPE_ALNUM: "FIELDTYPE *",
  TYPE_ALPHA: "FIELDTYPE *",
  TYPE_ENUM: "FIELDTYPE *",
  TYPE_INTEGER: "FIELDTYPE *",
  TYPE_IPV4: "FIELDTYPE *",
  TYPE_NUMERIC: "FIELDTYPE *",
  TYPE_REGEXP: "FIELDTYPE *",
} as const;
