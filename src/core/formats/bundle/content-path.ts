function unescapeStep(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return step;
  }
}

/** The path below `content/` that a `file:` URL names, or null if it would lead elsewhere. */
function contentPath(url: string): string | null {
  const parsed = URL.canParse(url) ? new URL(url) : null;
  if (parsed?.protocol !== "file:") return null;
  const steps = parsed.pathname.split("/").filter(Boolean).map(unescapeStep);
  // The URL parser has resolved every `..` except those hidden behind an escaped slash.
  return steps.some((step) => /[/\\\0]/.test(step) || step === "..") ? null : steps.join("/");
}

/** Movies were made on disks that ignore case, and some archives keep the escapes of the URLs that they came from. */
export function findContent<File>(files: ReadonlyMap<string, File>, url: string): File | null {
  const path = contentPath(url);
  if (path === null) return null;
  const exact = files.get(path);
  if (exact !== undefined) return exact;
  const wanted = path.normalize().toLowerCase();
  for (const [name, file] of files) {
    if ([name, unescapeStep(name)].some((spelling) => spelling.normalize().toLowerCase() === wanted)) return file;
  }
  return null;
}
