/**
 * Struct layouts of the ncurses 6 ABI on 64-bit systems, as byte offsets.
 * @module
 */

/** `cchar_t`. In some builds, such as that of macOS 14, it has no `ext_color`, and a size of 24. */
export const CCHAR_T = { attr: 0, chars: 4, ext_color: 24, size: 28 } as const;

/** `MEVENT`. */
export const MEVENT = { id: 0, x: 4, y: 8, z: 12, bstate: 16, size: 20 } as const;

/**
 * `WINDOW`. Where cells have no `ext_color` it has no `_color`, and a size of 112. A reentrant
 * build, such as openSUSE's, has other offsets altogether.
 */
export const WINDOW_STRUCT = {
  _cury: 0,
  _curx: 2,
  _maxy: 4,
  _maxx: 6,
  _begy: 8,
  _begx: 10,
  _flags: 12,
  _attrs: 16,
  _bkgd: 20,
  _notimeout: 24,
  _clear: 25,
  _leaveok: 26,
  _scroll: 27,
  _idlok: 28,
  _idcok: 29,
  _immed: 30,
  _sync: 31,
  _use_keypad: 32,
  _delay: 36,
  _line: 40,
  _regtop: 48,
  _regbottom: 50,
  _parx: 52,
  _pary: 56,
  _parent: 64,
  _pad: 72,
  _yoffset: 84,
  _bkgrnd: 88,
  _color: 116,
  size: 120,
} as const;

/** Bits of `WINDOW._flags`. */
export const WINDOW_FLAGS = {
  _SUBWIN: 0x01,
  _ISPAD: 0x10,
  _HASMOVED: 0x20,
  _WRAPPED: 0x40,
} as const;

/** One way in which ncurses lays out a window. */
export interface WindowLayout {
  /** The size of `NCURSES_SIZE_T`, the type of every coordinate. */
  readonly coordinate: 2 | 4;
  readonly window: Readonly<Record<keyof typeof WINDOW_STRUCT, number>>;
  /** `struct ldat`, one line of a window, which no header has. */
  readonly line: Readonly<Record<"text" | "firstchar" | "lastchar" | "size", number>>;
}

/** Every layout that is known, the smallest first. */
export const WINDOW_LAYOUTS: Readonly<Record<"usual" | "reentrant", WindowLayout>> = {
  usual: {
    coordinate: 2,
    window: WINDOW_STRUCT,
    line: { text: 0, firstchar: 8, lastchar: 10, size: 16 },
  },
  reentrant: {
    coordinate: 4,
    window: {
      _cury: 0,
      _curx: 4,
      _maxy: 8,
      _maxx: 12,
      _begy: 16,
      _begx: 20,
      _flags: 24,
      _attrs: 28,
      _bkgd: 32,
      _notimeout: 36,
      _clear: 37,
      _leaveok: 38,
      _scroll: 39,
      _idlok: 40,
      _idcok: 41,
      _immed: 42,
      _sync: 43,
      _use_keypad: 44,
      _delay: 48,
      _line: 56,
      _regtop: 64,
      _regbottom: 68,
      _parx: 72,
      _pary: 76,
      _parent: 80,
      _pad: 88,
      _yoffset: 112,
      _bkgrnd: 116,
      _color: 144,
      size: 152,
    },
    line: { text: 0, firstchar: 8, lastchar: 12, size: 24 },
  },
};
