import { BundleError, INFORMATION_FILE } from "./error";

export const CONTENT_FOLDER = "content";

export interface BundleFiles<File> {
  readonly information: File;
  /** By path below `content/`. */
  readonly content: Map<string, File>;
}

/** The folder that holds the information file: the top one, or the one below it when the enclosing folder was zipped. */
export function bundleRoot(paths: Iterable<string>): string | null {
  const roots = [...paths]
    .filter((path) => path === INFORMATION_FILE || path.slice(path.indexOf("/") + 1) === INFORMATION_FILE)
    .map((path) => path.slice(0, -INFORMATION_FILE.length));
  return roots.includes("") ? "" : (roots[0] ?? null);
}

export function bundleFiles<File>(files: ReadonlyMap<string, File>): BundleFiles<File> {
  const root = bundleRoot(files.keys());
  const information = root === null ? undefined : files.get(root + INFORMATION_FILE);
  if (information === undefined) throw new BundleError("noInformation");
  const prefix = `${root}${CONTENT_FOLDER}/`;
  const inside = [...files].filter(([path]) => path.startsWith(prefix) && !path.split("/").includes(".."));
  return { information, content: new Map(inside.map(([path, file]) => [path.slice(prefix.length), file])) };
}
