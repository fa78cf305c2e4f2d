import type { AmfPrimitive, AmfVersion } from "../formats/codecs/amf";
import { NO_BYTES } from "../formats/codecs/bytes";
import type { Channel } from "./channel";
import { type Message, MessageType } from "./chunks";
import { amfBody, amfIn, type Command, type Fields, plain, readCommand, record, type ValueMaker } from "./commands";
import type { Outside } from "./outside";
import type { Route, ServerAddress } from "./routes";
import { nameOfShared, SharedCopy, type SharedData } from "./shared-copy";
import { ServerStream, type StreamListener } from "./stream";
import { Transport } from "./transport";

export interface Responder<V> {
  result(value: V | AmfPrimitive): void;
  status(value: V | AmfPrimitive): void;
}

export interface SessionListener<V> {
  readonly builder: ValueMaker<V>;
  /** Comes before the status that says so. */
  accepted(route: Route): void;
  status(info: Fields<V>): void;
  /** The server calls a method. Returns its result in AMF, or null if it failed. */
  answer(method: string, args: (V | AmfPrimitive)[]): Uint8Array | null;
  /** The last that the listener hears. `reason` is a sentence for the user. */
  ended(info: Fields<V>, reason: string | null): void;
}

/** What a server is told when a movie connects. */
export interface Introduction {
  readonly tcUrl: string;
  readonly swfUrl: string;
  readonly pageUrl: string | undefined;
  readonly flashVer: string;
  readonly objectEncoding: AmfVersion;
  /** The movie's own arguments, in AMF. */
  readonly args: Uint8Array;
}

/** Flash Player's own figures: which codecs it has, and that it can seek to any frame. */
const ABILITIES = { fpad: false, capabilities: 239, audioCodecs: 3575, videoCodecs: 252, videoFunction: 1 };
const CONNECT_TRANSACTION = 1;
const CONNECT_TIMEOUT_MS = 30_000;
const MAX_OPEN_CALLS = 65_536;
const MAX_STREAMS = 256;

const failure = (code: string) => ({ code: `NetConnection.${code}`, level: "error" });

/** A NetConnection's time with a media server: calls both ways, and the streams and shared objects that it carries. */
export class Session<V> {
  private readonly transport: Transport;
  private link: { readonly channel: Channel; readonly route: Route } | null = null;
  private state: "connecting" | "accepted" | "rejected" | "over" = "connecting";
  private waited = 0;
  private lastTransaction = CONNECT_TRANSACTION;
  private readonly responders = new Map<number, Responder<V>>();
  private readonly streams = new Map<number, ServerStream>();
  private readonly shared = new Map<string, SharedCopy<V>>();

  constructor(
    outside: Outside,
    address: ServerAddress,
    private readonly introduction: Introduction,
    private readonly listener: SessionListener<V>,
  ) {
    this.transport = new Transport(outside, address, {
      ready: (channel, route) => {
        const { args, ...facts } = introduction;
        this.link = { channel, route };
        const head = plain("connect", CONNECT_TRANSACTION, record({ app: address.app, ...ABILITIES, ...facts }));
        channel.send(MessageType.Command, amfBody(MessageType.Command, head, args));
      },
      message: (message) => this.receive(message),
      streamEvent: (event, id) => this.streams.get(id)?.hear(event),
      lost: (reason) => this.end(reason),
    });
  }

  advance(ms: number): void {
    this.transport.advance(ms);
    for (const copy of this.shared.values()) copy.advance(ms);
    if (this.link === null || this.state === "accepted") return;
    this.waited += ms;
    if (this.waited > CONNECT_TIMEOUT_MS) this.end(null);
  }

  /** `args` are in AMF. */
  call(method: string, args: Uint8Array, responder: Responder<V> | null): void {
    const transaction = responder ? ++this.lastTransaction : 0;
    const isSent = this.responders.size < MAX_OPEN_CALLS && this.sendCommand(method, transaction, args);
    if (!isSent) this.listener.status(failure("Call.Failed"));
    else if (responder) this.responders.set(transaction, responder);
  }

  /** Asks the server for a stream. What is said to it meanwhile waits. */
  openStream(listener: StreamListener): ServerStream {
    const stream = new ServerStream(listener);
    const result = (id: V | AmfPrimitive) => {
      const channel = this.link?.channel;
      if (!channel || typeof id !== "number" || this.streams.size >= MAX_STREAMS) return stream.refuse();
      this.streams.set(id, stream);
      stream.begin(channel, id, () => this.streams.get(id) === stream && this.streams.delete(id));
    };
    this.call("createStream", NO_BYTES, { result, status: () => stream.refuse() });
    return stream;
  }

  /** Keeps `data` the same as the server's object of that name. */
  share(name: string, isPersistent: boolean, data: SharedData<V>): SharedCopy<V> {
    const type = this.introduction.objectEncoding === 3 ? MessageType.Amf3SharedObject : MessageType.SharedObject;
    this.shared.get(name)?.close();
    const copy = new SharedCopy(name, isPersistent, data, {
      builder: this.listener.builder,
      send: (body) => void this.link?.channel.send(type, amfBody(type, body)),
      release: () => this.shared.delete(name),
    });
    this.shared.set(name, copy);
    return copy;
  }

  /** The listener hears nothing more. */
  close(): void {
    this.state = "over";
    this.link = null;
    this.transport.close();
    for (const stream of this.streams.values()) stream.lose();
    for (const table of [this.streams, this.shared, this.responders]) table.clear();
  }

  private end(reason: string | null): void {
    if (this.state === "over") return;
    const closed = { code: "NetConnection.Connect.Closed", level: "status" };
    const info = this.state === "connecting" ? failure("Connect.Failed") : closed;
    this.close();
    this.listener.ended(info, reason);
  }

  private sendCommand(name: string, transaction: number, args: Uint8Array): boolean {
    const type = this.introduction.objectEncoding === 3 ? MessageType.Amf3Command : MessageType.Command;
    return this.link?.channel.send(type, amfBody(type, plain(name, transaction, null), args)) ?? true;
  }

  private receive(message: Message): void {
    const { type } = message;
    if (this.state === "over") return;
    const stream = this.streams.get(message.streamId);
    if (type === MessageType.SharedObject || type === MessageType.Amf3SharedObject) {
      this.shared.get(nameOfShared(amfIn(message)))?.receive(amfIn(message));
    } else if (type !== MessageType.Command && type !== MessageType.Amf3Command) {
      stream?.receive(message);
    } else {
      const command = readCommand(message, this.listener.builder);
      if (command === null) this.listener.status(failure("Call.BadVersion"));
      else if (command.name === "_result" || command.name === "_error") this.settle(command);
      else if (message.streamId === 0) this.obey(command);
      else if (command.name === "onStatus") stream?.report(command.info);
    }
  }

  private settle({ name, transaction, args, info }: Command<V>): void {
    const responder = this.responders.get(transaction);
    this.responders.delete(transaction);
    if (responder) {
      responder[name === "_result" ? "result" : "status"](args[0]);
    } else if (this.state === "connecting" && transaction === CONNECT_TRANSACTION && this.link) {
      this.state = name === "_result" ? "accepted" : "rejected";
      if (name === "_result") this.listener.accepted(this.link.route);
      this.listener.status(info);
    } else if (name === "_error") {
      this.listener.status(info);
    }
  }

  private obey({ name, transaction, args, info }: Command<V>): void {
    if (name === "close") {
      this.end(null);
    } else if (name === "onStatus") {
      if (info.code === "NetConnection.Connect.Rejected") this.state = "rejected";
      this.listener.status(info);
    } else {
      const result = this.listener.answer(name, args);
      if (transaction === 0) return;
      this.sendCommand(result ? "_result" : "_error", transaction, result ?? plain(record(failure("Call.Failed"))));
    }
  }
}
