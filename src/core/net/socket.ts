import { decodeUtf8, encodeUtf8 } from "../formats/codecs/utf8";
import type { NetworkFailure, SocketConnection, SocketListener } from "../host/network";
import type { Principal } from "../security/principal";
import type { NetContext } from "./context";
import { concatenate, refusal } from "./request";
import { SECURE_PREFIX } from "./url";

/** A server can't be held back, so one that sends this much while the movie runs no frame is cut off. */
const MAX_QUEUED_BYTES = 64 * 1024 * 1024;

/** A TCP connection for a movie. Its events arrive inside the player, between frames. */
export class MovieSocket {
  connected = false;
  private connection: SocketConnection | null = null;
  /** Counts connections, so that the late events of an earlier one are dropped. */
  private generation = 0;

  constructor(
    private readonly context: NetContext,
    private readonly listener: SocketListener,
  ) {}

  /** Whether it is connected or on its way there. */
  get active(): boolean {
    return this.connection !== null;
  }

  connect(principal: Principal, host: string, port: number, { isSecure = false, isProbe = false } = {}): void {
    this.close();
    const events = this.eventsOf(this.generation);
    const reason = this.context.sandbox.refusalOf(principal);
    const target = isSecure ? SECURE_PREFIX + host : host;
    if (reason) events.fail(refusal(reason));
    else this.connection = this.context.host.network.connect(target, port, events, principal, isProbe);
  }

  send(data: Uint8Array): void {
    this.connection?.send(data);
  }

  close(): void {
    this.connection?.close();
    this.forget();
  }

  private forget(): void {
    this.connection = null;
    this.connected = false;
    this.generation++;
  }

  private eventsOf(generation: number): SocketListener {
    const queue = (event: () => void) =>
      this.context.defer(() => {
        if (generation === this.generation) event();
      });
    let queued = 0;
    return {
      open: () => queue(() => this.opened()),
      data: (chunk) => {
        if (queued > MAX_QUEUED_BYTES || generation !== this.generation) return;
        queued += chunk.length;
        const isTooMuch = queued > MAX_QUEUED_BYTES;
        if (isTooMuch) this.connection?.close();
        queue(() => {
          if (isTooMuch) return this.ended(null);
          if (queued <= MAX_QUEUED_BYTES) queued -= chunk.length;
          this.listener.data(chunk);
        });
      },
      close: () => queue(() => this.ended(null)),
      fail: (failure) => queue(() => this.ended(failure)),
    };
  }

  private opened(): void {
    this.connected = true;
    this.listener.open();
  }

  private ended(failure: NetworkFailure | null): void {
    this.forget();
    if (failure) this.listener.fail(failure);
    else this.listener.close();
  }
}

/** XMLSocket ends each message with a zero byte. */
export function frameMessage(text: string): Uint8Array {
  return encodeUtf8(`${text}\0`);
}

const MAX_MESSAGE_BYTES = 64 * 1024 * 1024;

/** Cuts the bytes of an XMLSocket into its messages. */
export class MessageReader {
  private partial: Uint8Array[] = [];
  private partialLength = 0;

  /** The messages that this chunk completes. One that is too long loses its tail. */
  push(chunk: Uint8Array): string[] {
    const messages: string[] = [];
    let start = 0;
    for (let end = chunk.indexOf(0); end >= 0; end = chunk.indexOf(0, start)) {
      messages.push(decodeUtf8(concatenate([...this.partial, chunk.subarray(start, end)])));
      this.partial = [];
      this.partialLength = 0;
      start = end + 1;
    }
    this.partialLength += chunk.length - start;
    if (this.partialLength <= MAX_MESSAGE_BYTES) this.partial.push(chunk.subarray(start));
    return messages;
  }
}
