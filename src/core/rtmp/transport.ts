import type { SocketListener } from "../host/network";
import { Channel, type ChannelListener } from "./channel";
import { RtmpError } from "./chunks";
import type { Carrier, Outside } from "./outside";
import type { Route, ServerAddress } from "./routes";
import { Tunnel } from "./tunnel";

export interface TransportListener extends Omit<ChannelListener, "ready"> {
  ready(channel: Channel, route: Route): void;
  /** No route led to the server, or the one that did has ended. `reason` is a sentence for the user. */
  lost(reason: string | null): void;
}

const HANDSHAKE_TIMEOUT_MS = 10_000;

/** Tries a server's routes in turn, and stays with the first on which it shakes hands. */
export class Transport {
  private readonly untried: Route[];
  private carrier: Carrier | null = null;
  private isReady = false;
  private waited = 0;
  private firstReason: string | null = null;

  constructor(
    private readonly outside: Outside,
    private readonly address: ServerAddress,
    private readonly listener: TransportListener,
  ) {
    this.untried = [...address.routes];
    this.moveOn(null);
  }

  advance(ms: number): void {
    this.carrier?.advance?.(ms);
    this.waited += ms;
    if (this.carrier && !this.isReady && this.waited > HANDSHAKE_TIMEOUT_MS) this.moveOn(null);
  }

  close(): void {
    this.carrier?.close();
    this.carrier = null;
  }

  private moveOn(reason: string | null): void {
    this.close();
    this.firstReason ??= reason;
    const route = this.isReady ? undefined : this.untried.shift();
    if (route) this.take(route);
    else this.listener.lost(this.isReady ? reason : this.firstReason);
  }

  private take(route: Route): void {
    const { outside, address, listener } = this;
    const channel: Channel = new Channel((bytes) => this.carrier?.send(bytes), {
      ...listener,
      ready: () => {
        this.isReady = true;
        listener.ready(channel, route);
      },
    });
    const events: SocketListener = {
      open: () => channel.greet(),
      data: (bytes) => this.read(channel, bytes),
      close: () => this.moveOn(null),
      fail: ({ reason }) => this.moveOn(reason),
    };
    this.waited = 0;
    this.carrier = route.isTunnel
      ? new Tunnel(outside, `${route.isSecure ? "https" : "http"}://${address.host}:${route.port}`, events)
      : outside.dial(address.host, route.port, route.isSecure, events);
  }

  private read(channel: Channel, bytes: Uint8Array): void {
    try {
      channel.push(bytes);
    } catch (error) {
      // Whatever the cause, the rest of these bytes is lost, and what follows would make no sense.
      const isServersFault = error instanceof RtmpError;
      if (this.carrier) this.moveOn(isServersFault ? `${this.address.host}: ${error.message}.` : null);
      if (!isServersFault) throw error;
    }
  }
}
