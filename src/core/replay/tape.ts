// A player is deterministic given its host, so a record of all that came in can bring it back to the same state.
//
// The tape is a row of steps. A step is the outside calling in: a tick, a key, a chunk of a download. What the player
// asks of the outside until the next step, such as the time, is noted behind it, and only where the answer differs from
// the last on the same channel. So a later release may ask more or less often, and still follow.
import type { WeakReference } from "../host/collector";
import { ValueReader, ValueWriter } from "./values";

const MAX_BYTES = 64 * 1024 * 1024;

/** Each record is one of these, then its fields. */
enum Kind {
  /** The inlet's name and its arguments. */
  Step,
  /** The channel's name, the number of the question within the step, and the answer. */
  Answer,
  /** As a step, after the number of the call to the outside during which it came. */
  NestedStep,
  /** The number of a weak reference whose object was found to be gone. */
  Dropped,
}

/** Why a tape can't bring the present back. */
export type Flaw = "tooLong" | "scriptStopped" | "device";

/** The replay and its tape have parted ways. */
export class Drift extends Error {}

type Inlet = (...args: never[]) => unknown;
type Call = readonly [name: string, args: unknown[]];

export class Channel {
  value: unknown;
  /** How many questions there have been in the step with that number. */
  asked = 0;
  step = -1;
  /** In a replay: the step's answers that are still to come, the next one last. */
  coming: [question: number, value: unknown][] = [];

  constructor(readonly name: string) {}
}

export class Tape {
  flaw: Flaw | null = null;
  /** Whether calls that reach an entry are the player's own, and so follow from the step that is running. */
  isInside = false;
  /** Whether the outside has the word in the middle of a step, as a page has in `ExternalInterface.call`. */
  isCallingOut = false;
  private writer: ValueWriter | null;
  private reader: ValueReader | null;
  private steps = 0;
  private callsOut = 0;
  private openCall = -1;
  private references = 0;
  private readonly channels = new Map<string, Channel>();
  private readonly inlets = new Map<string, Inlet>();
  private readonly counts = new Map<string, number>();
  private readonly nested = new Map<number, Call[]>();
  private readonly dropped = new Set<number>();
  private readonly postponed = new Map<unknown, () => void>();
  private answered: Channel[] = [];

  /** With `recorded` it replays that, until `goLive`. */
  constructor(recorded?: Uint8Array) {
    this.reader = recorded ? new ValueReader(recorded) : null;
    this.writer = recorded ? null : new ValueWriter();
    if (this.reader) this.readNotes(this.reader);
  }

  get isReplaying(): boolean {
    return this.reader !== null;
  }

  /** The share that has been replayed. */
  get progress(): number {
    return this.reader ? this.reader.position / this.reader.bytes.length : 1;
  }

  get bytes(): Uint8Array {
    return this.writer?.bytes ?? new Uint8Array();
  }

  channel(name: string): Channel {
    const channel = this.channels.get(name) ?? new Channel(name);
    this.channels.set(name, channel);
    return channel;
  }

  /** A question to the outside that changes nothing there. */
  ask<Value>(channel: Channel, live: () => Value): Value {
    if (channel.step !== this.steps) channel.asked = 0;
    channel.step = this.steps;
    const question = channel.asked++;
    if (this.reader) {
      const { coming } = channel;
      while (coming.length > 0 && coming[coming.length - 1][0] <= question) channel.value = coming.pop()?.[1];
      return channel.value as Value;
    }
    const value = live();
    if (!Object.is(value, channel.value)) this.note(Kind.Answer, channel.name, question, value);
    channel.value = value;
    return value;
  }

  /** A call that acts on the outside, which may call back before it returns. A replay only repeats what came back. */
  callOut<Value>(name: string, live: () => Value): Value {
    const [call, { isInside, isCallingOut }] = [this.callsOut++, this];
    for (const [inlet, args] of this.nested.get(call) ?? []) this.deliver(inlet, args);
    return this.ask(this.channel(name), () => {
      const outer = this.openCall;
      Object.assign(this, { isInside: false, isCallingOut: true, openCall: call });
      try {
        return live();
      } finally {
        Object.assign(this, { isInside, isCallingOut, openCall: outer });
      }
    });
  }

  /** Sets a state of the outside. A replay keeps the last for each key, and sets those as it goes live. */
  set(key: unknown, live: () => void): void {
    if (this.reader) this.postponed.set(key, live);
    this.callOut("set", live);
  }

  /** Runs when the replay goes live. */
  whenLive(key: unknown, work: (() => void) | null): void {
    if (work && this.reader) this.postponed.set(key, work);
    else this.postponed.delete(key);
  }

  /** A name that the same request gets in the recording and in its replay. */
  nameFor(kind: string): string {
    const count = this.counts.get(kind) ?? 0;
    this.counts.set(kind, count + 1);
    return `${kind} ${count}`;
  }

  /** `work`, as the outside is to call it: each call is a step. During a replay only the tape gets through. */
  inlet<Args extends unknown[], Result>(
    name: string,
    work: (...args: Args) => Result,
  ): (...args: Args) => Result | undefined {
    if (this.reader) this.inlets.set(name, work as unknown as Inlet);
    return (...args) => {
      if (this.reader) return undefined;
      if (this.isCallingOut) this.note(Kind.NestedStep, this.openCall, name, args);
      else this.beginStep(name, args);
      return this.inside(() => work(...args));
    };
  }

  closeInlet(name: string): void {
    this.inlets.delete(name);
  }

  /** A replay holds the object until the step in which the recording found it gone. */
  weakly<Target extends object>(target: Target): WeakReference<Target> {
    const number = this.references++;
    let held: Target | null = this.reader ? target : null;
    let reference = held ? null : new WeakRef(target);
    const deref = () => {
      if (held !== null) {
        if (this.dropped.delete(number)) held = null;
        if (held === null || this.reader) return held ?? undefined;
        [reference, held] = [new WeakRef(held), null];
      }
      const found = reference?.deref();
      if (found === undefined && reference !== null) {
        reference = null;
        this.note(Kind.Dropped, number);
      }
      return found;
    };
    return { deref };
  }

  /** Replays one step, and gives its name and what it returned. Null at the end. */
  playStep(): { name: string; result: unknown } | null {
    const { reader } = this;
    this.settleAnswers();
    if (reader === null || reader.isAtEnd) return null;
    reader.read();
    const [name, args] = [String(reader.read()), reader.read() as unknown[]];
    this.steps++;
    this.callsOut = 0;
    this.readNotes(reader);
    return { name, result: this.deliver(name, args) };
  }

  /** Records on from the end of the replay. */
  goLive(): void {
    if (this.reader === null) return;
    this.writer = ValueWriter.after(this.reader);
    this.reader = null;
    this.inlets.clear();
    this.nested.clear();
    for (const work of this.postponed.values()) work();
    this.postponed.clear();
  }

  spoil(flaw: Flaw): void {
    if (this.reader) return;
    this.flaw ??= flaw;
    this.writer = null;
  }

  private beginStep(name: string, args: unknown[]): void {
    this.steps++;
    this.callsOut = 0;
    this.note(Kind.Step, name, args);
  }

  private note(...fields: unknown[]): void {
    const { writer } = this;
    if (writer === null) return;
    for (const field of fields) writer.write(field);
    if (writer.length > MAX_BYTES) this.spoil("tooLong");
  }

  private inside<Result>(work: () => Result): Result {
    const { isInside, isCallingOut } = this;
    this.isInside = true;
    this.isCallingOut = false;
    try {
      return work();
    } finally {
      this.isInside = isInside;
      this.isCallingOut = isCallingOut;
    }
  }

  /** A step for something that was never asked for is passed over: drawing asks for things that a replay does not. */
  private deliver(name: string, args: unknown[]): unknown {
    return this.inside(() => this.inlets.get(name)?.(...(args as never[])));
  }

  private settleAnswers(): void {
    for (const channel of this.answered) if (channel.coming.length > 0) channel.value = channel.coming.splice(0)[0][1];
    this.answered = [];
  }

  /** Reads up to the next step. */
  private readNotes(reader: ValueReader): void {
    this.nested.clear();
    while (!reader.isAtEnd) {
      const start = reader.position;
      const kind = reader.read();
      if (kind === Kind.Answer) this.readAnswer(reader);
      else if (kind === Kind.Dropped) this.dropped.add(Number(reader.read()));
      else if (kind === Kind.NestedStep) this.readNestedStep(reader);
      else if (kind !== Kind.Step) throw new RangeError("Not a record of a tape.");
      else {
        reader.position = start;
        break;
      }
    }
    for (const { coming } of this.answered) coming.sort(([a], [b]) => b - a);
  }

  private readAnswer(reader: ValueReader): void {
    const channel = this.channel(String(reader.read()));
    if (channel.coming.length === 0) this.answered.push(channel);
    channel.coming.push([Number(reader.read()), reader.read()]);
  }

  private readNestedStep(reader: ValueReader): void {
    const call = Number(reader.read());
    this.nested.set(call, [...(this.nested.get(call) ?? []), [String(reader.read()), reader.read() as unknown[]]]);
  }
}
