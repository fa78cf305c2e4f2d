import type { Page, PageValue } from "../host/page";
import { parseUrl } from "../net/url";

/** Anything longer is a program, and wants more than an address. */
const MAX_QUESTION_LENGTH = 160;
const ADDRESS =
  /\b(?:location(?:\.(href|hostname|host|protocol|pathname|origin))?|document\.(URL|domain|referrer))\b(?!\s*=[^=])(?!\.(?!toString))/;

/** The answer, if the call only asks where the page is. Nothing is evaluated. */
function addressAsked(name: string, [argument]: PageValue[], address: URL): string | null {
  const question = name === "eval" ? String(argument) : name;
  const match = question.length > MAX_QUESTION_LENGTH ? null : ADDRESS.exec(question);
  if (match === null) return null;
  const part = match[2] === "domain" ? "hostname" : (match[1] ?? "href");
  return address[part as "href"];
}

/** `page`, but at `url` for a movie that asks. With `isImitated` a movie finds a page even where there is none. */
export function standInPage(page: Page, url: () => string, isImitated: boolean): Page {
  const isMadeUp = isImitated && !page.available;
  return {
    available: page.available || isImitated,
    scriptAccess: page.scriptAccess,
    get objectId() {
      return page.objectId;
    },
    get url() {
      return page.url ?? (isMadeUp ? url() : null);
    },
    allowsScripting: (movieUrl) => isMadeUp || page.allowsScripting(movieUrl),
    call(name, args) {
      const address = parseUrl(url());
      return (address && addressAsked(name, args, address)) ?? page.call(name, args);
    },
    expose: (name, callback) => page.expose(name, callback),
    fsCommand: (command, argument) => page.fsCommand(command, argument),
  };
}
