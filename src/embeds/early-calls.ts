/** On an element whose player is still loading: the calls that the page has made so far. */
export const EARLY_CALLS = Symbol.for("afterglow/early-calls");

export type EarlyCall = readonly [name: string, args: unknown[]];

export const PLUGIN_VERSION = "WIN 32,0,0,465";
