// A media server in memory, for what nginx lacks: calls, shared objects, the tunnel and misbehaviour.
import { type AmfValue, plainValues } from "../../src/core/formats/codecs/amf";
import { concatBytes } from "../../src/core/formats/codecs/bytes";
import { ChunkReader, type Message, MessageType, writeChunks } from "../../src/core/rtmp/chunks";
import { amfIn, plain, readValues, record } from "../../src/core/rtmp/commands";
import type { Played } from "./scripted-movies";

const HANDSHAKE_BYTES = 1 + 2 * 1536;

export const u32 = (value: number) => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
export const named = (name: string) => plain(name).subarray(1);

/** Values as JSON has them. */
function simplify(value: AmfValue) {
  if (typeof value !== "object" || value === null) return value;
  if (value.kind === "array") return value.dense.map(simplify);
  return Object.fromEntries([...value.sealed, ...(value.dynamic ?? [])].map(([name, each]) => [name, simplify(each)]));
}

export class MockMediaServer {
  /** The sockets and the URLs that were asked for. */
  readonly attempts: string[] = [];
  readonly messages: Message[] = [];
  isClosed = false;
  isRejecting = false;
  hangUp = () => {};
  write = (_bytes: Uint8Array) => {};
  private handshakeLeft = HANDSHAKE_BYTES;
  private lastStream = 0;
  private readonly reader = new ChunkReader((message) => this.receive(message));

  /** It is at `address`: a `HOST:PORT` for a socket, or an origin for the tunnel. Nothing else answers. */
  constructor({ player }: Played, address: string) {
    const failure = { kind: "unreachable", reason: "Nobody is there.", status: 0 } as const;
    player.host.network.connect = (host, port, listener) => {
      this.attempts.push(`${host}:${port}`);
      if (`${host}:${port}` !== address) {
        listener.fail(failure);
        return { send() {}, close() {} };
      }
      this.write = listener.data;
      this.hangUp = listener.close;
      listener.open();
      return { send: (bytes) => this.read(bytes), close: () => (this.isClosed = true) };
    };
    const waiting: Uint8Array[] = [];
    player.host.network.fetch = ({ url, body }, listener) => {
      this.attempts.push(url);
      player.defer(() => {
        if (!url.startsWith(`${address}/`)) return listener.fail(failure);
        this.write = (bytes) => waiting.push(bytes);
        if (url.includes("/send/")) this.read(body);
        this.isClosed = url.includes("/close/");
        listener.open({ url, status: 200, redirected: false, length: null, headers: [] });
        const isOpening = url.endsWith("/open/1");
        listener.data(isOpening ? Buffer.from("Ab12\n") : concatBytes([Uint8Array.of(1), ...waiting.splice(0)]));
        listener.end();
      });
      return { cancel() {} };
    };
  }

  /** Each as its name, transaction, command object and arguments. */
  get commands() {
    const isCommand = ({ type }: Message) => type === MessageType.Command || type === MessageType.Amf3Command;
    return this.messages.filter(isCommand).map((message) => readValues(amfIn(message), plainValues).map(simplify));
  }

  send(type: MessageType, body: Uint8Array, streamId = 0, time = 0): void {
    this.write(writeChunks({ type, streamId, time, body }));
  }

  command(...values: AmfValue[]): void {
    this.send(MessageType.Command, plain(...values));
  }

  status(code: string): void {
    const info = record({ code: `NetStream.${code}`, level: "status" });
    this.send(MessageType.Command, plain("onStatus", 0, null, info), this.lastStream);
  }

  /** Ten pictures a second, all keyframes, for the times from `from` to `to`. */
  pictures(from: number, to: number, size = 2): void {
    for (let time = from; time <= to; time += 100) {
      this.send(MessageType.Video, new Uint8Array(size).fill(0x12), this.lastStream, time);
    }
  }

  /** Each event is its number and the parts of its data. */
  shared(name: string, ...events: [number, ...Uint8Array[]][]): void {
    this.send(MessageType.SharedObject, concatBytes([named(name), u32(1), u32(0), u32(0), sharedEvents(...events)]));
  }

  private read(bytes: Uint8Array): void {
    if (this.handshakeLeft === HANDSHAKE_BYTES) this.write(new Uint8Array(HANDSHAKE_BYTES).fill(3));
    const skipped = Math.min(this.handshakeLeft, bytes.length);
    this.handshakeLeft -= skipped;
    this.reader.push(bytes.subarray(skipped));
  }

  private receive(message: Message): void {
    this.messages.push(message);
    const [name, transaction, , first] = readValues(amfIn(message), plainValues) ?? [];
    const answer = (isGood: boolean, value: AmfValue) =>
      this.command(isGood ? "_result" : "_error", transaction, null, value);
    const code = `NetConnection.Connect.${this.isRejecting ? "Rejected" : "Success"}`;
    if (name === "connect") answer(!this.isRejecting, record({ code, application: record({ motto: "hello" }) }));
    if (name === "createStream") answer(true, ++this.lastStream);
    if (name === "echo" || name === "fail") answer(name === "echo", first);
  }
}

export function sharedEvents(...events: [number, ...Uint8Array[]][]): Uint8Array {
  return concatBytes(
    events.flatMap(([event, ...parts]) => [Uint8Array.of(event), u32(concatBytes(parts).length), ...parts]),
  );
}
