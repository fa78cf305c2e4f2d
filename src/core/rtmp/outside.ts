import type { Download, NetworkFailure, SocketConnection, SocketListener } from "../host/network";

export interface PostListener {
  done(bytes: Uint8Array): void;
  fail(failure: NetworkFailure): void;
}

/** The network, with the rights of the movie that connects. Listeners run inside the player, and never at once. */
export interface Outside {
  dial(host: string, port: number, isSecure: boolean, listener: SocketListener): SocketConnection;
  post(url: string, body: Uint8Array, listener: PostListener): Download;
}

/** What carries a connection's bytes. Its listener hears nothing after `close`. */
export interface Carrier extends SocketConnection {
  /** Time has passed. */
  advance?(ms: number): void;
}
