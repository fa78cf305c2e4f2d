import {
  type AmfBuilder,
  type AmfPacket,
  type AmfPrimitive,
  type AmfSource,
  type AmfVersion,
  decodePacket,
  encodeCallBody,
  encodePacket,
  encodeValues,
} from "../formats/codecs/amf";
import type { NetworkFailure } from "../host/network";
import type { Responder } from "../rtmp/session";
import type { Principal } from "../security/principal";
import type { NetContext } from "./context";
import { downloadWhole } from "./request";
import { type Greeting, ServerLink } from "./server-link";

export type { Responder };

/** The members of a status event's `info`, in Flash Player's order. */
export type StatusInfo<V> = Readonly<Record<string, V | AmfPrimitive>>;

/** A VM's side of a NetConnection. */
export interface ConnectionClient<V> {
  readonly builder: AmfBuilder<V>;
  /** Null where Flash Player sends a status with nothing in it. */
  status(info: StatusInfo<V> | null): void;
  /** The server sent a header, or called a method of the client. Gives the result from `encodeValues`, or null if it failed. */
  invoke(method: string, args: (V | AmfPrimitive)[]): Uint8Array | null;
  /** The gateway's policy refused a call. */
  denied(failure: NetworkFailure): void;
}

type Header = AmfPacket<Uint8Array>["headers"][number];

/** A NetConnection: to nothing, for playing files, to a Flash Remoting gateway, or to a media server. */
export class NetConnection<V> {
  kind: "closed" | "local" | "remoting" | "server" = "closed";
  server: ServerLink<V> | null = null;
  /** The last address given to `connect`. */
  uri: string | null = null;
  version: AmfVersion = 0;
  private gateway = "";
  /** The movie that has connected. */
  private principal: Principal | null = null;
  private headers: Header[] = [];
  private batch: AmfPacket<Uint8Array>["messages"] = [];
  private responders = new Map<string, Responder<V>>();
  private callCount = 0;

  constructor(
    private readonly context: NetContext,
    private readonly client: ConnectionClient<V>,
  ) {}

  /** A gateway never counts as connected. */
  get isConnected(): boolean {
    return this.kind === "local" || Boolean(this.server?.route);
  }

  /** The way by which the media server was reached. */
  get protocol(): string | null {
    const route = this.server?.route;
    if (!route) return null;
    return route.isSecure ? "rtmps" : route.isTunnel ? "rtmpt" : "rtmp";
  }

  get usesTls(): boolean {
    return this.server?.route?.isSecure ?? false;
  }

  /** `greet` is asked only for a media server. */
  connect(principal: Principal, uri: string | null, greet: () => Greeting): void {
    this.disconnect();
    this.principal = principal;
    this.uri = uri ?? "null";
    if (uri === null) {
      this.kind = "local";
      this.client.status({ code: "NetConnection.Connect.Success", level: "status" });
    } else if (/^rtm\w*:/i.test(uri)) {
      this.connectToServer(principal, uri, greet());
    } else {
      this.kind = "remoting";
      this.gateway = uri;
    }
  }

  close(): void {
    const wasRemoting = this.kind === "remoting";
    this.disconnect();
    // A gateway's connection ends with one more, empty status (avm1/netconnection_close).
    if (wasRemoting) this.client.status(null);
  }

  /** Ends it with no status. */
  abandon(): void {
    this.server?.close();
    this.server = null;
    this.kind = "closed";
  }

  /** Sets a header of every later packet. `body` comes from `encodeHeaderBody`. */
  addHeader(name: string, mustUnderstand: boolean, body: Uint8Array): void {
    const index = this.headers.findIndex((header) => header.name.toLowerCase() === name.toLowerCase());
    this.headers[index < 0 ? this.headers.length : index] = { name, mustUnderstand, body };
  }

  encodeArguments(args: readonly V[], source: AmfSource<V>): Uint8Array {
    return (this.server ? encodeValues : encodeCallBody)(args, this.version, source);
  }

  /** A gateway gets the calls of one frame in one packet. `body` comes from `encodeArguments`. */
  call(target: string, body: Uint8Array, responder: Responder<V> | null): void {
    this.server?.use((session) => session.call(target, body, responder));
    if (this.kind !== "remoting") return;
    const response = `/${++this.callCount}`;
    if (responder) this.responders.set(response, responder);
    if (this.batch.push({ target, response, body }) === 1) this.context.defer(() => this.sendBatch());
  }

  private connectToServer(principal: Principal, uri: string, greeting: Greeting): void {
    const { client } = this;
    this.kind = "server";
    this.server = new ServerLink<V>(this.context, principal, uri, this.version, greeting, {
      builder: client.builder,
      status: (info) => client.status(info),
      answer: (method, args) => client.invoke(method, args),
      ended: (info) => {
        this.abandon();
        client.status(info);
      },
    });
  }

  private disconnect(): void {
    // An attempt that the movie gives up ends in silence.
    const isSilent = this.kind === "closed" || this.server?.route === null;
    this.abandon();
    if (isSilent) return;
    this.headers = [];
    this.batch = [];
    this.responders = new Map();
    this.callCount = 0;
    this.client.status({ code: "NetConnection.Connect.Closed", level: "status" });
  }

  private sendBatch(): void {
    if (this.batch.length === 0 || this.principal === null) return;
    const { gateway: url, responders } = this;
    const body = encodePacket({ version: this.version, headers: this.headers, messages: this.batch.splice(0) });
    downloadWhole(
      this.context,
      this.principal,
      { url, method: "POST", body, contentType: "application/x-amf", purpose: "data" },
      { done: (bytes) => this.receive(bytes, responders), fail: (failure) => this.fail(url, failure) },
    );
  }

  private fail(url: string, failure: NetworkFailure): void {
    const description = failure.status > 0 ? `HTTP: Status ${failure.status}` : "HTTP: Failed";
    if (failure.kind === "denied") this.client.denied(failure);
    else this.client.status({ code: "NetConnection.Call.Failed", level: "error", details: url, description });
  }

  private receive(bytes: Uint8Array, responders: Map<string, Responder<V>>): void {
    let packet: AmfPacket<V | AmfPrimitive>;
    try {
      packet = decodePacket(bytes, this.client.builder);
    } catch {
      this.client.status({ code: "NetConnection.Call.BadVersion", level: "error", details: "", description: "" });
      return;
    }
    for (const { name, body } of packet.headers) this.obeyHeader(name, body);
    for (const { target, body } of packet.messages) {
      const [, call, outcome] = target.match(/^(\/\d+)\/(onResult|onStatus)$/) ?? [];
      const responder = responders.get(call);
      responders.delete(call);
      if (outcome === "onResult") responder?.result(body);
      else responder?.status(body);
    }
  }

  private obeyHeader(name: string, body: V | AmfPrimitive): void {
    if (name === "AppendToGatewayUrl" && typeof body === "string") this.gateway = this.uri + body;
    else if (name === "ReplaceGatewayUrl" && typeof body === "string") this.gateway = body;
    else this.client.invoke(name, [body]);
  }
}
