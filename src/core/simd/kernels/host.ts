/** Asks JavaScript to write the colours of `count` pixels of a row to SPAN. */
export declare function readSpan(x: i32, y: i32, count: i32): void;
