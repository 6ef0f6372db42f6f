// Colours with a contrast of at least 3 to 1 on both black and white. A terminal's own cyan, yellow and
// green are too pale for a white background.
export const BLUE = 32, GREEN = 28, ORANGE = 166, PURPLE = 133, RED = 160;
