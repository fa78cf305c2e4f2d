import { presentMovie } from "../embeds/movie-page";
import { MOVIE_DOCUMENT_CHARSET } from "../extension/protocol";

/** A tab or a frame whose URL is a movie. The background relabelled it as text, so that no download would start. */
export function isMovieDocument(): boolean {
  return document.contentType === "text/plain" && document.characterSet.toLowerCase() === MOVIE_DOCUMENT_CHARSET;
}

function showMovie(): void {
  stop();
  presentMovie(document, location.href);
  document.title = decodeURIComponent(
    location.pathname
      .replace(/%(?![0-7][0-9a-f])/gi, "%25")
      .split("/")
      .pop() ?? "",
  );
}

/** Waits for the first bytes, and puts an embed in place of the text if they are a movie's. Chrome knows the character set only then. */
export function presentMovieDocument(): void {
  const observer = new MutationObserver(check);
  function check(): void {
    const start = document.body?.textContent?.slice(0, 3) ?? "";
    if (start.length < 3) return;
    observer.disconnect();
    if (isMovieDocument() && /^[FCZ]WS/.test(start)) showMovie();
  }
  observer.observe(document, { childList: true, subtree: true, characterData: true });
  check();
}
