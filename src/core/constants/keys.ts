/**
 * The codes that `getch` gives for keys that are not characters.
 * @module
 */

/** The lowest key code. */
export const KEY_MIN = 257;
/** Break key. */
export const KEY_BREAK = 257;
/** Down arrow. */
export const KEY_DOWN = 258;
/** Up arrow. */
export const KEY_UP = 259;
/** Left arrow. */
export const KEY_LEFT = 260;
/** Right arrow. */
export const KEY_RIGHT = 261;
/** Home. */
export const KEY_HOME = 262;
/** Backspace. Some terminals send 8 or 127 instead. */
export const KEY_BACKSPACE = 263;
/** Function key 0. */
export const KEY_F0 = 264;
/** Function key 1. */
export const KEY_F1 = 265;
/** Function key 2. */
export const KEY_F2 = 266;
/** Function key 3. */
export const KEY_F3 = 267;
/** Function key 4. */
export const KEY_F4 = 268;
/** Function key 5. */
export const KEY_F5 = 269;
/** Function key 6. */
export const KEY_F6 = 270;
/** Function key 7. */
export const KEY_F7 = 271;
/** Function key 8. */
export const KEY_F8 = 272;
/** Function key 9. */
export const KEY_F9 = 273;
/** Function key 10. */
export const KEY_F10 = 274;
/** Function key 11. */
export const KEY_F11 = 275;
/** Function key 12. */
export const KEY_F12 = 276;
/** Function key 13. */
export const KEY_F13 = 277;
/** Function key 14. */
export const KEY_F14 = 278;
/** Function key 15. */
export const KEY_F15 = 279;
/** Function key 16. */
export const KEY_F16 = 280;
/** Function key 17. */
export const KEY_F17 = 281;
/** Function key 18. */
export const KEY_F18 = 282;
/** Function key 19. */
export const KEY_F19 = 283;
/** Function key 20. */
export const KEY_F20 = 284;
/** Function key 21. */
export const KEY_F21 = 285;
/** Function key 22. */
export const KEY_F22 = 286;
/** Function key 23. */
export const KEY_F23 = 287;
/** Function key 24. */
export const KEY_F24 = 288;
/** Function key 25. */
export const KEY_F25 = 289;
/** Function key 26. */
export const KEY_F26 = 290;
/** Function key 27. */
export const KEY_F27 = 291;
/** Function key 28. */
export const KEY_F28 = 292;
/** Function key 29. */
export const KEY_F29 = 293;
/** Function key 30. */
export const KEY_F30 = 294;
/** Function key 31. */
export const KEY_F31 = 295;
/** Function key 32. */
export const KEY_F32 = 296;
/** Function key 33. */
export const KEY_F33 = 297;
/** Function key 34. */
export const KEY_F34 = 298;
/** Function key 35. */
export const KEY_F35 = 299;
/** Function key 36. */
export const KEY_F36 = 300;
/** Function key 37. */
export const KEY_F37 = 301;
/** Function key 38. */
export const KEY_F38 = 302;
/** Function key 39. */
export const KEY_F39 = 303;
/** Function key 40. */
export const KEY_F40 = 304;
/** Function key 41. */
export const KEY_F41 = 305;
/** Function key 42. */
export const KEY_F42 = 306;
/** Function key 43. */
export const KEY_F43 = 307;
/** Function key 44. */
export const KEY_F44 = 308;
/** Function key 45. */
export const KEY_F45 = 309;
/** Function key 46. */
export const KEY_F46 = 310;
/** Function key 47. */
export const KEY_F47 = 311;
/** Function key 48. */
export const KEY_F48 = 312;
/** Function key 49. */
export const KEY_F49 = 313;
/** Function key 50. */
export const KEY_F50 = 314;
/** Function key 51. */
export const KEY_F51 = 315;
/** Function key 52. */
export const KEY_F52 = 316;
/** Function key 53. */
export const KEY_F53 = 317;
/** Function key 54. */
export const KEY_F54 = 318;
/** Function key 55. */
export const KEY_F55 = 319;
/** Function key 56. */
export const KEY_F56 = 320;
/** Function key 57. */
export const KEY_F57 = 321;
/** Function key 58. */
export const KEY_F58 = 322;
/** Function key 59. */
export const KEY_F59 = 323;
/** Function key 60. */
export const KEY_F60 = 324;
/** Function key 61. */
export const KEY_F61 = 325;
/** Function key 62. */
export const KEY_F62 = 326;
/** Function key 63. */
export const KEY_F63 = 327;
/** Delete line. */
export const KEY_DL = 328;
/** Insert line. */
export const KEY_IL = 329;
/** Delete. */
export const KEY_DC = 330;
/** Insert. */
export const KEY_IC = 331;
/** Leave insert mode. */
export const KEY_EIC = 332;
/** Clear screen. */
export const KEY_CLEAR = 333;
/** Clear to the end of the screen. */
export const KEY_EOS = 334;
/** Clear to the end of the line. */
export const KEY_EOL = 335;
/** Scroll forward; Shift and the down arrow on xterm. */
export const KEY_SF = 336;
/** Scroll backward; Shift and the up arrow on xterm. */
export const KEY_SR = 337;
/** Page Down. */
export const KEY_NPAGE = 338;
/** Page Up. */
export const KEY_PPAGE = 339;
/** Set tab. */
export const KEY_STAB = 340;
/** Clear tab. */
export const KEY_CTAB = 341;
/** Clear all tabs. */
export const KEY_CATAB = 342;
/** The keypad's Enter. The main Enter key gives 10. */
export const KEY_ENTER = 343;
/** Soft reset. */
export const KEY_SRESET = 344;
/** Hard reset. */
export const KEY_RESET = 345;
/** The Print key. */
export const KEY_PRINT = 346;
/** Lower left, or home down. */
export const KEY_LL = 347;
/** Upper left of the keypad. */
export const KEY_A1 = 348;
/** Upper right of the keypad. */
export const KEY_A3 = 349;
/** Centre of the keypad. */
export const KEY_B2 = 350;
/** Lower left of the keypad. */
export const KEY_C1 = 351;
/** Lower right of the keypad. */
export const KEY_C3 = 352;
/** Shift and Tab. */
export const KEY_BTAB = 353;
/** Begin. */
export const KEY_BEG = 354;
/** The Cancel key. */
export const KEY_CANCEL = 355;
/** The Close key. */
export const KEY_CLOSE = 356;
/** The Command key. */
export const KEY_COMMAND = 357;
/** The Copy key. */
export const KEY_COPY = 358;
/** The Create key. */
export const KEY_CREATE = 359;
/** The End key. */
export const KEY_END = 360;
/** The Exit key. */
export const KEY_EXIT = 361;
/** The Find key. */
export const KEY_FIND = 362;
/** The Help key. */
export const KEY_HELP = 363;
/** The Mark key. */
export const KEY_MARK = 364;
/** The Message key. */
export const KEY_MESSAGE = 365;
/** The Move key. */
export const KEY_MOVE = 366;
/** The Next key. */
export const KEY_NEXT = 367;
/** The Open key. */
export const KEY_OPEN = 368;
/** The Options key. */
export const KEY_OPTIONS = 369;
/** The Previous key. */
export const KEY_PREVIOUS = 370;
/** The Redo key. */
export const KEY_REDO = 371;
/** The Reference key. */
export const KEY_REFERENCE = 372;
/** The Refresh key. */
export const KEY_REFRESH = 373;
/** The Replace key. */
export const KEY_REPLACE = 374;
/** The Restart key. */
export const KEY_RESTART = 375;
/** The Resume key. */
export const KEY_RESUME = 376;
/** The Save key. */
export const KEY_SAVE = 377;
/** Shift and Begin. */
export const KEY_SBEG = 378;
/** Shift and Cancel. */
export const KEY_SCANCEL = 379;
/** Shift and Command. */
export const KEY_SCOMMAND = 380;
/** Shift and Copy. */
export const KEY_SCOPY = 381;
/** Shift and Create. */
export const KEY_SCREATE = 382;
/** Shift and Delete. */
export const KEY_SDC = 383;
/** Shift and Delete line. */
export const KEY_SDL = 384;
/** The Select key. */
export const KEY_SELECT = 385;
/** Shift and End. */
export const KEY_SEND = 386;
/** Shift and Clear line. */
export const KEY_SEOL = 387;
/** Shift and Exit. */
export const KEY_SEXIT = 388;
/** Shift and Find. */
export const KEY_SFIND = 389;
/** Shift and Help. */
export const KEY_SHELP = 390;
/** Shift and Home. */
export const KEY_SHOME = 391;
/** Shift and Insert. */
export const KEY_SIC = 392;
/** Shift and the left arrow. */
export const KEY_SLEFT = 393;
/** Shift and Message. */
export const KEY_SMESSAGE = 394;
/** Shift and Move. */
export const KEY_SMOVE = 395;
/** Shift and Next. */
export const KEY_SNEXT = 396;
/** Shift and Options. */
export const KEY_SOPTIONS = 397;
/** Shift and Previous. */
export const KEY_SPREVIOUS = 398;
/** Shift and Print. */
export const KEY_SPRINT = 399;
/** Shift and Redo. */
export const KEY_SREDO = 400;
/** Shift and Replace. */
export const KEY_SREPLACE = 401;
/** Shift and the right arrow. */
export const KEY_SRIGHT = 402;
/** Shift and Resume. */
export const KEY_SRSUME = 403;
/** Shift and Save. */
export const KEY_SSAVE = 404;
/** Shift and Suspend. */
export const KEY_SSUSPEND = 405;
/** Shift and Undo. */
export const KEY_SUNDO = 406;
/** The Suspend key. */
export const KEY_SUSPEND = 407;
/** The Undo key. */
export const KEY_UNDO = 408;
/** A mouse event is waiting for `getmouse`. */
export const KEY_MOUSE = 409;
/** The terminal was resized. */
export const KEY_RESIZE = 410;
/** The highest standard key code. A terminal's extended keys lie above it. */
export const KEY_MAX = 511;
