import { nativeClass, type Value, type Vm } from "../../runtime";
import { blocking } from "../../runtime/blocking";
import type { Wait } from "../../suspend/fiber";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { PlayerError } from "../player-error";
import { workerOf } from "./scheduler";
import { type Parcel, pack, Shared, sharedOf } from "./shared";
import type { Holding, Worker } from "./worker";

/** At either bound a sender waits, as it does for a `queueLimit` of its own. */
const MAX_MESSAGES = 65536;
const MAX_QUEUED_BYTES = 256 * 1024 * 1024;

/** A queue of messages from one worker to another. */
export class Channel extends Shared implements Holding {
  protected readonly className = "MessageChannel";
  state: "open" | "closing" | "closed" = "open";
  /** By serial number, because taking the first of a long array moves all the rest. */
  private readonly queue = new Map<number, Parcel>();
  private sent = 0;
  private bytes = 0;
  /** Events that are on their way. A receiver that never returns to its loop must not pile them up. */
  private announced = 0;

  constructor(
    private readonly sender: Worker,
    private readonly receiver: Worker,
  ) {
    super();
    for (const end of [sender, receiver]) {
      if (end.state === "terminated") this.state = "closed";
      else end.holdings.add(this);
    }
  }

  get hasMessage(): boolean {
    return this.queue.size > 0;
  }

  send(vm: Vm, message: Value, limit: number): Wait {
    if (workerOf(vm) !== this.sender) throw vm.argumentError(PlayerError.NotSender);
    const parcel = pack(vm, message);
    const most = limit < 0 ? MAX_MESSAGES : Math.min(Math.max(limit, 1), MAX_MESSAGES);
    return {
      isOver: () => this.state !== "open" || (this.queue.size < most && this.bytes < MAX_QUEUED_BYTES),
      finish: () => {
        if (this.state !== "open") throw vm.error("IOError", PlayerError.ChannelClosed);
        this.add(parcel);
        return undefined;
      },
    };
  }

  receive(vm: Vm, blocks: boolean): Wait {
    if (workerOf(vm) !== this.receiver) throw vm.argumentError(PlayerError.NotReceiver);
    return {
      isOver: () => !blocks || this.hasMessage || this.state !== "open",
      finish: () => {
        if (this.hasMessage) return this.take().open(vm);
        if (blocks) throw vm.error("IOError", PlayerError.ChannelClosed);
        return null;
      },
    };
  }

  close(): void {
    if (this.state === "open") this.become(this.hasMessage ? "closing" : "closed");
  }

  /** What a sender has left behind can still be received. */
  holderEnded(): void {
    if (this.receiver.state === "terminated") this.queue.clear();
    this.close();
    this.closeIfDrained();
  }

  private add(parcel: Parcel): void {
    this.queue.set(this.sent++, parcel);
    this.bytes += parcel.size;
    if (this.announced >= this.queue.size) return;
    this.announced++;
    this.receiver.post(this, "channelMessage", () => this.announced--);
  }

  private take(): Parcel {
    const serial = this.sent - this.queue.size;
    const parcel = this.queue.get(serial) as Parcel;
    this.queue.delete(serial);
    this.bytes -= parcel.size;
    this.closeIfDrained();
    return parcel;
  }

  private closeIfDrained(): void {
    if (this.state === "closing" && !this.hasMessage) this.become("closed");
  }

  private become(state: Channel["state"]): void {
    this.state = state;
    for (const end of new Set([this.sender, this.receiver])) {
      end.post(this, "channelState");
      if (state === "closed") end.holdings.delete(this);
    }
  }
}

class MessageChannelObject extends EventDispatcherObject {
  get channel(): Channel {
    return sharedOf(this);
  }
}

export const MessageChannelClass = nativeClass("[API 17] flash.system.MessageChannel", MessageChannelObject, (vm) => ({
  extends: "EventDispatcher",
  final: true,
  abstract: true,
  members: {
    "get state:String"() {
      return this.channel.state;
    },
    "get messageAvailable:Boolean"() {
      return this.channel.hasMessage;
    },
    "send(arg:*, queueLimit:int = -1):void": blocking(function (
      this: MessageChannelObject,
      message: Value,
      limit: number,
    ) {
      return workerOf(vm).block(vm, () => this.channel.send(vm, message, limit));
    }),
    "receive(blockUntilReceived:Boolean = false):*": blocking(function (this: MessageChannelObject, blocks: boolean) {
      return workerOf(vm).block(vm, () => this.channel.receive(vm, blocks));
    }),
    "close():void"() {
      this.channel.close();
    },
  },
}));
