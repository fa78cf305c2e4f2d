function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The last part of a URL's path, as a person would read it. */
export function fileNameOf(url: string): string {
  return /^(data|blob):/.test(url) ? "" : unescaped(url.split(/[?#]/)[0].split("/").pop() ?? "");
}

/** A URL without its query, or for a `file:` URL the path in the folder that was opened. */
export function readablePath(url: string): string {
  return unescaped(url.split(/[?#]/)[0].replace(/^file:\/*/, ""));
}
