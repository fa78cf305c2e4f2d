/** What crosses between a movie and its page: plain data, copied. Objects are Maps, so that no key is special. */
export type PageValue = undefined | null | boolean | number | string | Date | PageValue[] | Map<string, PageValue>;

export type PageCallback = (...args: PageValue[]) => PageValue;

/** Thrown by `call` when the page's function throws, and by a callback when the movie's does. */
export class PageScriptError extends Error {}

/** The page around the movie. */
export interface Page {
  /** Whether there is a page that ExternalInterface can talk to. */
  readonly available: boolean;
  /** Whether `allowScriptAccess` lets the movie from this URL script the page. */
  allowsScripting(movieUrl: string): boolean;
  /** The value of `allowScriptAccess`, for the text of errors. */
  readonly scriptAccess?: string;
  /** The `id` or `name` of the element. */
  readonly objectId: string | null;
  readonly url: string | null;
  call(name: string, args: PageValue[]): PageValue;
  /** Offers a function of the movie on the element, or withdraws it. */
  expose(name: string, callback: PageCallback | null): void;
  fsCommand(command: string, argument: string): void;
}
