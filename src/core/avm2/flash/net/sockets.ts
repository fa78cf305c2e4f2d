import type { ByteBuffer } from "../../../formats/codecs/byte-buffer";
import { frameMessage, MessageReader, MovieSocket } from "../../../net/socket";
import { stub } from "../../../stubs";
import { inputMembers, outputMembers, ScriptBuffer, settingMembers } from "../../builtins/bytes/data-stream";
import { constantsClass, type NativeMembers, nativeClass, type Value } from "../../runtime";
import { errorText, PlayerError } from "../player-error";
import { OwnedObject } from "./owned-object";
import { emitDenied, textToSend } from "./transfer";
import { receive } from "./url-stream";

const MAX_PORT = 0xffff;
const MIN_TIMEOUT = 250;
const reportCertificate = stub("flash.net.SecureSocket.addBinaryChainBuildingCertificate");

abstract class ConnectionObject extends OwnedObject {
  timeout = 20_000;
  protected readonly isSecure: boolean = false;
  private host = "";
  private port = 0;
  /** The timer that ends an attempt to connect. */
  private deadline = 0;
  readonly socket = new MovieSocket(this.vm.player, {
    open: () => this.emit("connect"),
    data: (chunk) => this.received(chunk),
    close: () => this.emit("close"),
    fail: ({ kind }) => {
      if (kind === "denied") emitDenied(this, `${this.host}:${this.port}`);
      else this.emitFailure();
    },
  });

  protected abstract received(chunk: Uint8Array): void;

  /** Forgets the bytes of an earlier connection. */
  protected abstract reset(): void;

  connect(host: string | null, port: number): void {
    if (port < 0 || port > MAX_PORT) throw this.vm.error("SecurityError", PlayerError.InvalidPort);
    const owner = this.ownerOnline("Socket.connect");
    this.host = host ?? owner.host;
    this.port = port;
    this.reset();
    this.socket.connect(owner, this.host, port, { isSecure: this.isSecure });
    const { timers } = this.vm.player;
    timers.remove(this.deadline);
    this.deadline = timers.add(() => this.giveUp(), this.timeout, false);
  }

  private giveUp(): void {
    if (!this.socket.active || this.socket.connected) return;
    this.socket.close();
    this.emitFailure();
  }

  private emitFailure(): void {
    this.emitError("ioError", PlayerError.Socket, `${errorText(PlayerError.Socket)} URL: ${this.host}`);
  }

  requireOpen(): void {
    if (!this.socket.active) throw this.vm.error("IOError", PlayerError.InvalidSocket);
  }
}

const CONNECTION_MEMBERS: NativeMembers<ConnectionObject> = {
  "new(host:String = null, port:int = 0)"(host: string | null, port: number) {
    if (host !== null) this.connect(host, port);
  },
  "connect(host:String, port:int):void": ConnectionObject.prototype.connect,
  "close():void"() {
    this.requireOpen();
    this.socket.close();
  },
  "get connected:Boolean"() {
    return this.socket.connected;
  },
};

function timeoutMembers(type: "int" | "uint"): NativeMembers<ConnectionObject> {
  return {
    [`[API 10] get timeout:${type}`]: "timeout",
    [`[API 10] set timeout:${type}`](timeout: number) {
      this.timeout = Math.max(timeout, MIN_TIMEOUT);
    },
  };
}

class SocketObject extends ConnectionObject {
  objectEncoding = 3;
  readonly incoming = new ScriptBuffer(this.vm);
  readonly outgoing = new ScriptBuffer(this.vm);

  get input(): ByteBuffer {
    if (this.incoming.available === 0) this.requireOpen();
    return this.incoming;
  }

  get output(): ByteBuffer {
    this.requireOpen();
    // What a movie does not flush goes out with the frame.
    if (this.outgoing.length === 0) this.vm.player.defer(() => this.flush());
    return this.outgoing;
  }

  get littleEndian(): boolean {
    return this.incoming.littleEndian;
  }

  set littleEndian(littleEndian: boolean) {
    this.incoming.littleEndian = littleEndian;
    this.outgoing.littleEndian = littleEndian;
  }

  flush(): void {
    if (this.outgoing.length > 0) this.socket.send(this.outgoing.contents());
    this.outgoing.clear();
  }

  protected received(chunk: Uint8Array): void {
    receive(this.incoming, chunk);
    this.emitAs("ProgressEvent", "socketData", chunk.length, 0);
  }

  protected reset(): void {
    this.incoming.clear();
    this.outgoing.clear();
  }
}

/** TLS ends at the user's proxy, which checks the server's certificate. So the movie never sees that. */
class SecureSocketObject extends SocketObject {
  protected override readonly isSecure = true;
}

class XmlSocketObject extends ConnectionObject {
  private reader = new MessageReader();

  protected received(chunk: Uint8Array): void {
    for (const message of this.reader.push(chunk)) if (this.socket.connected) this.emitAs("DataEvent", "data", message);
  }

  protected reset(): void {
    this.reader = new MessageReader();
  }
}

export const socketClasses = [
  nativeClass("flash.net.Socket", SocketObject, () => ({
    extends: "EventDispatcher",
    implements: ["IDataInput", "IDataOutput"],
    members: {
      ...({
        ...inputMembers,
        ...outputMembers,
        ...settingMembers,
        ...CONNECTION_MEMBERS,
        ...timeoutMembers("uint"),
      } as NativeMembers<SocketObject>),
      "get bytesAvailable:uint"() {
        return this.incoming.available;
      },
      "[API 13] get bytesPending:uint"() {
        return this.outgoing.length;
      },
      "flush():void"() {
        this.requireOpen();
        this.flush();
      },
    },
  })),
  nativeClass("flash.net.XMLSocket", XmlSocketObject, () => ({
    extends: "EventDispatcher",
    members: {
      ...CONNECTION_MEMBERS,
      ...timeoutMembers("int"),
      "send(object:*):void"(message: Value) {
        this.requireOpen();
        this.socket.send(frameMessage(textToSend(message)));
      },
    },
  })),
  nativeClass("[API 13] flash.net.SecureSocket", SecureSocketObject, (vm) => ({
    extends: "Socket",
    members: {
      "connect(host:String, port:int):void": ConnectionObject.prototype.connect,
      "addBinaryChainBuildingCertificate(certificate:ByteArray, trusted:Boolean):void": () =>
        reportCertificate(vm.player),
      "get serverCertificate:X509Certificate": () => null,
      "get serverCertificateStatus:String"() {
        return this.socket.connected ? "trusted" : "unknown";
      },
    },
    statics: { "get isSupported:Boolean": () => true },
  })),
  constantsClass("[API 12] flash.security.CertificateStatus", {
    EXPIRED: "expired",
    INVALID: "invalid",
    INVALID_CHAIN: "invalidChain",
    NOT_YET_VALID: "notYetValid",
    PRINCIPAL_MISMATCH: "principalMismatch",
    REVOKED: "revoked",
    TRUSTED: "trusted",
    UNKNOWN: "unknown",
    UNTRUSTED_SIGNERS: "untrustedSigners",
  }),
];
