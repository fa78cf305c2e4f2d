/** On an element whose player is still loading: the calls that the page has made so far. */
export const EARLY_CALLS = Symbol.for("afterglow/early-calls");

/** On such an element, once the page has called its `focus`: the page's active element after that call. */
export const EARLY_FOCUS = Symbol.for("afterglow/early-focus");

export type EarlyCall = readonly [name: string, args: unknown[]];

export const PLUGIN_VERSION = "WIN 32,0,0,465";
