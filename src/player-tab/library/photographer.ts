import type { FromPlayer, Showing, ToPlayer } from "../../extension/protocol";
import { relay } from "../../extension/relay";
import type { Opening } from "../opening";
import { sandboxFrame } from "../sandbox";

const TIMEOUT_MS = 60_000;

/** A picture of a movie that has not been played, from a hidden sandbox that can ask for nothing but its files. */
export async function photograph(opening: Opening, stop: AbortSignal): Promise<Blob | null> {
  const [url] = opening.urls;
  const showing: Showing = { url, flashVars: opening.flashVars, options: opening.options, hasFiles: true };
  const frame = Object.assign(sandboxFrame("allow-scripts"), { hidden: true });
  const done = new AbortController();
  const signal = AbortSignal.any([stop, done.signal, AbortSignal.timeout(TIMEOUT_MS)]);
  const post = (outgoing: ToPlayer) => frame.contentWindow?.postMessage(outgoing, "*");
  const picture = await new Promise<unknown>((resolve) => {
    async function receive(incoming: FromPlayer): Promise<void> {
      if (incoming.type === "picture") resolve(incoming.picture);
      else if (incoming.type === "ready") post({ type: "photograph", showing });
      else if (incoming.type === "call" && incoming.name === "welcome") post(await relay(incoming, url));
      else if (incoming.type === "readFile") {
        post({ type: "reply", id: incoming.id, result: await opening.read?.(incoming.url, url).catch(() => null) });
      }
    }
    signal.addEventListener("abort", resolve);
    addEventListener("message", (event) => event.source === frame.contentWindow && receive(event.data), { signal });
    if (signal.aborted) resolve(null);
    else document.body.append(frame);
  });
  done.abort();
  frame.remove();
  return picture instanceof Blob ? picture : null;
}
