import { BundleError } from "../core/formats/bundle/error";
import { message } from "../extension/i18n";

const STALL_MS = 30_000;
const MAX_BYTES = 1024 * 1024 * 1024;

export interface DownloadWatcher {
  /** Ends the download, when the user opens something else. */
  readonly signal: AbortSignal;
  /** `total` is 0 when the server does not say. */
  progress(loaded: number, total: number): void;
}

async function readBody(response: Response, onChunk: (loaded: number) => void): Promise<Blob> {
  let loaded = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      loaded += chunk.length;
      onChunk(loaded);
      output.enqueue(chunk);
    },
  });
  return new Response(response.body?.pipeThrough(counter)).blob();
}

/** A zip or a projector, which is of use only when whole. */
export async function downloadWhole(url: URL, watcher: DownloadWatcher): Promise<Blob> {
  const halt = new AbortController();
  const signal = AbortSignal.any([halt.signal, watcher.signal]);
  const problem = (key: Parameters<typeof message>[0]) => new Error(message(key, url.host));
  const failWith = (key: "refusal_unreachable" | "refusal_cut") => () =>
    Promise.reject(halt.signal.reason ?? problem(key));
  const awaitBytes = () => setTimeout(() => halt.abort(problem("refusal_stalled")), STALL_MS);
  let timer = awaitBytes();
  try {
    const response = await fetch(url, { credentials: "omit", signal }).catch(failWith("refusal_unreachable"));
    if (response.status === 404 && /\.ruf$/i.test(url.pathname)) throw new BundleError("missing", url.href);
    if (!response.ok) throw new Error(message("refusal_status", url.host, response.status));
    const total = Number(response.headers.get("content-length"));
    const onChunk = (loaded: number) => {
      clearTimeout(timer);
      timer = awaitBytes();
      if (loaded > MAX_BYTES) halt.abort(problem("refusal_tooLarge"));
      watcher.progress(loaded, total >= loaded ? total : 0);
    };
    return await readBody(response, onChunk).catch(failWith("refusal_cut"));
  } finally {
    clearTimeout(timer);
  }
}
