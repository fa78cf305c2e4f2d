import { openWebSocket, type Wire, type WireListener } from "../../common/web-socket";
import { ownHeaders } from "../broker/own-headers";
import { createQueue } from "../queue";
import { WIRE_CHANNEL, type WireMessage, WORKER_LOCK } from "./offscreen-protocol";

type Opener = typeof openWebSocket;

const HANDSHAKE_MS = 20_000;

async function startOffscreen(): Promise<Opener> {
  await new Promise((held) => navigator.locks.request(WORKER_LOCK, (lock) => new Promise(() => held(lock))));
  // That of an earlier worker may not have closed yet.
  await chrome.offscreen.closeDocument().catch(() => {});
  await chrome.offscreen.createDocument({
    url: "src/background/sockets/offscreen.html",
    // Chrome's list has no reason for this. This is the nearest that does not close the document by itself.
    reasons: ["WORKERS"],
    justification: "Holds the WebSockets to the user's socket proxy, so that they do not carry the extension's origin.",
  });
  const channel = new BroadcastChannel(WIRE_CHANNEL);
  const post = (message: WireMessage) => channel.postMessage(message);
  const listeners = new Map<number, WireListener>();
  let lastId = 0;
  channel.onmessage = ({ data: message }: MessageEvent<WireMessage>) => {
    const listener = listeners.get(message.id);
    if (message.type === "data") listener?.data(message.bytes);
    else if (message.type === "open") listener?.open();
    else if (listeners.delete(message.id)) listener?.close();
  };
  return (url, listener) => {
    const id = ++lastId;
    listeners.set(id, listener);
    post({ id, type: "dial", url });
    return { send: (bytes) => post({ id, type: "data", bytes }), close: () => post({ id, type: "close" }) };
  };
}

let offscreen: Promise<Opener> | null = null;

async function opener(): Promise<Opener> {
  if (BROWSER !== "chrome") return openWebSocket;
  offscreen ??= startOffscreen().catch((error) => {
    offscreen = null;
    throw error;
  });
  return offscreen;
}

async function handshake(url: URL, origin: string, listener: Omit<WireListener, "open">): Promise<Wire | null> {
  const [open, headers] = await Promise.all([opener(), ownHeaders()]);
  const endOverride = await headers.add({ inUrl: url.href, name: "Origin", value: origin });
  let timer: ReturnType<typeof setTimeout> | undefined;
  const opened = await new Promise<Wire | null>((resolve) => {
    const wire = open(url.href, {
      open: () => resolve(wire),
      data: (bytes) => listener.data(bytes),
      close() {
        resolve(null);
        listener.close();
      },
    });
    timer = setTimeout(() => wire.close(), HANDSHAKE_MS);
  });
  clearTimeout(timer);
  await endOverride();
  return opened;
}

/** The override of the header goes by the URL alone, so handshakes with one proxy take turns. */
const turns = new Map<string, ReturnType<typeof createQueue>>();

/** Connects to a proxy in the name of a page's origin. Null if that fails. */
export function dial(url: URL, origin: string, listener: Omit<WireListener, "open">): Promise<Wire | null> {
  const inTurn = turns.get(url.host) ?? createQueue();
  turns.set(url.host, inTurn);
  return inTurn(() => handshake(url, origin, listener));
}
