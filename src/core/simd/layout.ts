// Where things lie in the module's memory, in bytes. Both the kernels and their callers are compiled with this file.

/** No row of pixels is longer. */
export const MAX_ROW = 0x10000;
/** An edge, and its place in a list. */
export const SCAN_BYTES_PER_POINT = 36;
/** How many edge pixels of one shape are remembered. */
export const SEAM_COUNT = 1 << 18;
export const SEAM_BYTES = 24;
/** Kernels work on 16 bytes at a time, and may run this far past the end of anything. */
export const OVERRUN = 64;

/** The numbers that an operation takes. What lies below is the compiler's. */
export const PARAMETERS = 0x10000;
/** Eight by eight coefficients, and as much room after them. */
export const BLOCK = PARAMETERS + 512;
/** Colours to look up: a gradient's ramp, a glow's palette, or the four tables of `paletteMap`. */
export const COLORS = BLOCK + 512;
/** The colours of a stretch of one row. */
export const SPAN = COLORS + 4096 + OVERRUN;
/** Working room for one row. */
export const LINE = SPAN + MAX_ROW * 4 + OVERRUN;
export const RUNS = LINE + MAX_ROW * 8 + OVERRUN;
export const EDGE_PIXELS = RUNS + MAX_ROW * 12 + OVERRUN;
/** For each row of a band, a bit for each 64 pixels of which any was touched. The bits repeat after 4,096 pixels. */
export const GROUPS = EDGE_PIXELS + MAX_ROW * 12 + OVERRUN;
/** The first edge that starts in each row. It and the next two hold zeros between fills. */
export const ROW_STARTS = GROUPS + MAX_ROW / 8;
export const TOUCHED = ROW_STARTS + MAX_ROW * 4;
export const CELLS = TOUCHED + MAX_ROW + OVERRUN;
export const SEAMS = CELLS + MAX_ROW * 16;
/** All from here on is handed out by `Heap`. */
export const HEAP = SEAMS + SEAM_COUNT * SEAM_BYTES;
