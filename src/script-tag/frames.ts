import { isMoviePath } from "../embeds/flash-element";
import { presentMovie } from "../embeds/movie-page";
import { GLOBALS, globalOf } from "./config";
import type { OwnFiles } from "./own-files";

/** On a document in which the script has run. Not on its window, which a frame's next document may inherit. */
export const STARTED = Symbol.for("afterglow/started");

const BLANK = "about:blank";

/** Carries the script into the frames that the page can reach, which are those of its own origin. */
export class Frames {
  /** Each with the `src` that it had when it was last seen. */
  private readonly sources = new WeakMap<HTMLIFrameElement, string>();

  constructor(private readonly files: OwnFiles) {}

  consider(frame: HTMLIFrameElement): void {
    const known = this.sources.get(frame);
    if (known === frame.src) return;
    this.sources.set(frame, frame.src);
    if (known === undefined) frame.addEventListener("load", () => this.enter(frame));
    // The browser would download the movie. A blank page takes its place, and gets an embed as it loads.
    if (showsMovie(frame)) frame.contentWindow?.location.replace(BLANK);
    else if (!willLoad(frame)) this.enter(frame);
  }

  private enter(frame: HTMLIFrameElement): void {
    const { contentDocument: inner, contentWindow: view } = frame;
    if (!inner?.documentElement || !view || STARTED in inner) return;
    if (showsMovie(frame) && inner.URL === BLANK)
      presentMovie(inner, frame.src, { allowscriptaccess: "never", base: ".", allowfullscreen: "true" });
    for (const name of GLOBALS) globalOf(name, view).config ??= globalOf(name).config;
    // A frame's own policy may forbid the script.
    this.files.loadSelf(inner).catch(() => {});
  }
}

function showsMovie(frame: HTMLIFrameElement): boolean {
  return !frame.srcdoc && /^https?:/.test(frame.src) && isMoviePath(frame.src);
}

/** A frame that a script writes in may never be closed, and so never load. */
function willLoad({ src, srcdoc, contentDocument }: HTMLIFrameElement): boolean {
  if (!srcdoc && /^(about:|javascript:|$)/.test(src)) return false;
  return contentDocument?.URL === BLANK || contentDocument?.readyState !== "complete";
}
