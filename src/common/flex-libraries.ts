import { parseUrl, withoutQuery } from "../core/net/url";

/** Adobe's largest is under 1 MB. */
export const MAX_LIBRARY_BYTES = 4 * 1024 * 1024;

/** Where the folder `mirror` would have the library at `url`. Of that, only a plain file name counts. */
export function mirrorUrlOf(mirror: string, url: string): string | null {
  const name = /\/(\w[\w.-]{0,100}\.swz)$/i.exec(withoutQuery(url))?.[1];
  const folder = withoutQuery(mirror).replace(/\/?$/, "/");
  return name && mirror ? (parseUrl(name, folder)?.href ?? null) : null;
}
