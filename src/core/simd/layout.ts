// Where things lie in the module's memory, in bytes. Both the kernels and their callers are compiled with this file.

/** No row of pixels is longer. */
export const MAX_ROW = 0x10000;
/** A point as it is placed, and its edge. */
export const SCAN_BYTES_PER_POINT = 48;
export const RUN_BYTES = 32;
/** How many edge pixels of one shape are remembered; in the kernels, how many groups of four. */
export const SEAM_COUNT = 1 << 18;
export const SEAM_BYTES = 64;
/** Crossings count from here, where a double has 32 bits of fraction, and so its high word tells the column. */
export const CROSSING_ZERO = 1572864.0;
/** Added to a crossing, so that rounding it down finds the first sample at or after it. */
export const CROSSING_NUDGE = 1.0 - 1.0 / 262144;
/** A JPEG's Huffman codes of up to this length are looked up in a table. */
export const LOOKUP_BITS = 9;
export const MAX_CODE_BITS = 16;
/** A JPEG's Huffman table: its look-up table, then these parts. The symbols, 4,080 at most, follow their number. */
export const HUFFMAN_LIMITS = 2 << LOOKUP_BITS;
export const HUFFMAN_OFFSETS = HUFFMAN_LIMITS + 4 * (MAX_CODE_BITS + 1);
export const HUFFMAN_SYMBOLS = HUFFMAN_OFFSETS + 4 * (MAX_CODE_BITS + 1);
export const HUFFMAN_BYTES = HUFFMAN_SYMBOLS + 4 + 4080;
/** What PARAMETERS holds for each channel of a JPEG's scan. */
export const CHANNEL_WORDS = 7;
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
/** The most groups of four pixels that a band has, and some to spare. */
const MAX_GROUPS = MAX_ROW / 4 + 128;
export const RUNS = LINE + MAX_ROW * 8 + OVERRUN;
export const EDGE_GROUPS = RUNS + MAX_GROUPS * RUN_BYTES;
/** For each row of samples in a band, the offset of its first cell. */
export const ROW_CELLS = EDGE_GROUPS + MAX_GROUPS * RUN_BYTES;
/** The first edge of each band. It and the next two hold zeros between fills. */
export const BAND_STARTS = ROW_CELLS + 1024 + OVERRUN;
export const TOUCHED = BAND_STARTS + MAX_ROW * 4;
export const CELLS = TOUCHED + MAX_GROUPS;
export const SEAMS = CELLS + MAX_GROUPS * 64;
/** For each seam, the address of the slot that leads to it. */
export const SEAM_OWNERS = SEAMS + SEAM_COUNT * SEAM_BYTES;
/** All from here on is handed out by `Heap`. */
export const HEAP = SEAM_OWNERS + SEAM_COUNT * 4;
