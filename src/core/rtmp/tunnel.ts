import { concatBytes } from "../formats/codecs/bytes";
import { decodeUtf8 } from "../formats/codecs/utf8";
import type { Download, SocketListener } from "../host/network";
import type { Carrier, Outside } from "./outside";

const SESSION_ID = /^[\w+=@-][\w+=@.-]{0,127}$/;
/** Servers refuse a request with no body. */
const FILLER = Uint8Array.of(0);
/** Between requests, which keeps a stream within the rate that the host allows. It doubles while nothing comes. */
const SHORTEST_WAIT_MS = 100;
const LONGEST_WAIT_MS = 500;

/** RTMPT: the bytes go in POST requests, one at a time, and what the server has to say comes in the answers. */
export class Tunnel implements Carrier {
  private id: string | null = null;
  private sequence = 0;
  private outgoing: Uint8Array[] = [];
  private request: Download | null = null;
  private waited = 0;
  private wait = SHORTEST_WAIT_MS;

  constructor(
    private readonly outside: Outside,
    private readonly origin: string,
    private readonly listener: SocketListener,
  ) {
    this.post("open/1", FILLER, (answer) => this.opened(decodeUtf8(answer.subarray(0, 256)).trim()));
  }

  send(bytes: Uint8Array): void {
    this.outgoing.push(bytes);
  }

  advance(ms: number): void {
    this.waited += ms;
    const hasData = this.outgoing.length > 0;
    if (this.request || this.id === null || this.waited < (hasData ? SHORTEST_WAIT_MS : this.wait)) return;
    const body = hasData ? concatBytes(this.outgoing.splice(0)) : FILLER;
    this.post(this.pathFor(hasData ? "send" : "idle"), body, (answer) => {
      // The first byte is the server's advice on when to ask again, which grows in the same way.
      this.wait = hasData || answer.length > 1 ? SHORTEST_WAIT_MS : Math.min(2 * this.wait, LONGEST_WAIT_MS);
      if (answer.length > 1) this.listener.data(answer.subarray(1));
    });
  }

  /** What the movie said last still goes out, unless it might overtake a request that is under way. */
  close(): void {
    const { outside, origin } = this;
    this.request?.cancel();
    if (this.id === null) return;
    const last = this.request === null && this.outgoing.length > 0 ? this.pathFor("send") : null;
    const farewell = this.pathFor("close");
    const leave = () => void outside.post(`${origin}/${farewell}`, FILLER, { done() {}, fail() {} });
    this.id = null;
    if (last) outside.post(`${origin}/${last}`, concatBytes(this.outgoing), { done: leave, fail() {} });
    else leave();
  }

  private pathFor(command: string): string {
    return `${command}/${this.id}/${this.sequence++}`;
  }

  private opened(id: string): void {
    this.id = SESSION_ID.test(id) ? id : null;
    if (this.id === null) this.listener.close();
    else this.listener.open();
  }

  private post(path: string, body: Uint8Array, done: (answer: Uint8Array) => void): void {
    this.waited = 0;
    this.request = this.outside.post(`${this.origin}/${path}`, body, {
      done: (answer) => {
        this.request = null;
        done(answer);
      },
      fail: (failure) => {
        this.id = null;
        this.listener.fail(failure);
      },
    });
  }
}
