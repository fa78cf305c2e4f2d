// The messages of V8 and of SpiderMonkey for the errors that a movie can bring about in our code.
export const STACK_FULL = /call stack|too much recursion/;
export const MEMORY_FULL = /allocation (failed|size overflow)|Invalid string length|out of memory/;
