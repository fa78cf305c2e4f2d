import { listen, pageDocument, pageWindow } from "../realm";

/** What a movie has copied, for as long as nothing else can have taken its place on the clipboard. */
let ownCopy: string | null = null;

function remember(text: string): void {
  if (ownCopy === null) {
    const lifetime = new AbortController();
    const { signal } = lifetime;
    const forget = () => {
      ownCopy = null;
      lifetime.abort();
    };
    listen(pageWindow(), "blur", forget, { signal });
    for (const type of ["copy", "cut"] as const) listen(pageDocument(), type, forget, { signal, capture: true });
  }
  ownCopy = text;
}

/** For a menu's Paste. Null where the browser shows the clipboard only to the keyboard's, as on any `http:` page. */
export async function readClipboard(): Promise<string | null> {
  const { clipboard } = pageWindow().navigator;
  return ownCopy ?? (await clipboard?.readText().catch(() => null)) ?? null;
}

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
  remember(text);
  if (!copied)
    pageWindow()
      .navigator.clipboard?.writeText(text)
      .catch(() => {});
}
