/** An escape sequence that sets a terminal's colour, or its bold or underline. */
export const COLOUR_SEQUENCE = /\x1B\[[\d;:]{0,64}m/g;
