// The tables of ITU-T H.263. Words are for `PrefixCode`.
import { numbers } from "../../prefix-code";

/** By the bits of the macroblock type. */
export const INTRA_TYPE_WORDS = numbers(`
  0 0 0 0 3 9 10 11 0 0 0 0 17 65 66 67 0 0 0 0 513`);

export const INTER_TYPE_WORDS = numbers(`
  3 19 18 69 35 260 259 131 11 135 134 517 68 516 515 514 10 133 132 261 513 0 0 0 2050 8204 8206 8207`);

export const LUMA_PATTERN_WORDS = numbers(`
  19 37 36 25 35 23 66 27 34 67 21 26 20 24 22 7`);

/** By size in half samples. */
export const VECTOR_WORDS = numbers(`
  3 5 9 17 67 133 132 131 523 522 521 1041 1040 1039 1038 1037 1036 1035 1034 1033 1032 1031 1030 1029 1028 2055 2054
  2053 2052 2051 2050 4099 4098`);

/** Each has its entry in `RUNS` and `LEVELS`, except the last, which is the escape. */
export const COEFFICIENT_WORDS = numbers(`
  6 31 85 151 287 549 548 1057 1056 2055 2054 2080 14 84 286 1039 2081 4176 30 285 1038 4177 45 547 1037 44 546 4178
  43 1036 4179 83 1035 4180 82 1034 81 1033 80 1032 150 4181 149 148 284 283 545 544 543 542 541 540 539 538 2082 2083
  4182 4183 23 537 2053 79 2052 78 77 76 147 146 145 144 282 281 280 279 278 277 276 275 536 535 534 533 532 531 530
  529 1031 1030 1029 1028 2084 2085 2086 2087 4184 4185 4186 4187 4188 4189 4190 4191 131`);

export const RUNS = numbers(`
  0 0 0 0 0 0 0 0 0 0 0 0 1 1 1 1 1 1 2 2 2 2 3 3 3 4 4 4 5 5 5 6 6 6 7 7 8 8 9 9 10 10 11 12 13 14 15 16 17 18 19 20
  21 22 23 24 25 26 0 0 0 1 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33
  34 35 36 37 38 39 40`);

export const LEVELS = numbers(`
  1 2 3 4 5 6 7 8 9 10 11 12 1 2 3 4 5 6 1 2 3 4 1 2 3 1 2 3 1 2 3 1 2 3 1 2 1 2 1 2 1 2 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1
  1 1 2 3 1 2 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1`);

/** The words from this one on end their block. */
export const FIRST_LAST_COEFFICIENT = 58;

/** By quantizer. */
export const DEBLOCKING_STRENGTHS = numbers(`
  0 1 1 2 2 3 3 4 4 4 5 5 6 6 7 7 7 8 8 8 9 9 9 10 10 10 11 11 11 12 12 12`);
