/** Which browser this build is for. Set in the background and in the extension's pages. */
declare const BROWSER: "chrome" | "firefox";

/** Set by `npm run build -- --interpreter-only`, for a store that refuses compiled bytecode. */
declare const INTERPRETER_ONLY: boolean;
