/** The last part of a URL's path, as a person would read it. */
export function fileNameOf(url: string): string {
  const name = /^(data|blob):/.test(url) ? "" : (url.split(/[?#]/)[0].split("/").pop() ?? "");
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
