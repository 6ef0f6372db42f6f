/**
 * Struct layouts of the ncurses 6 ABI on 64-bit systems, as byte offsets.
 * @module
 */

/** `cchar_t`. A library without extended colours has no `ext_color`, and a size of 24. */
export const CCHAR_T = { attr: 0, chars: 4, ext_color: 24, size: 28 } as const;

/** `MEVENT`. */
export const MEVENT = { id: 0, x: 4, y: 8, z: 12, bstate: 16, size: 20 } as const;

/** `WINDOW`. A library without extended colours has no `_color`, and a size of 112. */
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

/** `struct ldat`, one line of a window. No header has it, so it is probed on the first screen. */
export const LINE_STRUCT = { text: 0, firstchar: 8, lastchar: 10, size: 16 } as const;
