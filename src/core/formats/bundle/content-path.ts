function unescapeStep(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return step;
  }
}

/** The folders and the file that a URL's path names, or null if they would lead out of the top folder. */
function stepsOf({ pathname }: URL): string[] | null {
  const steps = pathname.split("/").flatMap((step) => unescapeStep(step).split("\\"));
  // The URL parser has resolved every `..` except those hidden behind an escaped slash.
  return steps.some((step) => /[/\0]/.test(step) || step === "..") ? null : steps.filter(Boolean);
}

/** The `file:` URL of a path in a game's top folder. */
export function contentUrl(path: string): string {
  return `file:///${path.split("/").map(encodeURIComponent).join("/")}`;
}

/**
 * The paths at which to look for a URL's file, in order. A leading slash meant the top of the movie's site, which may
 * be any folder on the way to the movie.
 */
export function contentPaths(url: URL, movieUrl = "file:///"): string[][] {
  const steps = stepsOf(url);
  const folders = stepsOf(new URL(".", movieUrl)) ?? [];
  return steps ? Array.from({ length: folders.length + 1 }, (_, depth) => [...folders.slice(0, depth), ...steps]) : [];
}

/** Movies were made on disks that ignore case, and some archives keep the escapes of the URLs that they came from. */
export function findSpelling(names: Iterable<string>, name: string): string | null {
  const wanted = name.normalize().toLowerCase();
  for (const other of names) {
    if ([other, unescapeStep(other)].some((spelling) => spelling.normalize().toLowerCase() === wanted)) return other;
  }
  return null;
}

export function findContent<File>(files: ReadonlyMap<string, File>, url: string, movieUrl?: string): File | null {
  if (!url.startsWith("file:") || !URL.canParse(url)) return null;
  for (const steps of contentPaths(new URL(url), movieUrl?.startsWith("file:") ? movieUrl : undefined)) {
    const path = steps.join("/");
    const name = files.has(path) ? path : findSpelling(files.keys(), path);
    if (name !== null) return files.get(name) ?? null;
  }
  return null;
}
