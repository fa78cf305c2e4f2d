import { listen, pageDocument, pageWindow } from "../realm";

/** Through a `copy` event, because old sites are `http:` and have no `navigator.clipboard`. */
export function writeClipboard(text: string, html?: string): void {
  const lifetime = new AbortController();
  const onCopy = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    if (html !== undefined) event.clipboardData?.setData("text/html", html);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  listen(pageWindow(), "copy", onCopy, { capture: true, signal: lifetime.signal });
  const copied = Document.prototype.execCommand.call(pageDocument(), "copy");
  lifetime.abort();
  if (!copied)
    pageWindow()
      .navigator.clipboard?.writeText(text)
      .catch(() => {});
}
