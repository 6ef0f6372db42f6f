/**
 * The bits of a mouse mask, and of the `bstate` that `getmouse` returns.
 * @module
 */

/** Button 1 (the left button) was released. */
export const BUTTON1_RELEASED = 0x1;
/** Button 1 (the left button) was pressed. */
export const BUTTON1_PRESSED = 0x2;
/** Button 1 (the left button) was clicked. */
export const BUTTON1_CLICKED = 0x4;
/** Button 1 (the left button) was clicked twice. */
export const BUTTON1_DOUBLE_CLICKED = 0x8;
/** Button 1 (the left button) was clicked three times. */
export const BUTTON1_TRIPLE_CLICKED = 0x10;
/** Button 2 (the middle button) was released. */
export const BUTTON2_RELEASED = 0x20;
/** Button 2 (the middle button) was pressed. */
export const BUTTON2_PRESSED = 0x40;
/** Button 2 (the middle button) was clicked. */
export const BUTTON2_CLICKED = 0x80;
/** Button 2 (the middle button) was clicked twice. */
export const BUTTON2_DOUBLE_CLICKED = 0x100;
/** Button 2 (the middle button) was clicked three times. */
export const BUTTON2_TRIPLE_CLICKED = 0x200;
/** Button 3 (the right button) was released. */
export const BUTTON3_RELEASED = 0x400;
/** Button 3 (the right button) was pressed. */
export const BUTTON3_PRESSED = 0x800;
/** Button 3 (the right button) was clicked. */
export const BUTTON3_CLICKED = 0x1000;
/** Button 3 (the right button) was clicked twice. */
export const BUTTON3_DOUBLE_CLICKED = 0x2000;
/** Button 3 (the right button) was clicked three times. */
export const BUTTON3_TRIPLE_CLICKED = 0x4000;
/** Button 4 (wheel up) was released. */
export const BUTTON4_RELEASED = 0x8000;
/** Button 4 (wheel up) was pressed. */
export const BUTTON4_PRESSED = 0x10000;
/** Button 4 (wheel up) was clicked. */
export const BUTTON4_CLICKED = 0x20000;
/** Button 4 (wheel up) was clicked twice. */
export const BUTTON4_DOUBLE_CLICKED = 0x40000;
/** Button 4 (wheel up) was clicked three times. */
export const BUTTON4_TRIPLE_CLICKED = 0x80000;
/** Button 5 (wheel down) was released. */
export const BUTTON5_RELEASED = 0x100000;
/** Button 5 (wheel down) was pressed. */
export const BUTTON5_PRESSED = 0x200000;
/** Button 5 (wheel down) was clicked. */
export const BUTTON5_CLICKED = 0x400000;
/** Button 5 (wheel down) was clicked twice. */
export const BUTTON5_DOUBLE_CLICKED = 0x800000;
/** Button 5 (wheel down) was clicked three times. */
export const BUTTON5_TRIPLE_CLICKED = 0x1000000;
/** Control was held. */
export const BUTTON_CTRL = 0x2000000;
/** Shift was held. */
export const BUTTON_SHIFT = 0x4000000;
/** Alt was held. */
export const BUTTON_ALT = 0x8000000;
/** The mouse moved. */
export const REPORT_MOUSE_POSITION = 0x10000000;
/** Every event but movement. */
export const ALL_MOUSE_EVENTS = 0xfffffff;
