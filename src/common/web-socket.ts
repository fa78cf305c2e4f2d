export interface Wire {
  send(bytes: Uint8Array): void;
  close(): void;
}

/** Gets `open`, any number of `data`, then `close`. A connection that fails gets only `close`. */
export interface WireListener {
  open(): void;
  data(bytes: Uint8Array): void;
  close(): void;
}

/** A WebSocket as a stream of bytes. The listener is never called from within. */
export function openWebSocket(url: string, listener: WireListener): Wire {
  let socket: WebSocket;
  try {
    socket = new WebSocket(url);
  } catch {
    setTimeout(() => listener.close());
    return { send() {}, close() {} };
  }
  socket.binaryType = "arraybuffer";
  socket.onopen = () => listener.open();
  socket.onmessage = ({ data }) =>
    listener.data(typeof data === "string" ? new TextEncoder().encode(data) : new Uint8Array(data));
  socket.onclose = () => listener.close();
  return {
    send: (bytes) => socket.readyState === WebSocket.OPEN && socket.send(bytes.slice()),
    close: () => socket.close(),
  };
}
