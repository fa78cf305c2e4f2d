import { isWebUrl } from "../../common/http-rules";
import { pageDocument } from "../realm";

const OLD_POLICY_NAMES = new Map([
  ["never", "no-referrer"],
  ["always", "unsafe-url"],
  ["default", "strict-origin-when-cross-origin"],
  ["origin-when-crossorigin", "origin-when-cross-origin"],
]);

/** The page, after the documents that it takes its URL and its policy from when a script has written it. */
function lineage(page: Document = pageDocument()): Document[] {
  const parent = page.URL.startsWith("about:") && page.defaultView?.frameElement?.ownerDocument;
  return parent ? [...lineage(parent), page] : [page];
}

/** Flash Player named the movie that asked. The page asks for the first movie, and stands in for one without a server. */
export function referrerOf(movieUrl: string | null): string {
  const movie = URL.parse(movieUrl ?? "");
  return movie && isWebUrl(movie) ? movie.href : lineage()[0].URL;
}

/** The referrer policies that the page's markup names, in order. */
export function declaredReferrerPolicies(): string[] {
  const metas = lineage().flatMap((page) => [
    ...Document.prototype.querySelectorAll.call(page, "meta[name=referrer i]"),
  ]);
  const names = metas.map((meta) => meta.getAttribute("content")?.toLowerCase() ?? "");
  return names.map((name) => OLD_POLICY_NAMES.get(name) ?? name);
}
